package compile

import (
	"fmt"
	"strconv"
	"unicode/utf16"
)

// A pool is the data that belongs to no variable. Each cell is made when the
// code first asks for it, and is emitted after all the code, in that order.
type pool struct {
	constants map[int16]*cell
	addresses map[*cell]*cell  // the word that holds each cell's address
	texts     map[string]*cell // by their characters
	strings   map[string]*cell // likewise, those that have a length word
	blanks    int              // the words that arrays of zeros take
	library   map[string]*cell // the labels of runtime.mas that are in use
	arguments []*cell
	pending   []func() // each emits one cell's data
}

func newPool() pool {
	return pool{
		constants: map[int16]*cell{},
		addresses: map[*cell]*cell{},
		texts:     map[string]*cell{},
		strings:   map[string]*cell{},
		library:   map[string]*cell{},
	}
}

func (p *pool) later(emit func()) { p.pending = append(p.pending, emit) }

// constant is a word that holds n. It is left out unless something uses it.
func (g *generator) constant(n int16) *cell {
	if known := g.pool.constants[n]; known != nil {
		return known
	}
	name := fmt.Sprint("Const", n)
	if n < 0 {
		name = fmt.Sprint("Minus", -int(n))
	}
	c := g.newCell(name)
	c.constant = true
	g.pool.constants[n] = c
	g.pool.later(func() {
		if c.used {
			g.datum(c, int(n))
		}
	})
	return c
}

// addressOf is a word that holds the address of a cell.
func (g *generator) addressOf(target *cell) *cell {
	if known := g.pool.addresses[target]; known != nil {
		return known
	}
	c := g.newCell("At_" + target.name)
	g.pool.addresses[target] = c
	g.pool.later(func() { g.imageDatum(c, imageWord{target: target}) })
	return c
}

// text is the first of some characters that end with a 0.
func (g *generator) text(units []uint16) *cell {
	key := fmt.Sprint(units)
	if known := g.pool.texts[key]; known != nil {
		return known
	}
	c := g.newLabel("Text")
	g.pool.texts[key] = c
	g.pool.later(func() {
		g.remark(strconv.QuoteToASCII(string(utf16.Decode(units))))
		g.place(c)
		for _, unit := range units {
			g.datum(nil, int(unit))
		}
		g.datum(nil, 0)
	})
	return c
}

// argument is the word that passes one argument to any re-entrant procedure.
func (g *generator) argument(index int) *cell {
	for len(g.pool.arguments) <= index {
		c := g.newCell(fmt.Sprint("Argument", len(g.pool.arguments)+1))
		g.pool.arguments = append(g.pool.arguments, c)
		g.pool.later(func() { g.datum(c, 0) })
	}
	return g.pool.arguments[index]
}
