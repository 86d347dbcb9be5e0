package proofs_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/hex"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/twori/twori/cnf"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
)

// Q has no model, and P is its LRAT proof. A "/" is a line end.
const (
	Q = "p cnf 2 4/1 2 0/1 -2 0/-1 2 0/-1 -2 0"
	P = "5 1 0 1 2 0/6 0 5 3 4 0"
)

func unhex(text string) string {
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return string(data)
}

func gzipped(data string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, _ = z.Write([]byte(data))
	_ = z.Close()
	return b.String()
}

type example struct{ name, formula, proof string }

var verified = []example{
	{"LRAT", Q, P},
	{"DRAT", Q, "1 0/0"},
	{"DRAT without its last step", Q, "1 0"},
	{"DRAT on one line", Q, "1 0 0"},
	{"comments and CRLF", Q, "c 0 0\r/\r/5 1 0 1 2 0\r/c\r/6 0 5 3 4 0"},
	{"byte-order mark", Q, "\ufeff" + P},
	{"binary DRAT that starts like text", Q, unhex("64 20 30 32 00 61 02 00 61 00")},
	{"binary DRAT with a line end", Q, unhex("64 20 0a 63 20 00 61 02 00 61 00")},
	{"binary LRAT", Q, unhex("61 0a 02 00 02 04 00 64 02 04 00 61 0c 00 0a 06 08 00")},
	{"binary LRAT with plain IDs", Q, unhex("61 05 02 00 02 04 00 61 06 00 0a 06 08 00")},
	{"binary LRAT that starts with a deletion", Q, unhex("64 00 61 0a 02 00 02 04 00 61 0c 00 0a 06 08 00")},
	{"binary LRAT whose hint is spelt d", "p cnf 1 51/" + strings.Repeat("1 0/", 50) + "-1 0", unhex("61 68 00 64 66 00")},
	{"conflict among units", "p cnf 2 3/1 0/-1 2 0/-2 0", "0"},
	{"unit before its conflict", "p cnf 2 3/2 0/1 2 0/-2 0", "0"},
	{"empty clause in the formula", "p cnf 3 2/0/1 3 0", "0"},
	{"tautology in the formula", "p cnf 2 5/1 -1 0/1 2 0/1 -2 0/-1 2 0/-1 -2 0", "6 1 0 2 3 0/7 0 6 4 5 0"},
	{"tautology as a lemma", Q, "5 2 -2 0 0/6 1 0 1 2 0/7 0 6 3 4 0"},
	{"tautology as a DRAT lemma", Q, "2 -2 0/d -2 2 0/1 0/0"},
	{"repeated literals", "p cnf 2 4/1 2 2 0/1 -2 1 0/-1 2 0/-1 -2 0", "5 1 1 0 1 2 0/6 0 5 3 4 0"},
	{"repeated literals in DRAT", "p cnf 2 4/1 2 2 0/1 -2 1 0/-1 2 0/-1 -2 0", "1 1 0/0"},
	{"steps after the end", Q, P + "/6 d 5 0"},
	{"new variable", Q, "5 3 0 0/5 d 5 0/6 -3 0 0/7 1 0 1 2 0/8 0 7 3 4 0"},
	{"first step deletes", Q, "4 d 0/" + P},
	{"RAT with hints", Q, "5 1 0 -3 1 -4 2 0/6 0 5 3 4 0"},
	{"RAT that leaves out a satisfied clause", Q, "5 3 1 0 0/6 -3 -1 0 0/7 1 0 1 2 0/8 0 7 3 4 0"},
	{"RAT that lists one clause and leaves out another", Q, "5 3 1 0 0/6 3 2 0 0/7 -3 -1 0 -6 3 0/8 1 0 1 2 0/9 0 8 3 4 0"},
	{"definition in DRAT", Q, "3 -1 0/-3 1 0/3 0/0"},
	{"deleted unit", "p cnf 3 5/3 0/-3 1 2 0/-3 1 -2 0/-1 2 0/-1 -2 0", "d 3 0/1 0/0"},
	{"deleted reason", "p cnf 4 6/4 0/-4 3 0/-3 1 2 0/-3 1 -2 0/-1 2 0/-1 -2 0", "d -4 3 0/1 0/0"},
	{"deleted absent clause", Q, "d 1 7 0/1 0/0"},
	{"one of two copies deleted", "p cnf 2 5/1 2 0/1 2 0/1 -2 0/-1 2 0/-1 -2 0", "d 2 1 0/1 0/0"},
	{"FRAT", Q, "o 1 1 2 0/o 2 1 -2 0/a 5 1 0 l 1 2 0/d 1 1 2 0/a 6 0/f 6 0"},
	{"picosat's header", Q, "%RUPD32 2 4   /1 0/0"},
}

