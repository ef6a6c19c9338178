package compile

import (
	"fmt"
	"slices"
	"strconv"
	"unicode/utf16"

	"lectern/lang/joshjava/internal/syntax"
)

// This file makes what references lead to. A String, and a constant array that
// is made only once in a run, is part of the image. Any other array is taken
// from the heap, which grows down from the end of memory and is never freed.

// mostBlankWords bounds the zeros that arrays add to the image, so that a
// large one is a fault on its own line, and not a program that is too large.
const mostBlankWords = 2048

// newArray leaves in AC a reference to a fresh array.
func (g *generator) newArray(e *syntax.Expr) {
	block := g.inImage(e)
	switch {
	case block != nil:
		g.load(g.addressOf(block))
	case e.Kind == syntax.ListExpr:
		g.newList(e.Args)
	case len(e.Args) == 1:
		g.allocateArray(e.Args[0])
	default:
		g.callRuntime("NewTable", g.orderedOperands(e.Args[0], e.Args[1]), "Result")
	}
}

func (g *generator) allocateArray(length *syntax.Expr) {
	g.passTo("NewArray", length)
	g.load(g.runtime("Result"))
}

func (g *generator) newList(elements []*syntax.Expr) {
	const longerThanMemory = 5000
	g.allocateArray(g.inCell(g.constant(int16(min(len(elements), longerThanMemory)))))
	if len(elements) == 0 {
		return
	}
	array := g.temp()
	pointer := g.temp()
	g.emit("Store", array)
	previous := array
	for _, element := range elements {
		g.load(previous)
		g.emit("Add", g.constant(1))
		g.emit("Store", pointer)
		g.value(element)
		g.storeIndirect(pointer)
		previous = pointer
	}
	g.load(array)
}

// inImage makes a String or an array part of the image if it can be, and gives its length word.
func (g *generator) inImage(e *syntax.Expr) *cell {
	if e.IsText() {
		return g.stringBlock(e.Text)
	}
	blanks, isConstant := blankWords(e)
	if !isConstant || !g.runsOnce() || g.pool.blanks+blanks > mostBlankWords {
		return nil
	}
	g.pool.blanks += blanks
	return g.arrayBlock(e)
}

// blankWords counts the words that the sizes in e ask for, if e makes an array of constants alone.
func blankWords(e *syntax.Expr) (words int, isConstant bool) {
	switch e.Kind {
	case syntax.NewExpr:
		for _, size := range slices.Backward(e.Args) {
			words = 1 + int(size.Value)*(1+words)
		}
		return words, allConstant(e.Args)
	case syntax.ListExpr:
		for _, element := range e.Args {
			inner, isArray := blankWords(element)
			if !isArray && !element.Constant && !element.IsText() {
				return 0, false
			}
			words += inner
		}
		return words, true
	default:
		return 0, false
	}
}

// An imageWord is a number, or else the address of its target.
type imageWord struct {
	value  int
	target *cell
}

// arrayBlock lays out an array of constants.
func (g *generator) arrayBlock(e *syntax.Expr) *cell {
	if e.Kind == syntax.NewExpr {
		return g.blankBlock(e.Args)
	}
	contents := make([]imageWord, len(e.Args))
	for i, element := range e.Args {
		switch {
		case element.Constant:
			contents[i].value = int(element.Value)
		case element.IsText():
			contents[i].target = g.stringBlock(element.Text)
		default:
			contents[i].target = g.arrayBlock(element)
		}
	}
	return g.block(g.newLabel("Array"), "", contents)
}

func (g *generator) blankBlock(sizes []*syntax.Expr) *cell {
	label := g.newLabel("Array")
	contents := make([]imageWord, sizes[0].Value)
	if len(sizes) > 1 {
		for i := range contents {
			contents[i].target = g.blankBlock(sizes[1:])
		}
	}
	return g.block(label, "", contents)
}

// stringBlock lays out a literal. As in Java, equal literals are one and the same String.
func (g *generator) stringBlock(units []uint16) *cell {
	key := fmt.Sprint(units)
	if g.pool.strings[key] == nil {
		contents := make([]imageWord, len(units))
		for i, unit := range units {
			contents[i].value = int(int16(unit))
		}
		heading := strconv.QuoteToASCII(string(utf16.Decode(units)))
		g.pool.strings[key] = g.block(g.newLabel("String"), heading, contents)
	}
	return g.pool.strings[key]
}

// block adds a length word and the contents to the pool.
func (g *generator) block(label *cell, heading string, contents []imageWord) *cell {
	g.pool.later(func() {
		if heading != "" {
			g.remark(heading)
		}
		g.datum(label, len(contents))
		g.comment("the length")
		for _, word := range contents {
			g.imageDatum(nil, word)
		}
	})
	return label
}
