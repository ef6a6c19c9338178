package joshjava

import (
	"slices"
	"strconv"
	"unicode/utf16"
)

func textOf(s string) *expr {
	return &expr{kind: literalExpr, is: textValue, text: utf16.Encode([]rune(s))}
}

// pieces appends the operands of a concatenation, with neighbouring text joined.
func (g *generator) pieces(list []*expr, e *expr) []*expr {
	switch {
	case e.kind == binaryExpr && e.is == textValue:
		return g.pieces(g.pieces(list, e.x), e.y)
	case e.constant && e.is == boolValue:
		e = textOf(strconv.FormatBool(e.value != 0))
	case e.constant && !g.numbers:
		e = textOf(strconv.Itoa(int(e.value)))
	}
	switch last := len(list) - 1; {
	case e.is != textValue:
		return append(list, e)
	case g.numbers || len(e.text) == 0:
		return list
	case last >= 0 && list[last].is == textValue:
		list[last].text = append(list[last].text, e.text...)
		return list
	}
	return append(list, &expr{kind: literalExpr, is: textValue, text: slices.Clone(e.text)})
}

// print works out the whole line before it prints any of it, as Java does.
func (g *generator) print(e *expr) {
	var list []*expr
	if len(e.args) > 0 {
		list = g.pieces(nil, e.args[0])
	}
	if e.name.text == "println" {
		list = g.pieces(list, textOf("\n"))
	}
	for _, piece := range g.holdBefore(list, observable) {
		switch {
		case piece.is == textValue:
			g.printText(piece.text)
		case piece.is == boolValue:
			g.printTruth(piece)
		case g.numbers:
			g.value(piece)
			g.emitText("Output", "")
		default:
			g.value(piece)
			g.emit("Store", g.runtime("Left"))
			g.emit("JnS", g.runtime("PrintNumber"))
		}
	}
}

func (g *generator) printTruth(e *expr) {
	if g.numbers { // it is text, which is skipped
		g.value(e)
		return
	}
	no, end := g.newLabel("false"), g.newLabel("printed")
	g.branch(e, false, no)
	g.printText(textOf("true").text)
	g.jump(end)
	g.place(no)
	g.printText(textOf("false").text)
	g.place(end)
}

func (g *generator) printText(units []uint16) {
	if len(units) > 2 && !slices.Contains(units, 0) {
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
