package main

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"

	"github.com/twori/twori/internal/system/safefile"
)

// benchScale runs each job at a usual size and at a much larger one.
func benchScale(b *bench) {
	compare := func(job string, factor float64, usual, large sample) {
		atMost(fmt.Sprintf("%s at %.0f times the size: time for each unit, relative", job, factor), ratio(large.took, usual.took)/factor, 2)
		atMost(job+": memory in MB", large.mb, 2000)
	}
	b.run(1, 0, "twori generate -n 11 -o usual.txt")
	b.write("large.txt", writeLongCycle)
	compare("verify", float64(longLength)/39916800, b.run(1, 0, "twori verify usual.txt"), b.run(1, 0, "twori verify --words -n 3 -r 1 -c 18 large.txt"))

	must(safefile.WriteBytes(filepath.Join(b.dir, "chain.cnf"), []byte("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n")))
	var checks [2]sample
	for k, steps := range []int{1_000_000, 10_000_000} {
		b.write("chain.lrat", func(w io.Writer) error { return writeChain(w, steps) })
		checks[k] = b.run(1, 0, "satsearch check chain.cnf chain.lrat")
	}
	compare("check", 10, checks[0], checks[1])

	// The formula grows with the square of the cells.
	compare("export", 49*8.0/7, b.run(1, 0, "satsearch export -R 2 -C 360"), b.run(1, 0, "satsearch export -R 4 -C 1260"))
}

func (b *bench) write(name string, content func(io.Writer) error) {
	must(safefile.Write(filepath.Join(b.dir, name), content))
}

const (
	longOrder  = 18
	longLength = 387_420_489 // 3^18
)

// writeLongCycle writes the least ternary de Bruijn cycle: the Lyndon words whose lengths
// divide its order, in lexicographic order.
func writeLongCycle(w io.Writer) error {
	text := make([]byte, 0, longLength)
	for word := []byte{'0'}; len(word) > 0; {
		period := len(word)
		if longOrder%period == 0 {
			text = append(text, word...)
		}
		for len(word) < longOrder {
			word = append(word, word[len(word)-period])
		}
		word = bytes.TrimRight(word, "2")
		if len(word) > 0 {
			word[len(word)-1]++
		}
	}
	_, err := w.Write(text)
	return err
}

// writeChain writes a proof that derives its first lemma again and again. Few clauses
// are live at a time.
func writeChain(w io.Writer, steps int) error {
	text := []byte("5 1 0 1 2 0\n")
	for id := 6; id < steps; id++ {
		text = fmt.Appendf(text, "%d 1 0 %d 0\n%d d %d 0\n", id, id-1, id, id-1)
	}
	_, err := w.Write(fmt.Appendf(text, "%d 0 %d 3 4 0\n", steps, steps-1))
	return err
}
