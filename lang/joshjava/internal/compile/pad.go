package compile

import (
	"slices"

	"lectern/lang/joshjava/internal/resolve"
	"lectern/lang/joshjava/internal/syntax"
)

// This file prints the fields of a printf, and fills them to their widths.

func (g *generator) appendField(pieces []*syntax.Expr, field syntax.Field) []*syntax.Expr {
	if field.Value == nil {
		return g.appendText(pieces, field.Text)
	}
	if field.Width == 0 || g.numbers {
		return g.appendPieces(pieces, field.Value)
	}
	if text, isConstant := resolve.ConstantText(field.Value); isConstant {
		return g.appendText(pieces, padded(text, field.Padding))
	}
	group := g.group(field.Value)
	g.paddings[group] = field.Padding
	return append(pieces, group)
}

func padded(text []uint16, padding syntax.Padding) []uint16 {
	room := max(padding.Width-len(text), 0)
	switch {
	case padding.After:
		return slices.Concat(text, slices.Repeat([]uint16{' '}, room))
	case !padding.Zeros:
		return slices.Concat(slices.Repeat([]uint16{' '}, room), text)
	}
	sign := 0
	if text[0] == '-' {
		sign = 1
	}
	return slices.Concat(text[:sign], slices.Repeat([]uint16{'0'}, room), text[sign:])
}

// printPadded needs each piece twice, to measure it and to print it.
func (g *generator) printPadded(group *syntax.Expr, padding syntax.Padding) {
	defer g.releaseTemps(g.frame.tempsInUse)
	pieces := g.settleAll(group.Args, group.Effects)
	room := g.temp()
	g.copy(g.constant(int16(padding.Width)), room)
	g.takeRoom(pieces, room)
	switch {
	case padding.Zeros:
		g.copy(room, g.runtime("Count"))
		g.passTo("PrintWithZeros", pieces[0])
	case padding.After:
		g.printPieces(pieces)
		g.printBlanks(room)
	default:
		g.printBlanks(room)
		g.printPieces(pieces)
	}
}

func (g *generator) printBlanks(count *cell) {
	g.copy(count, g.runtime("Count"))
	g.copy(g.constant(' '), g.runtime("Right"))
	g.emit("JnS", g.runtime("Pad"))
}

// takeRoom lowers a count by the characters that some settled pieces print.
func (g *generator) takeRoom(pieces []*syntax.Expr, room *cell) {
	take := func(width *cell) {
		g.load(room)
		g.emit("Subt", width)
		g.emit("Store", room)
	}
	takeText := func(length int) { take(g.constant(int16(length))) }
	for _, piece := range pieces {
		switch {
		case piece.IsText():
			takeText(len(piece.Text))
		case piece.Kind == forkExpr:
			g.either(piece.Args[0],
				func() { g.takeRoom(piece.Args[1].Args, room) },
				func() { g.takeRoom(piece.Args[2].Args, room) })
		case piece.Type == syntax.Char:
			takeText(1)
		case piece.Type == syntax.Bool:
			g.either(piece, func() { takeText(len("true")) }, func() { takeText(len("false")) })
		case piece.Type == syntax.Int:
			g.passTo("NumberWidth", piece)
			take(g.runtime("Result"))
		default:
			g.passTo("StringWidth", piece)
			take(g.runtime("Result"))
		}
	}
}
