// The picture. A frame costs time for the screen's pixels, whatever the size of the torus.
const byId = id => document.getElementById(id);
const canvas = byId("torus"), pen = canvas.getContext("2d");
const paper = 0xffffffff;
const pixelOf = Uint32Array.from(torus.Fills, fill => {
  const rgb = parseInt(fill.slice(1), 16);
  return new Uint32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255).buffer)[0];
});

// The view's top left corner is in cells, and its scale in CSS pixels a cell. The cursor is not reduced to the torus's sides.
const view = {top: 0, left: 0, scale: 1, width: 0, height: 0};
const cursor = {i: torus.Start.Row, j: torus.Start.Column};
let image = null, pending = false;

const screenX = j => (j - view.left) * view.scale;
const screenY = i => (i - view.top) * view.scale;

function redraw() {
  if (pending) return;
  pending = true;
  requestAnimationFrame(paint);
}

function paint() {
  pending = false;
  const ratio = Math.min(devicePixelRatio, 2);
  const width = Math.max(Math.round(view.width * ratio), 1), height = Math.max(Math.round(view.height * ratio), 1);
  if (image?.width !== width || image?.height !== height) {
    [canvas.width, canvas.height, image] = [width, height, new ImageData(width, height)];
  }
  paintCells(new Uint32Array(image.data.buffer), width, height, view.scale * ratio);
  pen.putImageData(image, 0, 0);
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.textBaseline = "middle";
  if (view.scale >= 20 && !torus.Plain) paintSymbols();
  if (byId("repeats").checked) paintRepeats();
  if (byId("blocks").checked) paintBlocks();
  paintSeams();
  outline(() => pen.rect(screenX(cursor.j), screenY(cursor.i), torus.WindowColumns * view.scale, torus.WindowRows * view.scale), 3);
}

function paintCells(pixels, width, height, scale) {
  const columns = Int32Array.from({length: width}, (_, x) => {
    const j = Math.floor(view.left + (x + 0.5) / scale);
    return hasColumn(j) ? mod(j, torus.Columns) : -1;
  });
  for (let y = 0, above = NaN; y < height; y++) {
    const i = Math.floor(view.top + (y + 0.5) / scale), line = y * width;
    if (i === above) {
      pixels.copyWithin(line, line - width, line);
    } else if (!hasRow(i)) {
      pixels.fill(paper, line, line + width);
    } else {
      const start = mod(i, torus.Rows) * torus.Columns;
      for (let x = 0; x < width; x++) pixels[line + x] = columns[x] < 0 ? paper : pixelOf[cells[start + columns[x]]];
    }
    above = i;
  }
}

// visible lists the multiples of a step from the one before a place to the end of the screen.
function visible(from, pixels, step) {
  const places = [];
  for (let at = Math.floor(from / step) * step; (at - from) * view.scale <= pixels; at += step) places.push(at);
  return places;
}

function paintSymbols() {
  pen.font = `${Math.round(view.scale * (spaced ? 0.45 : 0.6))}px sans-serif`;
  pen.textAlign = "center";
  const columns = visible(view.left, view.width, 1).filter(hasColumn);
  for (const i of visible(view.top, view.height, 1).filter(hasRow)) {
    for (const j of columns) {
      pen.fillStyle = torus.Inks[cellAt(i, j)];
      pen.fillText(torus.Names[cellAt(i, j)], screenX(j + 0.5), screenY(i + 0.53));
    }
  }
}

// outline strokes a path in black on white, which shows on any colour.
function outline(trace, width, dashes = []) {
  pen.beginPath();
  trace();
  for (const [colour, more, pattern] of [["#fff", 2, []], ["#000", 0, dashes]]) {
    [pen.strokeStyle, pen.lineWidth] = [colour, width + more];
    pen.setLineDash(pattern);
    pen.stroke();
  }
}

function tag(text, x, y) {
  pen.font = "12px sans-serif";
  pen.textAlign = "left";
  pen.fillStyle = "#000";
  pen.fillRect(x, y - 8, pen.measureText(text).width + 8, 16);
  pen.fillStyle = "#fff";
  pen.fillText(text, x + 4, y + 1);
}

const traceColumns = places => places.forEach(j => { pen.moveTo(screenX(j), 0); pen.lineTo(screenX(j), view.height); });
const traceRows = places => places.forEach(i => { pen.moveTo(0, screenY(i)); pen.lineTo(view.width, screenY(i)); });

// Lines closer than this many pixels would hide the cells.
const leastGap = 24;

function paintSeams() {
  outline(() => {
    if (wrapsAcross && torus.Columns * view.scale >= leastGap) traceColumns(visible(view.left, view.width, torus.Columns));
    if (wrapsDown && torus.Rows * view.scale >= leastGap) traceRows(visible(view.top, view.height, torus.Rows));
  }, 1, [5, 4]);
}

function paintBlocks() {
  if (torus.Block * view.scale < leastGap) return;
  const starts = visible(view.left, view.width, torus.Block);
  outline(() => traceColumns(starts), 2);
  for (const j of starts) {
    const x = Math.max(screenX(j), 0), hasRoom = screenX(j + torus.Block) - x > 64;
    if (hasRoom) tag(`block ${mod(j, torus.Columns) / torus.Block + 1}`, x, 11);
  }
}

// paintRepeats dims the rows that do not repeat, and names the others after the first of their kind.
function paintRepeats() {
  if (view.scale < 1) return;
  for (const i of visible(view.top, view.height, 1).filter(hasRow)) {
    const first = rowSets.get(mod(i, torus.Rows));
    if (first === undefined) {
      pen.fillStyle = "rgba(255, 255, 255, 0.7)";
      pen.fillRect(0, screenY(i), view.width, view.scale);
    } else if (view.scale >= 16) {
      tag(`= row ${rowName(first)}`, 0, screenY(i + 0.5));
    }
  }
}
