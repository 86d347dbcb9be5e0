package gridtext

import (
	"bytes"
	"regexp"
)

func blank(text []byte) {
	for k, b := range text {
		if b != '\n' {
			text[k] = ' '
		}
	}
}

// each calls change with the text from each copy of a mark on. Change must
// overwrite the mark, or say how many bytes to pass over.
func each(text []byte, mark string, change func(from []byte) (skip int)) {
	for at := bytes.Index(text, []byte(mark)); at >= 0; at = bytes.Index(text, []byte(mark)) {
		text = text[at+max(change(text[at:]), 1):]
	}
}

// spreadsheetError is a damaged cell, which must not pass as a comment.
var spreadsheetError = regexp.MustCompile(`^#(?:N/A|[A-Z/0]{3,5}[!?])`)

// mathematicaForm is no comment, as the matrix follows it.
var mathematicaForm = regexp.MustCompile(`^//[A-Z][a-z]+Form=`)

// Tidy makes every line end "\n", and overwrites with spaces all that only looks
// like one, and all comments. Line numbers stay as they are.
func Tidy(text []byte) {
	each(text, "\r", func(from []byte) int {
		from[0] = '\n'
		if len(from) > 1 && from[1] == '\n' {
			from[0] = ' '
		}
		return 1
	})
	for _, space := range []string{"\u00a0", "\u2009", "\u202f", "\u200b", "\u3000", "\ufeff", "\x1a", "\f", "“", "”", "‘", "’"} {
		each(text, space, func(from []byte) int {
			blank(from[:len(space)])
			return len(space)
		})
	}
	for _, comment := range []string{"#", "%", "//", "```"} {
		each(text, comment, func(from []byte) int {
			line, _, _ := bytes.Cut(from, []byte("\n"))
			if form := mathematicaForm.Find(line[:min(len(line), 20)]); form != nil {
				blank(form[:len(form)-1])
				return len(form)
			}
			if len(line) < 4 || !spreadsheetError.Match(line[:min(len(line), 10)]) {
				blank(line)
			}
			return len(line)
		})
	}
}

var latexFrame = regexp.MustCompile(`^\\(?:begin\{(?:array|tabular)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}|(?:begin|end)\{\w+\*?\}|` +
	`hline|toprule|midrule|bottomrule|(?:left|right)[\[\]().|]|[\[\]])`)

// blankLaTeX overwrites the commands around an array's cells, and reports whether
// rows end in a double backslash.
func blankLaTeX(text []byte) (rowEnds bool) {
	each(text, `\`, func(from []byte) int {
		if bytes.HasPrefix(from, []byte(`\\`)) {
			rowEnds = true
			return 2
		}
		frame := latexFrame.Find(from[:min(len(from), 1<<16)])
		if frame == nil {
			return len(from) // The rows will name it.
		}
		blank(frame)
		return len(frame)
	})
	each(text, "$", func(from []byte) int {
		from[0] = ' '
		return 1
	})
	return rowEnds
}
