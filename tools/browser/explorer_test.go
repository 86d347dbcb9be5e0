//go:build browser

package browser

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/twori/twori/cycles"
	"github.com/twori/twori/debruijn"
	"github.com/twori/twori/draw"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
	"github.com/twori/twori/tworus"
)

var (
	desktop = chromedp.EmulateViewport(1100, 640)
	phone   = chromedp.EmulateViewport(360, 640, chromedp.EmulateMobile, chromedp.EmulateTouch, chromedp.EmulateScale(2))
)

// centreOf is where a cell lies on the page.
func centreOf(p page, i, j int) (x, y float64) {
	return value[float64](p, fmt.Sprintf("screenX(%d + 0.5) + canvas.getBoundingClientRect().left", j)),
		value[float64](p, fmt.Sprintf("screenY(%d + 0.5) + canvas.getBoundingClientRect().top", i))
}

func statusOf(t *testing.T, s torus.Shape, g *torus.Grid, i, j int) string {
	t.Helper()
	symbols, err := torus.NewIndex(s, g).At(torus.Position{Row: i, Column: j})
	testkit.Must(t, err)
	text := torus.Alphabet(nil).Format(symbols)
	return fmt.Sprintf("Row %d, column %d: window %s/%s, permutation %s", i, j, text[:2], text[2:4], text)
}

func TestPointerAndKeysCrossTheEdges(t *testing.T) {
	s := testkit.Sides(t, 4, 30)
	g, err := cycles.Doubled(t.Context(), s)
	testkit.Must(t, err)
	p := open(t, g, draw.Options{Shape: s, Title: "torus.txt"}, desktop)
	p.wantStatus(statusOf(t, s, g, 0, 0))
	p.do(chromedp.KeyEvent(kb.ArrowLeft + kb.ArrowUp))
	p.wantStatus(statusOf(t, s, g, 3, 29))

	x, y := centreOf(p, 6, 7)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	p.wantStatus(statusOf(t, s, g, 2, 7))
	p.want(`(pixel => "#" + [...pixel].slice(0, 3).map(v => v.toString(16).padStart(2, "0")).join("").toUpperCase())` +
		`(pen.getImageData(screenX(3.1), screenY(-2.9), 1, 1).data) === torus.Fills[` + fmt.Sprint(g.Row(1)[3]) + `]`)

	// The cell under the pointer stays there while it is dragged and while the wheel zooms.
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x, y, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x+400, y-60, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, x+400, y-60, chromedp.ButtonLeft))
	scale := value[float64](p, "view.scale")
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x+400, y-60, func(e *input.DispatchMouseEventParams) { e.DeltaX, e.DeltaY = 1, -100 }))
	p.want(fmt.Sprintf("new Promise(done => setTimeout(done, 300)).then(() => view.scale > %f)", 1.1*scale))
	if toX, toY := centreOf(p, 6, 7); max(toX-x-400, x+400-toX, toY-y+60, y-60-toY) > 2 {
		t.Errorf("the cell moved from %.0f, %.0f to %.0f, %.0f", x, y, toX, toY)
	}

	p.do(chromedp.KeyEvent("r"))
	p.search("43210")
	at, err := torus.NewIndex(s, g).Locate([]byte{4, 3, 2, 1, 0})
	testkit.Must(t, err)
	p.wantStatus(statusOf(t, s, g, at.Row, at.Column))
	p.want(`isOnScreen() && byId("repeats").checked && rowSets.get(2) === 0 && !rowSets.has(1)`)
	p.screenshot("desktop")
	for query, want := range map[string]string{"43211": "is no permutation", "012": "has 4 symbols", "0129": "9 is not one of", "0011": "No window here"} {
		p.search(query)
		p.wantStatus(want)
	}
}

func TestAPhoneShowsBlocksWithoutScrolling(t *testing.T) {
	source, err := tworus.New(5)
	testkit.Must(t, err)
	g, err := tworus.Grid(source)
	testkit.Must(t, err)
	s := testkit.Sides(t, 2, 60)
	p := open(t, g, draw.Options{Shape: s, Block: 30, Title: strings.Repeat("long-name", 6)}, phone)
	p.want("document.documentElement.scrollWidth <= 360 && document.documentElement.scrollHeight <= 640 && view.height > 300")
	p.do(chromedp.KeyEvent("b"), chromedp.TapXY(centreOf(p, 1, 5)))
	p.wantStatus(statusOf(t, s, g, 1, 5) + "; block 1 of 2")
	p.screenshot("phone")
}

// The times are only logged. The page holds no element for a cell, so a frame does not grow with the torus.
func TestAMillionCells(t *testing.T) {
	s := torus.Shape{Symbols: 2, Rows: 1024, Columns: 1024, WindowRows: 4, WindowColumns: 5, Words: true}
	code, err := debruijn.New(s)
	testkit.Must(t, err)
	g, err := torus.NewGrid(s.Rows, s.Columns)
	testkit.Must(t, err)
	testkit.Must(t, code.Fill(g, torus.Position{}))
	p := open(t, g, draw.Options{Shape: s, Plain: true}, desktop)
	p.screenshot("million")
	const frame = "(start => { for (let k = 0; k < 30; k++) { view.left += 3; paint(); } return (performance.now() - start) / 30; })(performance.now())"
	t.Logf("a frame of the whole takes %.1f ms", value[float64](p, frame))
	window, err := code.At(torus.Position{Row: 1023, Column: 1022})
	testkit.Must(t, err)
	p.search(torus.Alphabet(nil).Format(window))
	p.wantStatus("Row 1023, column 1022")
	p.want("document.querySelectorAll('*').length < 50")
	t.Logf("a frame of a part takes %.1f ms, and the last window is found in %.0f", value[float64](p, frame),
		value[float64](p, "(start => (find(windowAt(1023, 1022)), performance.now() - start))(performance.now())"))
}

func TestNamesAndSymbolsStayText(t *testing.T) {
	const title, symbol = `</title></script><img src=x onerror="window.ran=1">`, `</script><b>`
	g := &torus.Grid{Rows: 2, Columns: 3, Cells: []byte{0, 0, 1, 1, 2, 2}}
	p := open(t, g, draw.Options{Shape: testkit.Sides(t, 2, 3), Title: title, Alphabet: torus.Alphabet{symbol, "&amp;", "\u2028'"}}, desktop)
	p.wantStatus("window " + symbol + "/&amp;")
	if got := value[string](p, "document.querySelector('h1').textContent"); !strings.HasPrefix(got, title) {
		t.Errorf("the heading is %q", got)
	}
	p.want("!window.ran && !document.querySelector('img, b') && performance.getEntriesByType('resource').length === 0")
}

func TestPartsAndRelativeOrders(t *testing.T) {
	width, _ := new(big.Int).SetString("25545471085854720000", 10)
	part := &torus.Part{Row: new(big.Int), Column: new(big.Int).Sub(width, big.NewInt(1)), Rows: big.NewInt(1), Columns: width}
	s := torus.Shape{Symbols: 5, WindowRows: 1, WindowColumns: 3, OrderIsomorphic: true}
	p := open(t, &torus.Grid{Rows: 1, Columns: 5, Cells: []byte{0, 1, 4, 2, 3}}, draw.Options{Shape: s, Part: part}, desktop)
	p.do(chromedp.KeyEvent(kb.ArrowLeft))
	p.wantStatus("column 25545471085854719999: window 014, relative order 012")
	p.search("201")
	p.wantStatus("column 1: window 423")
	p.search("120")
	p.wantStatus("No window here")
}
