// The pointer, the keyboard and the search.
const statusLine = byId("status"), queryBox = byId("query");
const fittingScale = () => Math.min(view.width / (torus.Columns + 2), view.height / (torus.Rows + 2), 48);

function pointAt(i, j) {
  if (!hasRow(i) || !hasColumn(j)) return;
  [cursor.i, cursor.j] = [i, j];
  let text = describe(i, j);
  if (byId("blocks").checked) text += `; block ${Math.floor(mod(j, torus.Columns) / torus.Block) + 1} of ${torus.Columns / torus.Block}`;
  if (byId("repeats").checked && rowSets.has(mod(i, torus.Rows))) text += `; a copy of row ${rowName(rowSets.get(mod(i, torus.Rows)))}`;
  statusLine.textContent = text;
  redraw();
}

function centreOn(i, j) {
  view.top = i - view.height / view.scale / 2;
  view.left = j - view.width / view.scale / 2;
  redraw();
}

const centreCursor = () => centreOn(cursor.i + torus.WindowRows / 2, cursor.j + torus.WindowColumns / 2);

function fit() {
  view.scale = fittingScale();
  centreOn(torus.Rows / 2, torus.Columns / 2);
  pointAt(mod(cursor.i, torus.Rows), mod(cursor.j, torus.Columns));
}

// zoom keeps a point of the screen in its place.
function zoom(factor, x = view.width / 2, y = view.height / 2) {
  const scale = Math.min(Math.max(view.scale * factor, fittingScale() / 3), 160);
  view.left += x / view.scale - x / scale;
  view.top += y / view.scale - y / scale;
  view.scale = scale;
  redraw();
}

const zoomAtCursor = factor => isOnScreen() ? zoom(factor, screenX(cursor.j), screenY(cursor.i)) : zoom(factor);

function isOnScreen() {
  return screenX(cursor.j) >= 0 && screenY(cursor.i) >= 0 &&
    screenX(cursor.j + torus.WindowColumns) <= view.width && screenY(cursor.i + torus.WindowRows) <= view.height;
}

function move(down, across) {
  pointAt(cursor.i + down, cursor.j + across);
  if (!isOnScreen()) centreCursor();
}

const pointers = new Map();
const pointTo = event => pointAt(Math.floor(view.top + event.offsetY / view.scale), Math.floor(view.left + event.offsetX / view.scale));

canvas.addEventListener("pointerdown", event => {
  canvas.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, event);
  pointTo(event);
});
canvas.addEventListener("pointermove", event => {
  const before = pointers.get(event.pointerId);
  if (!before) return pointTo(event);
  const other = [...pointers.values()].find(pointer => pointer.pointerId !== event.pointerId);
  const apart = pointer => Math.max(Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY), 1);
  if (other) {
    const corner = canvas.getBoundingClientRect();
    zoom(apart(event) / apart(before), other.clientX - corner.left, other.clientY - corner.top);
  } else {
    view.left -= (event.clientX - before.clientX) / view.scale;
    view.top -= (event.clientY - before.clientY) / view.scale;
    redraw();
  }
  pointers.set(event.pointerId, event);
});
for (const name of ["pointerup", "pointercancel"]) canvas.addEventListener(name, event => pointers.delete(event.pointerId));
canvas.addEventListener("wheel", event => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
}, {passive: false});

const keys = new Map([
  ["ArrowUp", step => move(-step, 0)], ["ArrowDown", step => move(step, 0)],
  ["ArrowLeft", step => move(0, -step)], ["ArrowRight", step => move(0, step)],
  ["+", () => zoomAtCursor(1.5)], ["=", () => zoomAtCursor(1.5)], ["-", () => zoomAtCursor(1 / 1.5)], ["0", fit],
  ["/", () => queryBox.focus()], ["b", () => byId("blocks").click()], ["r", () => byId("repeats").click()],
]);
addEventListener("keydown", event => {
  if (event.key === "Escape") canvas.focus();
  if (event.target === queryBox || event.ctrlKey || event.metaKey || event.altKey || !keys.has(event.key)) return;
  event.preventDefault();
  keys.get(event.key)(event.shiftKey ? Math.max(10, Math.round(100 / view.scale)) : 1);
});

byId("search").addEventListener("submit", event => {
  event.preventDefault();
  try {
    const place = find(parse(queryBox.value));
    if (!place) throw new Error(`No window here shows ${queryBox.value}.`);
    pointAt(place.i, place.j);
  } catch (error) {
    statusLine.textContent = error.message;
    return;
  }
  view.scale = Math.max(view.scale, Math.min(28, view.width / (torus.WindowColumns + 2)));
  centreCursor();
  queryBox.select();
  canvas.focus();
});
byId("in").onclick = () => zoomAtCursor(1.5);
byId("out").onclick = () => zoomAtCursor(1 / 1.5);
byId("fit").onclick = fit;
byId("blocks").disabled = !torus.Block;
byId("repeats").disabled = rowSets.size === 0;
byId("blocks").onchange = byId("repeats").onchange = () => pointAt(cursor.i, cursor.j);
queryBox.placeholder = `such as ${spell(windowAt(0, 0))}`;

function measure() {
  [view.width, view.height] = [canvas.clientWidth, canvas.clientHeight];
  redraw();
}
new ResizeObserver(measure).observe(canvas);
measure();
fit();
// A long thin torus would fit only as a blur.
if (view.scale * Math.min(torus.Rows, torus.Columns) < 40) {
  view.scale = 24;
  [view.top, view.left] = [cursor.i - 1, cursor.j - 1];
}
canvas.focus();
