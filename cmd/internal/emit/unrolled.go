package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/twori/twori/internal/tour"
)

// unrolled emits the rounds of the last slots, as stores of prepared words.
func (e *emitter) unrolled() {
	e.prepareMethod()
	e.putMethod()
	name := func(k int) string { return fmt.Sprint("piece", k) }
	room := func(k int) *jen.Statement { return jen.Op("*").Index(lit(len(e.pieces[k])*2*e.m + e.slack())).Byte() }
	call := func(k int) *jen.Statement { return field(name(k)).Call(jen.Parens(room(k)).Call(id("plain"))) }
	dispatch := call(0)
	if len(e.pieces) > 1 {
		dispatch = jen.Switch(id("piece")).BlockFunc(func(g *jen.Group) {
			for k := range e.pieces {
				g.Case(lit(k)).Block(call(k))
			}
		})
	}
	e.doc("piece writes one piece, for which dst must have room.")
	e.method("piece", id("piece").Uint8(), id("dst").Index().Byte()).Block(
		id("holes").Op(":=").Id("holes").Index(id("piece")),
		id("plain").Op(":=").Add(from(id("dst"), jen.Int().Call(field("copies").Op("-").Lit(1)).Op("*").Len(id("holes")).Op("*").Id("roundBytes"))),
		dispatch,
		jen.If(field("copies").Op("==").Lit(2)).Block(field("spread").Call(id("dst"), id("plain"), id("holes"))),
	)
	e.spreadMethod()
	for k, piece := range e.pieces {
		e.Line()
		e.method(name(k), id("d").Add(room(k))).BlockFunc(func(g *jen.Group) {
			for r, s := range piece {
				g.Add(field("put")).Call(e.roundArguments(r*2*e.m, &s)...)
			}
		})
	}
}

// array views the start of a slice as an array, which is copied in whole words.
func array(size jen.Code, slice *jen.Statement) *jen.Statement {
	return jen.Op("*").Parens(jen.Op("*").Index(size).Byte()).Call(slice)
}

// spreadMethod is a loop, as unrolling the extra rounds too would triple the time
// that the file takes to compile, for 2 rounds in n.
func (e *emitter) spreadMethod() {
	size := func() *jen.Statement { return id("roundBytes") }
	e.doc("spread copies the rounds from the second half of dst over all of it. Each is followed",
		"by its extra round, which has vertex 1 and the hole in slot 0.")
	e.method("spread", jen.List(id("dst"), id("plain")).Index().Byte(), id("holes").String()).Block(
		jen.For(id("k").Op(":=").Lit(0), id("k").Op("<").Len(id("holes")), id("k").Op("++")).Block(
			id("round").Op(":=").Add(array(size(), from(id("plain"), id("k").Op("*").Add(size())))),
			id("two").Op(":=").Parens(jen.Op("*").Index(lit(2).Op("*").Add(size())).Byte()).Call(from(id("dst"), lit(2).Op("*").Id("k").Op("*").Add(size()))),
			array(size(), whole(id("two"))).Op("=").Id("round"),
			array(size(), from(id("two"), size())).Op("=").Id("round"),
			littleEndian("PutUint16").Call(from(id("two"), size()),
				lit(1).Op("|").Uint16().Call(field("free").Index(lit(e.outer())).Index(id("holes").Index(id("k")).Op("-").LitRune('0'))).Op("<<").Lit(8)),
		),
	)
}

// local numbers the leaf's vertices from 0.
func (e *emitter) local(v byte) int { return int(v) - 2*e.outer() }

func (e *emitter) roundArguments(at int, s *tour.State) []jen.Code {
	args := []jen.Code{from(id("d"), lit(at))}
	for t := e.outer(); t < e.m; t++ {
		args = append(args, lit(tour.PairIndex(e.local(s[2*t]), e.local(s[2*t+1]))))
	}
	return args
}

func (e *emitter) putMethod() {
	params, last := []jen.Code{id("d").Index().Byte()}, field("pairs").Index(lit(0)).Index(lit(0))
	for t := range e.leaf {
		name := string(rune('a' + t))
		params = append(params, id(name).Int())
		if part := field("pairs").Index(lit(t)).Index(id(name)); t == 0 {
			last = part
		} else {
			last = last.Op("|").Add(part)
		}
	}
	e.doc("put writes one round, given the pairs in its last slots.")
	e.method("put", params...).BlockFunc(func(g *jen.Group) {
		if e.head() > 0 {
			g.Add(array(lit(e.head()), id("d"))).Op("=").Add(array(lit(e.head()), whole(field("round"))))
		}
		g.Add(littleEndian("PutUint64")).Call(from(id("d"), lit(e.tail())), last)
	})
}

func (e *emitter) prepareMethod() {
	wordAt := func(at int) *jen.Statement { return littleEndian("Uint64").Call(from(field("round"), lit(at))) }
	vertex := func(v int) *jen.Statement { return id(fmt.Sprint("v", v)) }
	e.doc("prepare computes the words from which the leaf's rounds are made.")
	e.method("prepare").BlockFunc(func(g *jen.Group) {
		if e.leaf == 0 {
			g.Add(field("pairs")).Index(lit(0)).Index(lit(0)).Op("=").Add(wordAt(0))
			return
		}
		g.Id("tail").Op(":=").Add(wordAt(e.tail()))
		for v := range 2*e.leaf + 1 {
			g.Add(vertex(v)).Op(":=").Uint64().Call(field("free").Index(lit(e.outer())).Index(lit(v)))
		}
		g.Var().List(id("low"), id("high")).Uint64()
		for t := range e.leaf {
			shift := 8 * (2*(e.outer()+t) - e.tail())
			g.List(id("low"), id("high")).Op("=").List(lit(1).Op("<<").Lit(shift), lit(1).Op("<<").Lit(shift+8))
			g.If(field("block").Op("&").Lit(1 << (e.leaf - 1 - t)).Op("!=").Lit(0)).Block(
				jen.List(id("low"), id("high")).Op("=").List(id("high"), id("low")))
			for b := range 2*e.leaf + 1 {
				for a := range b {
					part := vertex(a).Op("*").Id("low").Op("|").Add(vertex(b)).Op("*").Id("high")
					if t == 0 {
						part = id("tail").Op("|").Add(part)
					}
					g.Add(field("pairs")).Index(lit(t)).Index(lit(tour.PairIndex(a, b))).Op("=").Add(part)
				}
			}
		}
	})
}
