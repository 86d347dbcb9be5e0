//go:build browser

package browser

import (
	"bytes"
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/twori/twori/draw"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/torus"
)

// A page is the explorer, open in a browser of its own.
type page struct {
	*testing.T
	browser context.Context //nolint:containedctx // That is how chromedp names a tab.
}

func open(t *testing.T, g *torus.Grid, options draw.Options, screen chromedp.Action[chromedp.Void]) page {
	t.Helper()
	testkit.Need(t, "chromium")
	var html bytes.Buffer
	testkit.Must(t, draw.HTML(&html, g, options))
	path := filepath.Join(t.TempDir(), "torus.html")
	testkit.Must(t, os.WriteFile(path, html.Bytes(), 0o600))

	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 2*time.Minute)
	t.Cleanup(cancel)
	// The defaults turn off the sandbox only for root. The browser gets no network.
	flags := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
	ctx, cancel = chromedp.NewExecAllocator(ctx, flags...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	p := page{t, ctx}
	p.do(screen, chromedp.Navigate((&url.URL{Scheme: "file", Path: path}).String()))
	return p
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	testkit.Must(p.T, chromedp.Do(p.browser, steps...))
}

// value evaluates an expression after the next frame.
func value[T string | float64 | bool](p page, expression string) T {
	p.Helper()
	result, err := chromedp.Run(p.browser, chromedp.Evaluate[T](
		"new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))).then(() => "+expression+")", chromedp.EvalAwaitPromise))
	testkit.Must(p.T, err)
	return result
}

// search goes by the keyboard alone. Unlike a real one, this keyboard types the / as well.
func (p page) search(query string) {
	p.Helper()
	p.do(chromedp.KeyEvent(kb.Escape + "/"))
	p.want("document.activeElement === queryBox && (queryBox.select(), true)")
	p.do(chromedp.KeyEvent(query + kb.Enter))
}

func (p page) wantStatus(want string) {
	p.Helper()
	if got := value[string](p, "statusLine.textContent"); !strings.Contains(got, want) {
		p.Errorf("the status is %q, want %q", got, want)
	}
}

func (p page) want(condition string) {
	p.Helper()
	if !value[bool](p, condition) {
		p.Errorf("it is false that %s", condition)
	}
}

func (p page) screenshot(name string) {
	p.Helper()
	folder := os.Getenv("SCREENSHOTS")
	if folder == "" {
		return
	}
	p.want("!pending")
	picture, err := chromedp.Run(p.browser, chromedp.CaptureScreenshot())
	testkit.Must(p.T, err)
	testkit.Must(p.T, os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600))
}
