package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/twori/twori/cnf"
)

// benchDRAT checks the proofs that each installed solver writes for formulas of three kinds.
func benchDRAT(b *bench) {
	formulas := []struct {
		name    string
		formula cnf.Source
	}{
		{"pigeons", pigeonhole(9)},
		{"random", random3SAT(280, 1230)},
		{"products", swappedProducts(8)},
	}
	_, noPeer := exec.LookPath("drat-trim")
	if noPeer != nil {
		fmt.Println("   drat-trim is not installed, so the checks have no baseline")
	}
	for _, solver := range []string{"cadical", "kissat"} {
		if _, err := exec.LookPath(solver); err != nil {
			fmt.Printf("   %s is not installed, so its proofs are left out\n", solver)
			continue
		}
		for _, f := range formulas {
			b.write(f.name+".cnf", func(w io.Writer) error { return cnf.Write(w, f.formula) })
			proof := f.name + "-" + solver + ".drat"
			files := f.name + ".cnf " + proof
			b.run(1, 20, solver+" -q "+files)
			written, err := os.Stat(filepath.Join(b.dir, proof))
			must(err)
			ours := b.run(1, 0, "satsearch check "+files)
			if noPeer == nil {
				what := fmt.Sprintf("%s, %d MB: time relative to drat-trim", proof, written.Size()/1_000_000)
				atMost(what, ratio(ours.took, b.run(1, 0, "drat-trim "+files).took), 1)
			}
		}
	}
}

// pigeonhole says that one pigeon more than there are holes can each have their own.
func pigeonhole(holes int) *cnf.Formula {
	f := new(cnf.Formula)
	sits := func(pigeon, hole int) cnf.Lit { return cnf.Lit(pigeon*holes + hole + 1) }
	for pigeon := range holes + 1 {
		var somewhere []cnf.Lit
		for hole := range holes {
			somewhere = append(somewhere, sits(pigeon, hole))
			for other := range pigeon {
				f.Add(-sits(other, hole), -sits(pigeon, hole))
			}
		}
		f.Add(somewhere...)
	}
	return f
}

// random3SAT has a fixed seed, as only most such formulas have no model.
func random3SAT(vars, clauses int) *cnf.Formula {
	f, rng := new(cnf.Formula), rand.New(rand.NewPCG(1, 1))
	for range clauses {
		var clause []cnf.Lit
		for _, v := range rng.Perm(vars)[:3] {
			clause = append(clause, cnf.Lit((v+1)*(1-2*rng.IntN(2))))
		}
		f.Add(clause...)
	}
	return f
}

// swappedProducts says that x·y and y·x differ, for some numbers of so many bits.
func swappedProducts(bits int) *cnf.Formula {
	c := new(circuit)
	var x, y, differs []cnf.Lit
	for range bits {
		x, y = append(x, c.wire()), append(y, c.wire())
	}
	xy, yx := c.product(x, y), c.product(y, x)
	for k := range xy {
		differs = append(differs, c.xor(xy[k], yx[k]))
	}
	c.Add(differs...)
	return &c.Formula
}

type circuit struct {
	cnf.Formula
	wires cnf.Lit
}

func (c *circuit) wire() cnf.Lit {
	c.wires++
	return c.wires
}

func (c *circuit) and(a, b cnf.Lit) cnf.Lit {
	out := c.wire()
	c.Add(-out, a)
	c.Add(-out, b)
	c.Add(out, -a, -b)
	return out
}

func (c *circuit) or(a, b cnf.Lit) cnf.Lit  { return -c.and(-a, -b) }
func (c *circuit) xor(a, b cnf.Lit) cnf.Lit { return c.or(c.and(a, -b), c.and(-a, b)) }

// product is long multiplication, with the lowest bit first.
func (c *circuit) product(x, y []cnf.Lit) (sum []cnf.Lit) {
	zero := c.wire()
	c.Add(-zero)
	for range y {
		sum = append(sum, zero)
	}
	for i := range x {
		carry := zero
		for j := range y {
			term := c.and(x[i], y[j])
			half := c.xor(sum[i+j], term)
			sum[i+j], carry = c.xor(half, carry), c.or(c.and(sum[i+j], term), c.and(half, carry))
		}
		sum = append(sum, carry)
	}
	return sum
}
