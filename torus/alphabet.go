package torus

import (
	"slices"
	"strings"
	"unicode"

	"github.com/twori/twori/internal/refuse"
)

const digits = "0123456789abcdefghijklmnopqrstuvwxyz"

func digit(x byte) byte {
	if int(x) >= len(digits) {
		return '?'
	}
	return digits[x]
}

// An Alphabet spells the symbols: entry x is how a file writes symbol x. The
// nil Alphabet is the standard one, 0-9 and then a-z.
type Alphabet []string

// Format spells a sequence of symbols, with spaces between them only if the
// alphabet has numbers of two digits.
func (a Alphabet) Format(symbols []byte) string {
	var b strings.Builder
	spaced := a.wide()
	for i, x := range symbols {
		if i > 0 && spaced {
			b.WriteByte(' ')
		}
		if int(x) < len(a) {
			b.WriteString(a[x])
		} else {
			b.WriteByte(digit(x))
		}
	}
	return b.String()
}

func (a Alphabet) wide() bool {
	return slices.ContainsFunc(a, func(name string) bool { return len(name) > 1 })
}

// Parse reads symbols that are packed, as in "0213", or separated, as in
// "[0, 2, 1, 3]". Case does not matter. The standard alphabet also takes
// separated decimal numbers in place of its letters.
func (a Alphabet) Parse(text string) ([]byte, error) {
	fields := strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(",;/[]{}()\"'", r)
	})
	symbols := make([]byte, 0, len(fields))
	for _, field := range fields {
		if x, ok := a.lookup(field); ok && (a.wide() || !packed(fields)) {
			symbols = append(symbols, x)
			continue
		}
		for _, r := range field {
			x, ok := a.lookup(string(r))
			if !ok || a.wide() {
				return nil, refuse.Errorf("%.40q is not made of the symbols %s", field, a.span())
			}
			symbols = append(symbols, x)
		}
	}
	return symbols, nil
}

// packed reports whether the fields are runs of symbols, as in "02/13": the
// numbers of a permutation never all have two digits.
func packed(fields []string) bool {
	return !slices.ContainsFunc(fields, func(f string) bool { return len(f) == 1 })
}

func (a Alphabet) lookup(name string) (byte, bool) {
	if a != nil {
		x := slices.IndexFunc(a, func(s string) bool { return strings.EqualFold(s, name) })
		return byte(x), x >= 0
	}
	if len(name) == 2 && name >= "10" && name <= "35" && name[1] >= '0' && name[1] <= '9' {
		return (name[0]-'0')*10 + name[1] - '0', true
	}
	x := strings.Index(digits, strings.ToLower(name))
	return byte(x), x >= 0 && len(name) == 1
}

func (a Alphabet) span() string {
	if a == nil {
		return "0-9 and a-z"
	}
	return strings.Join(a, " ")
}
