// Package renumber renumbers variables from 1 in order of appearance, so that
// memory follows the variables in use and not the largest one named.
package renumber

import "github.com/twori/twori/cnf"

// small bounds the variables that are looked up in a slice, of at most 16 MB.
const small = 1 << 22

// A Map renumbers variables. Its zero value is ready for use.
type Map struct {
	low      []cnf.Lit
	high     map[cnf.Lit]cnf.Lit
	original []cnf.Lit
}

// Len is the number of variables seen, and so the largest new number.
func (m *Map) Len() int { return len(m.original) }

// Lit returns l under its variable's new number.
func (m *Map) Lit(l cnf.Lit) cnf.Lit {
	if l < 0 {
		return -m.variable(-l)
	}
	return m.variable(l)
}

func (m *Map) variable(v cnf.Lit) cnf.Lit {
	if int(v) < len(m.low) && m.low[v] != 0 {
		return m.low[v]
	}
	if d, ok := m.high[v]; ok {
		return d
	}
	m.original = append(m.original, v)
	d := cnf.Lit(len(m.original))
	if v < small {
		m.low = append(m.low, make([]cnf.Lit, max(0, int(v)+1-len(m.low)))...)
		m.low[v] = d
		return d
	}
	if m.high == nil {
		m.high = map[cnf.Lit]cnf.Lit{}
	}
	m.high[v] = d
	return d
}

// Original undoes [Map.Lit].
func (m *Map) Original(l cnf.Lit) cnf.Lit {
	if l < 0 {
		return -m.original[-l-1]
	}
	return m.original[l-1]
}

// Slot numbers the literals 1, -1, 2, -2, … as 0, 1, 2, 3, …, for use as indexes.
func Slot(l cnf.Lit) int {
	if l < 0 {
		return int(-l)*2 - 1
	}
	return int(l)*2 - 2
}
