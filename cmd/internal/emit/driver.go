package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"
)

// driver emits the code that walks the tables down to the unrolled pieces.
func (e *emitter) driver() {
	e.doc("A filler is one call of Fill. A round is one column from each slot, in turn.")
	e.Type().Id("filler").StructFunc(func(g *jen.Group) {
		g.Id("dst").Index().Byte()
		g.Id("skip").Uint64().Comment("the bytes to pass over before the first is written")
		g.Id("block").Uint64().Comment("its bits turn the slots, the highest bit slot 0")
		g.Id("copies").Uint64().Comment("2 while an extra round follows each round, otherwise 1")
		g.Id("free").Index(lit(e.outer() + 1)).Index(id("N")).Byte().Comment("by slot: the vertices not in earlier slots")
		g.Id("round").Index(lit(e.tail() + 2*word)).Byte().Comment("the slots that the tables have filled")
		g.Id("pairs").Index(lit(max(e.leaf, 1))).Index(lit(max(e.leaf*(2*e.leaf+1), 1))).Uint64().Comment("by later slot and pair: its part of a round's last word")
		g.Id("scratch").Index(lit(2*2*e.m*e.longestPiece() + e.slack())).Byte()
	})
	e.tourMethod()
	e.leafMethod()
}

func (e *emitter) longestPiece() (rounds int) {
	for _, piece := range e.pieces {
		rounds = max(rounds, len(piece))
	}
	return rounds
}

// skipOver passes over some rounds, if the first column comes after them.
func skipOver(rounds jen.Code) (size, skip *jen.Statement) {
	return id("size").Op(":=").Add(rounds).Op("*").Id("roundBytes").Op("*").Add(field("copies")),
		jen.If(field("skip").Op(">=").Id("size")).Block(field("skip").Op("-=").Id("size"), jen.Continue())
}

func stopIfFull() *jen.Statement {
	return jen.If(jen.Len(field("dst")).Op("==").Lit(0)).Block(jen.Return())
}

func (e *emitter) tourMethod() {
	arc := func(name string) *jen.Statement { return id("a").Dot(name) }
	bound := func(segment jen.Code) *jen.Statement { return id("segments").Index(id("slot")).Index(segment) }
	size, skip := skipOver(arc("rounds"))
	e.doc("tour writes some segments of the tour that starts at a slot.")
	e.method("tour", id("slot").Int(), jen.List(id("first"), id("last")).Uint8()).Block(
		jen.List(id("free"), id("rest")).Op(":=").List(
			jen.Op("&").Add(field("free")).Index(id("slot")), jen.Op("&").Add(field("free")).Index(id("slot").Op("+").Lit(1))),
		id("turn").Op(":=").Int().Call(field("block").Op("<<").Id("slot").Op(">>").Lit(e.m-1).Op("&").Lit(1)),
		jen.For(jen.List(id("_"), id("a")).Op(":=").Range().Id("arcs").Index(bound(id("first")), bound(id("last").Op("+").Lit(1)))).Block(
			jen.If(id("slot").Op("==").Lit(0)).Block(
				jen.If(field("copies").Op("=").Lit(1), arc("high").Op("==").Lit(1)).Block(field("copies").Op("=").Lit(2)),
			),
			size, skip,
			field("round").Index(lit(2).Op("*").Id("slot").Op("+").Id("turn")).Op("=").Id("free").Index(arc("low")),
			field("round").Index(lit(2).Op("*").Id("slot").Op("+").Lit(1).Op("-").Id("turn")).Op("=").Id("free").Index(arc("high")),
			jen.Op("*").Id("rest").Op("=").Op("*").Id("free"),
			jen.Copy(from(id("rest"), arc("low")), from(id("free"), arc("low").Op("+").Lit(1))),
			jen.Copy(from(id("rest"), arc("high").Op("-").Lit(1)), from(id("free"), arc("high").Op("+").Lit(1))),
			jen.If(id("slot").Op("<").Lit(e.outer()-1)).Block(
				field("tour").Call(id("slot").Op("+").Lit(1), arc("first"), arc("last")),
			).Else().Block(
				field("leaf").Call(arc("first"), arc("last")),
			),
			stopIfFull(),
		),
	)
}

func (e *emitter) leafMethod() {
	size, skip := skipOver(jen.Uint64().Call(jen.Len(id("holes").Index(id("piece")))))
	room := id("size")
	if e.slack() > 0 {
		room = room.Op("+").Lit(e.slack())
	}
	e.doc("leaf writes some pieces of the tour of the last slots.")
	e.method("leaf", jen.List(id("first"), id("last")).Uint8()).Block(
		field("prepare").Call(),
		jen.For(id("piece").Op(":=").Id("first"), id("piece").Op("<=").Id("last"), id("piece").Op("++")).Block(
			size, skip,
			jen.If(field("skip").Op("==").Lit(0).Op("&&").Uint64().Call(jen.Len(field("dst"))).Op(">=").Add(room)).Block(
				field("piece").Call(id("piece"), field("dst")),
			).Else().Block(
				field("piece").Call(id("piece"), whole(field("scratch"))),
				id("size").Op("=").Uint64().Call(jen.Copy(field("dst"), field("scratch").Index(field("skip"), id("size")))),
				field("skip").Op("=").Lit(0),
			),
			field("dst").Op("=").Add(from(field("dst"), id("size"))),
			stopIfFull(),
		),
	)
}

// tables emits the arcs of the outer slots, and the holes of the pieces.
func (e *emitter) tables() {
	var arcs, segments, holes []jen.Code
	for j := e.m; j > e.leaf; j-- {
		level := e.cycle.Levels[j]
		var bounds []jen.Code
		for _, s := range level.Segments {
			bounds = append(bounds, lit(len(arcs)+s.FirstArc))
		}
		segments = append(segments, jen.Values(bounds...))
		for _, a := range level.Arcs {
			first, last := int(a.First), int(a.Last)
			if j == e.leaf+1 {
				first, last = e.firstPiece[first], e.firstPiece[last+1]-1
			}
			arcs = append(arcs, jen.Values(lit(int(a.A)), lit(int(a.B)), lit(first), lit(last), number(a.Rounds.Low)))
		}
	}
	for _, piece := range e.pieces {
		text := ""
		for _, s := range piece {
			text += fmt.Sprint(e.local(s[2*e.m]))
		}
		holes = append(holes, lit(text))
	}
	list := jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}
	e.doc("An arc puts two of the free vertices in its slot, while the later slots go through",
		"their segments, or pieces, from first to last.")
	e.Var().Id("arcs").Op("=").Index(jen.Op("...")).Struct(
		jen.List(id("low"), id("high"), id("first"), id("last")).Uint8(), id("rounds").Uint64(),
	).Custom(list, arcs...)
	e.doc("segments gives, for each slot, where in arcs each of its segments starts.")
	e.Var().Id("segments").Op("=").Index(jen.Op("...")).Index(id("N")).Uint16().Custom(list, segments...)
	e.doc("holes has a digit for each round of each piece: the free vertex that it leaves out.")
	e.Var().Id("holes").Op("=").Index(jen.Op("...")).String().Custom(list, holes...)
}
