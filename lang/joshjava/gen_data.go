package joshjava

import (
	"fmt"
	"strconv"
	"unicode/utf16"

	"lectern/vm/joshjava"
)

func (g *generator) datum(c *cell, value int) {
	if c != nil {
		g.place(c)
	}
	g.emitText("DEC", strconv.Itoa(value))
}

func (g *generator) constant(n int16) *cell {
	c := g.constants[n]
	if c == nil {
		name := fmt.Sprint("Const", n)
		if n < 0 {
			name = fmt.Sprint("Minus", -int(n))
		}
		c = g.newCell(name)
		c.constant, g.constants[n] = true, c
		g.pool = append(g.pool, func() {
			if c.used {
				g.datum(c, int(n))
			}
		})
	}
	return c
}

// addressOf is a word that holds the address of a cell.
func (g *generator) addressOf(target *cell) *cell {
	c := g.addresses[target]
	if c == nil {
		c = g.newCell("At_" + target.name)
		g.addresses[target] = c
		g.pool = append(g.pool, func() {
			g.place(c)
			g.emit("JnS", target)
		})
	}
	return c
}

// text is the first of some characters that end with a 0.
func (g *generator) text(units []uint16) *cell {
	key := fmt.Sprint(units)
	c := g.library[key]
	if c == nil {
		c = g.newLabel("Text")
		g.library[key] = c
		g.pool = append(g.pool, func() {
			g.remark(strconv.QuoteToASCII(string(utf16.Decode(units))))
			g.place(c)
			for _, unit := range units {
				g.datum(nil, int(unit))
			}
			g.datum(nil, 0)
		})
	}
	return c
}

// argument is the word that passes the ith argument to a re-entrant procedure.
func (g *generator) argument(i int) *cell {
	for len(g.arguments) <= i {
		c := g.newCell(fmt.Sprint("Argument", len(g.arguments)+1))
		g.arguments, g.pool = append(g.arguments, c), append(g.pool, func() { g.datum(c, 0) })
	}
	return g.arguments[i]
}

// temp is a word of the procedure's that is free until the statement ends, or
// until the caller puts inUse back.
func (g *generator) temp() *cell {
	if g.inUse == len(g.temps) {
		g.temps = append(g.temps, g.newCell(fmt.Sprintf("temp%d_%s", g.inUse+1, g.proc.Name)))
	}
	g.inUse++
	return g.temps[g.inUse-1]
}

// item labels one element of an array.
func (g *generator) item(v *variable, i int) *cell {
	if i == 0 {
		return v.cell
	}
	if v.items[i] == nil {
		v.items[i] = g.newCell(fmt.Sprintf("%s_%d", v.cell.name, i))
	}
	return v.items[i]
}

// initialValues lists the expressions that set a variable, in order of address.
func (v *variable) initialValues() []*expr {
	if v.init != nil {
		return []*expr{v.init}
	}
	return v.elements
}

// initialiseGlobals runs the initialisers that are not constants. A call could
// see a global that is declared after it, which has to be 0 until its turn.
func (g *generator) initialiseGlobals() {
	called := false
	for _, v := range g.globals {
		for i, e := range v.initialValues() {
			if called = called || e.effects&callsProcedure != 0; called || !e.constant {
				g.at(v.Span.Start, true)
				g.value(e)
				g.emit("Store", g.item(v, i))
			} else {
				g.preset[e] = true
			}
		}
	}
}

func (g *generator) allocate(v *variable) joshjava.Variable {
	v.addr = g.size
	values := v.initialValues()
	for i := range max(v.length, 1) {
		c, value := v.items[i], 0
		if i == 0 {
			c = v.cell
		}
		if i < len(values) && g.preset[values[i]] {
			value = int(values[i].value)
		}
		g.datum(c, value)
	}
	return joshjava.Variable{Name: v.Name, Addr: v.addr, Len: v.length}
}

func (g *generator) data(order []*procedure) {
	if g.remark(""); len(g.globals) > 0 {
		g.remark("Globals")
	}
	for _, v := range g.globals {
		g.source = g.a.File.Line(v.Span.Start)
		g.layout.Globals = append(g.layout.Globals, g.allocate(v))
	}
	for _, proc := range order {
		g.layout.Routines = append(g.layout.Routines, g.frameData(g.frames[proc]))
	}
	if g.source = 0; len(g.library)+len(g.pool) > 0 {
		g.remark("Constants, and words that the routines share")
	}
	for _, name := range sharedCells {
		if c := g.library[name]; c != nil {
			g.datum(c, 0)
		}
	}
	for _, emit := range g.pool {
		emit()
	}
	if stack := g.library["Stack"]; stack != nil {
		g.layout.Stack = g.size
		g.datum(stack, 0)
		g.comment("the stack grows from here to the end of memory")
	}
}

func (g *generator) frameData(f *frame) joshjava.Routine {
	r, start := f.routine, g.size
	if g.source = 0; f.link != nil || len(f.proc.locals)+len(f.temps) > 0 {
		g.remark("Variables of " + r.Name)
	}
	if f.link != nil {
		g.datum(f.link, 0)
	}
	for _, v := range f.proc.locals {
		g.source = g.a.File.Line(v.Span.Start)
		local, scope := g.allocate(v), f.scopes[v]
		if local.From, local.To = scope.From, scope.To; scope.To < 0 {
			local.To = r.End
		}
		r.Locals = append(r.Locals, local)
	}
	g.source = 0
	for _, c := range f.temps {
		g.datum(c, 0)
	}
	if f.link != nil {
		r.Frame, r.FrameSize = start, g.size-start
		g.datum(f.length, r.FrameSize)
	}
	return r
}
