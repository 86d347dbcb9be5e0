package prime

import "crypto/subtle"

// maxPrime bounds the primes of an alphabet of up to 36 symbols.
const maxPrime = 32

// A field is the numbers modulo a prime p.
type field struct {
	p      int
	times  [maxPrime][maxPrime]byte
	pascal [maxPrime][maxPrime]byte
}

func newField(p int) *field {
	f := &field{p: p}
	for a := range p {
		f.pascal[a][0] = 1
		for b := range p {
			f.times[a][b] = byte(a * b % p)
			if a > 0 && b > 0 {
				f.pascal[a][b] = f.add(f.pascal[a-1][b-1], f.pascal[a-1][b])
			}
		}
	}
	return f
}

func (f *field) add(a, b byte) byte { return min(a+b, a+b-byte(f.p)) }
func (f *field) sub(a, b byte) byte { return min(a-b, a-b+byte(f.p)) }
func (f *field) mul(a, b byte) byte { return f.times[a%maxPrime][b%maxPrime] }

// choose is the binomial coefficient. By Lucas's theorem, it is the product of those of the digits.
func (f *field) choose(n, k int) byte {
	if f.p == 2 || k < 0 {
		if k&^n == 0 {
			return 1
		}
		return 0
	}
	product := byte(1)
	for ; k > 0 && product != 0; n, k = n/f.p, k/f.p {
		product = f.mul(product, f.pascal[n%f.p][k%f.p])
	}
	return product
}

// addMultiple adds a multiple of one vector to another.
func (f *field) addMultiple(sum []byte, factor byte, vector []byte) {
	switch {
	case factor == 0:
	case f.p == 2:
		subtle.XORBytes(sum, sum, vector)
	default:
		for k, x := range vector {
			sum[k] = f.add(sum[k], f.mul(factor, x))
		}
	}
}

// differ turns values at neighbouring places into the differences of order 0, 1, 2, … at the first.
// Each value is a vector of the given size.
func (f *field) differ(values []byte, size int) {
	for done := size; done < len(values); done += size {
		for k := len(values) - 1; k >= done; k-- {
			values[k] = f.sub(values[k], values[k-size])
		}
	}
}

// sum undoes differ.
func (f *field) sum(differences []byte, size int) {
	for done := len(differences) - size; done > 0; done -= size {
		for k := done; k < len(differences); k++ {
			differences[k] = f.add(differences[k], differences[k-size])
		}
	}
}

func power(base, exponent int) int {
	product := 1
	for range exponent {
		product *= base
	}
	return product
}
