package tour

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestTablesFollowTheRule(t *testing.T) {
	for m := 1; m <= 5; m++ {
		c, s := New(m), identity
		s.Step(m, 0, m) // the last round is the extra one after the identity
		for round := (Count{}); round != c.Rounds(); round.Low++ {
			var unranked State
			c.Unrank(&unranked, round)
			if s.Step(m, 0, m); unranked != s || c.Rank(&s) != round {
				t.Fatalf("m = %d, round %d: the rule gives %v of rank %v, and the tables %v", m, round.Low, s[:2*m+1], c.Rank(&s), unranked[:2*m+1])
			}
		}
	}
}

func TestVectorIsScalarAtEveryLengthAndAlignment(t *testing.T) {
	vector := Vector(15)
	if vector == nil {
		t.Skip("this build or processor has no vector path")
	}
	rng, places := rand.New(rand.NewPCG(1, 1)), make([]byte, 400)
	var table State
	for k := range places {
		places[k], table[k%16] = byte(rng.IntN(15)), byte(rng.IntN(256))
	}
	for offset := range 33 {
		for size := range 330 {
			got, want := make([]byte, 400), make([]byte, 400)
			vector(got[offset:offset+size], places[7:7+size], &table)
			for k, place := range places[7 : 7+size] {
				want[offset+k] = table[place]
			}
			if !bytes.Equal(got, want) {
				t.Fatalf("%d bytes at offset %d differ", size, offset)
			}
		}
	}
}
