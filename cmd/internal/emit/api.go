package emit

import "github.com/dave/jennifer/jen"

// api emits what the file exports.
func (e *emitter) api() {
	blocks, columns := uint64(1)<<(e.m-1), e.cycle.Rounds().Low*uint64(e.m)
	e.doc("N is the number of symbols.")
	e.Const().Id("N").Op("=").Lit(e.n)
	e.doc("Columns is the width of the tworus, N!/2.")
	e.Const().Id("Columns").Uint64().Op("=").Add(number(blocks * columns))
	e.Line()
	e.Const().Defs(
		id("blocks").Op("=").Add(number(blocks)),
		id("blockColumns").Op("=").Add(number(columns)),
		id("roundBytes").Op("=").Lit(2*e.m),
	)

	e.doc("Fill writes len(dst)/2 columns, from the given one on and around the end if need",
		"be. Each is two bytes, top then bottom, from 0 to N-1. It returns the next column.",
		"It allocates nothing, and may be called from many goroutines.")
	e.Func().Id("Fill").Params(id("dst").Index().Byte(), id("column").Uint64()).Uint64().Block(
		id("column").Op("%=").Id("Columns"),
		jen.Var().Id("g").Id("filler"),
		field("dst").Op("=").Id("dst").Index(jen.Empty(), jen.Len(id("dst")).Op("&^").Lit(1)),
		field("block").Op("=").Id("column").Op("/").Id("blockColumns"),
		field("skip").Op("=").Id("column").Op("%").Id("blockColumns").Op("*").Lit(2),
		field("free").Index(lit(0)).Op("=").Index(id("N")).Byte().ValuesFunc(func(g *jen.Group) {
			for v := range e.n {
				g.Lit(v)
			}
		}),
		jen.For(jen.Len(field("dst")).Op(">").Lit(0)).Block(
			field("tour").Call(lit(0), lit(0), lit(0)),
			field("block").Op("=").Parens(field("block").Op("+").Lit(1)).Op("%").Id("blocks"),
		),
		jen.Return(jen.Parens(id("column").Op("+").Uint64().Call(jen.Len(id("dst")).Op("/").Lit(2))).Op("%").Id("Columns")),
	)

	// The type is spelt out, so that the file also compiles where package iter is missing.
	yield := id("yield").Func().Params(jen.List(id("top"), id("bottom")).Byte()).Bool()
	e.doc("From is an iterator over the columns, from the given one to the last.")
	e.Func().Id("From").Params(id("first").Uint64()).Func().Params(yield).Block(
		jen.Return(jen.Func().Params(yield).Block(
			jen.Var().Id("buf").Index(lit(1<<14)).Byte(),
			jen.For(id("column").Op(":=").Id("first"), id("column").Op("<").Id("Columns"), jen.Empty()).Block(
				id("Fill").Call(whole(id("buf")), id("column")),
				jen.For(id("k").Op(":=").Lit(1), id("k").Op("<").Len(id("buf")).Op("&&").Id("column").Op("<").Id("Columns"), id("k").Op("+=").Lit(2)).Block(
					jen.If(jen.Op("!").Id("yield").Call(id("buf").Index(id("k").Op("-").Lit(1)), id("buf").Index(id("k")))).Block(jen.Return()),
					id("column").Op("++"),
				),
			),
		)),
	)
}

// mainFunc emits a program that prints the two rows as text.
func (e *emitter) mainFunc() {
	stdout := jen.Qual("os", "Stdout").Dot("Write")
	e.Func().Id("main").Params().Block(
		jen.Const().Id("digits").Op("=").Lit("0123456789abcdefghijklmnopqrstuv"),
		id("buf").Op(":=").Make(jen.Index().Byte(), lit(1<<16)),
		jen.For(id("row").Op(":=").Lit(0), id("row").Op("<").Lit(2), id("row").Op("++")).Block(
			jen.For(id("left").Op(":=").Id("Columns"), id("left").Op(">").Lit(0), jen.Empty()).Block(
				id("Fill").Call(id("buf"), id("Columns").Op("-").Id("left")),
				id("text").Op(":=").Id("buf").Index(jen.Empty(), jen.Len(id("buf")).Op("/").Lit(2)),
				jen.If(id("left").Op("<").Uint64().Call(jen.Len(id("text")))).Block(
					id("text").Op("=").Id("text").Index(jen.Empty(), id("left")),
				),
				jen.For(id("k").Op(":=").Range().Id("text")).Block(
					id("text").Index(id("k")).Op("=").Id("digits").Index(id("buf").Index(lit(2).Op("*").Id("k").Op("+").Id("row")).Op("&").Lit(31)),
				),
				jen.If(id("left").Op("-=").Uint64().Call(jen.Len(id("text"))), id("left").Op("==").Lit(0)).Block(
					id("text").Op("=").Append(id("text"), jen.LitRune('\n')),
				),
				jen.If(jen.List(id("_"), jen.Err()).Op(":=").Add(stdout).Call(id("text")), jen.Err().Op("!=").Nil()).Block(
					jen.Qual("log", "Fatal").Call(jen.Err()),
				),
			),
		),
	)
}
