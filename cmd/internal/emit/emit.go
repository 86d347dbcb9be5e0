// Package emit writes a generator of the explicit tworus for one n, as Go source.
//
// The rounds of the last three slots are unrolled into word-sized stores. Constant
// tables of arcs drive the other slots, as in package tour, and give At and Locate.
// The text is in templates/, and what depends on n is worked out here.
package emit

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"go/token"
	"io"
	"text/template"

	"github.com/twori/twori/internal/limit"
	"github.com/twori/twori/internal/refuse"
)

const maxN = 19 // the last whose columns fit a uint64

// Options say what to emit.
type Options struct {
	N       int
	Package string // "tworusN" if empty
	Main    bool   // a program that prints the tworus
}

func (o Options) packageName() (string, error) {
	switch name := o.Package; {
	case o.Main && name != "" && name != "main":
		return "", refuse.Errorf("a program must be package main, not %.60q; leave out --package or --main", name)
	case o.Main:
		return "main", nil
	case name == "":
		return fmt.Sprintf("tworus%d", o.N), nil
	case name == "main":
		return "", refuse.Errorf("package main needs a main function; add --main")
	case !canNamePackage(name):
		return "", refuse.Errorf("%.60q cannot name a Go package; use up to %d letters and digits that are no reserved word, such as tworus%d", name, maxName, o.N)
	default:
		return name, nil
	}
}

// maxName is the length of the longest package name.
const maxName = 100

func canNamePackage(name string) bool {
	switch name {
	case "_", "init", "documentation": // Go cannot import these, or ignores their files.
		return false
	}
	return token.IsIdentifier(name) && len(name) <= maxName
}

//go:embed templates
var templates embed.FS

// Write emits one gofmt-clean file, which is the same on every run.
func Write(w io.Writer, o Options) error {
	if o.N < 3 || o.N > maxN || o.N%2 == 0 {
		return refuse.Errorf("n must be odd, from 3 to the limit of %d, not %d; twori generate goes up to %d", maxN, o.N, limit.TworusSymbols)
	}
	name, err := o.packageName()
	if err != nil {
		return err
	}
	o.Package = name
	source, err := render(newPlan(o))
	if err != nil {
		return err
	}
	_, err = w.Write(source)
	return err
}

func render(p *plan) ([]byte, error) {
	index := "templates/index/ranked.tmpl"
	if p.Small() {
		index = "templates/index/listed.tmpl"
	}
	helpers := template.FuncMap{"add": func(a, b int) int { return a + b }, "backwards": backwards}
	file, err := template.New("file.tmpl").Funcs(helpers).ParseFS(templates, "templates/*.tmpl", index)
	if err != nil {
		return nil, err
	}
	var source bytes.Buffer
	if err := file.Execute(&source, p); err != nil {
		return nil, err
	}
	return format.Source(source.Bytes())
}

// backwards lists the numbers below count, from the largest.
func backwards(count int) []int {
	list := make([]int, count)
	for k := range list {
		list[k] = count - 1 - k
	}
	return list
}