var rejected = []example{
	{"does not follow", "p cnf 2 2/1 2 0/-1 -2 0", "1 0/2 0/0"},
	{"ends before the empty clause", Q, "5 1 0 1 2 0"},
	{"ends before the empty clause", Q, ""},
	{"hint 3 has more than one", Q, "5 1 0 3 4 0/6 0 5 3 4 0"},
	{"more than one literal left", Q, "5 0 1 2 3 4 0"},
	{"hint 9 is no live clause", Q, "5 1 0 1 9 0"},
	{"hint 5 is no live clause", Q, "5 1 0 5 0"},
	{"hint 2 is no live clause", Q, "4 d 2 0/" + P},
	{"in use", Q, "5 1 0 1 2 0/5 0 5 3 4 0"},
	{"not RAT", Q, "5 1 0 -3 1 0/6 0 5 3 4 0"},
	{"not RAT", Q, "5 1 0 -3 1 -3 1 0/6 0 5 3 4 0"},
	{"not RAT", "p cnf 1 1/1 0", "2 -1 0 0/3 0 1 2 0"},
	{"hint 9 is no live clause", "p cnf 1 1/-1 0", "2 1 0 -1 9 0/3 0 1 2 0"},
	{"hint 2 has more than one", "p cnf 3 2/-1 0/2 3 0", "3 1 0 -1 2 0/4 0 1 3 0"},
	{"negated pivot", Q, "5 1 0 -3 1 -1 0/6 0 5 3 4 0"},
	{"resolvent with clause 4", Q, "5 1 0 -3 1 -4 0/6 0 5 3 4 0"},
	{"without a conflict", Q, "5 0 -1 0"},
	{"does not follow", "p cnf 1 1/1 0", "d 1 0/-1 0/0"},
	{"does not follow", Q, "d 1 2 0/0"},
	{"ends where a number should be", Q, "5 1 0 1 2 0/6 0 5 3 4"},
	{"ends inside a step", Q, unhex("61 0a 02 00 02 04 00 61 0c 00 0a 06")},
	{"limit", Q, unhex("61 ff ff ff ff ff ff ff ff ff ff 01 00")},
	{"minus zero", Q, unhex("61 01 00")},
	{`found "x"`, Q, "1 x 0"},
}

func (e example) check(t *testing.T, wrap func(string) string) error {
	proof := wrap(strings.ReplaceAll(e.proof, "/", "\n"))
	return proofs.Check(t.Context(), testkit.Formula(t, e.formula), strings.NewReader(proof), proofs.AnyFormat)
}

func TestGoodProofsAreVerified(t *testing.T) {
	for _, e := range verified {
		for _, wrap := range []func(string) string{strings.Clone, gzipped} {
			if err := e.check(t, wrap); err != nil {
				t.Errorf("%s: %v", e.name, err)
			}
		}
		for _, binary := range []bool{false, true} {
			var trimmed strings.Builder
			f := testkit.Formula(t, e.formula)
			testkit.Must(t, proofs.Trim(t.Context(), &trimmed, f, strings.NewReader(strings.ReplaceAll(e.proof, "/", "\n")), binary))
			if err := proofs.Check(t.Context(), f, strings.NewReader(trimmed.String()), proofs.LRAT); err != nil {
				t.Errorf("%s, trimmed: %v", e.name, err)
			}
		}
	}
}

func TestBadProofsAreRejected(t *testing.T) {
	for _, e := range rejected {
		testkit.WantError(t, e.check(t, strings.Clone), e.name)
	}
}

func TestTrimWritesTheFormAskedForOrFails(t *testing.T) {
	f := testkit.Formula(t, "p cnf 1 2/1 0/-1 0")
	for binary, want := range map[bool]string{false: "3 0 1 2 0\n", true: unhex("61 06 00 02 04 00")} {
		var got strings.Builder
		testkit.Must(t, proofs.Trim(t.Context(), &got, f, strings.NewReader("3 0 1 2 0\n"), binary))
		if got.String() != want {
			t.Errorf("got %q, want %q", got.String(), want)
		}
	}
	testkit.WantError(t, proofs.Trim(t.Context(), io.Discard, testkit.Formula(t, Q), strings.NewReader("1 x 0"), false), `found "x"`)
	testkit.WantError(t, proofs.Trim(t.Context(), io.Discard, f, strings.NewReader("3 1 0 1 0\n"), false), "empty clause")
}

func TestHugeNumbersTakeNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	const formula = "p cnf 2000000000 4/2000000000 2 0/2000000000 -2 0/-2000000000 2 0/-2000000000 -2 0"
	for _, proof := range []string{"2147483647 0/2000000000 0/0", "99999999999999 2000000000 0 1 2 0/6 0 99999999999999 3 4 0"} {
		testkit.Must(t, example{"", formula, proof}.check(t, strings.Clone))
	}
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 4<<20 {
		t.Errorf("allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func FuzzCheck(f *testing.F) {
	for _, e := range append(verified[:10:10], rejected[:4]...) {
		f.Add([]byte{1, 2, 0, 1, 6, 0, 5, 2, 0}, []byte(strings.ReplaceAll(e.proof, "/", "\n")))
	}
	f.Add([]byte{1, 2, 0, 5, 6, 0}, []byte("3 0 -3 1 0 d 1 2 0 0"))
	f.Fuzz(func(t *testing.T, code, proof []byte) {
		var formula cnf.Formula
		for part := range bytes.SplitSeq(bytes.TrimSuffix(code, []byte{0}), []byte{0}) {
			var clause []cnf.Lit
			for _, b := range part {
				clause = append(clause, cnf.Lit((b-1)&3+1)*(1-cnf.Lit((b-1)&4)/2))
			}
			formula.Add(clause...)
		}
		for _, format := range []proofs.Format{proofs.AnyFormat, proofs.DRAT, proofs.LRAT} {
			if proofs.Check(t.Context(), &formula, bytes.NewReader(proof), format) == nil && oracle.Satisfiable(&formula) {
				t.Fatal("verified a refutation of a formula with a model")
			}
		}
		var trimmed bytes.Buffer
		_ = proofs.Trim(t.Context(), &trimmed, &formula, bytes.NewReader(proof), false) // It may fail, but not panic.
	})
}

func ExampleCheck() {
	formula, _ := cnf.Read(strings.NewReader("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"))
	fmt.Println(proofs.Check(context.Background(), formula, strings.NewReader("1 0\n0\n"), proofs.AnyFormat))
	// Output: <nil>
}
