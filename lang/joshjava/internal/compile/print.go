package compile

import (
	"slices"
	"strconv"
	"unicode/utf16"

	"lectern/lang/joshjava/internal/syntax"
)

func unitsOf(text string) []uint16 { return utf16.Encode([]rune(text)) }

// print works out the whole line before it prints any of it, as Java does.
func (g *generator) print(e *syntax.Expr) {
	var pieces []*syntax.Expr
	if len(e.Args) > 0 {
		pieces = g.appendPieces(pieces, e.Args[0])
	}
	if e.Name.Text == "println" {
		pieces = g.appendText(pieces, unitsOf("\n"))
	}
	for _, piece := range g.holdBefore(pieces, syntax.Observable) {
		switch piece.Type {
		case syntax.Text:
			g.printText(piece.Text)
		case syntax.Bool:
			g.printTruth(piece)
		default:
			g.printNumber(piece)
		}
	}
}

// appendPieces appends the operands of a concatenation. A constant becomes text.
func (g *generator) appendPieces(pieces []*syntax.Expr, e *syntax.Expr) []*syntax.Expr {
	switch {
	case e.Type == syntax.Text && e.Kind == syntax.BinaryExpr:
		pieces = g.appendPieces(pieces, e.Left)
		return g.appendPieces(pieces, e.Right)
	case e.Type == syntax.Text:
		return g.appendText(pieces, e.Text)
	case e.Constant && e.Type == syntax.Bool:
		return g.appendText(pieces, unitsOf(strconv.FormatBool(e.Value != 0)))
	case e.Constant && !g.numbers:
		return g.appendText(pieces, unitsOf(strconv.Itoa(int(e.Value))))
	}
	return append(pieces, e)
}

// appendText appends text, as part of the last piece if that is text too.
func (g *generator) appendText(pieces []*syntax.Expr, units []uint16) []*syntax.Expr {
	if g.numbers || len(units) == 0 {
		return pieces
	}
	endsInText := len(pieces) > 0 && pieces[len(pieces)-1].Type == syntax.Text
	if !endsInText {
		pieces = append(pieces, &syntax.Expr{Kind: syntax.LiteralExpr, Type: syntax.Text})
	}
	last := pieces[len(pieces)-1]
	last.Text = append(last.Text, units...)
	return pieces
}

func (g *generator) printNumber(e *syntax.Expr) {
	g.value(e)
	if g.numbers {
		g.emitText("Output", "")
		return
	}
	g.emit("Store", g.runtime("Left"))
	g.emit("JnS", g.runtime("PrintNumber"))
}

func (g *generator) printTruth(e *syntax.Expr) {
	if g.numbers { // it is text, which is skipped
		g.value(e)
		return
	}
	no := g.newLabel("false")
	end := g.newLabel("printed")
	g.branch(e, false, no)
	g.printText(unitsOf("true"))
	g.jump(end)
	g.place(no)
	g.printText(unitsOf("false"))
	g.place(end)
}

// printText calls the library, unless the text is short, or holds the 0 at
// which the library would stop.
func (g *generator) printText(units []uint16) {
	const mostInLine = 2
	inLine := len(units) <= mostInLine || slices.Contains(units, 0)
	if !inLine {
		g.copy(g.addressOf(g.text(units)), g.runtime("From"))
		g.emit("JnS", g.runtime("PrintText"))
		return
	}
	for _, unit := range units {
		g.load(g.constant(int16(unit)))
		g.emitText("Output", "")
		g.comment(strconv.QuoteRuneToASCII(rune(unit)))
	}
}
