package joshjava

import (
	"slices"

	"lectern/vm/joshjava"
)

// inCell is an expression for a value that has already been worked out.
func inCell(c *cell) *expr { return &expr{kind: heldExpr, cell: c} }

// cellOf gives the word that holds an expression's value, if one does.
func (g *generator) cellOf(e *expr) *cell {
	switch v := e.variable; {
	case e.constant:
		return g.constant(e.value)
	case e.kind == heldExpr:
		return e.cell
	case e.kind == nameExpr:
		return v.cell
	case e.kind == lengthExpr:
		return g.constant(int16(v.length))
	case e.kind == indexExpr && e.y.constant && e.y.value >= 0 && int(e.y.value) < v.length:
		return g.item(v, int(e.y.value))
	}
	return nil
}

// load puts a cell in AC, unless it is there already.
func (g *generator) load(c *cell) {
	switch {
	case g.acc == c && g.site.Stop: // the debugger may change the cell here
		c.used, g.assumes[g.size] = true, c
	case g.acc == c:
	case c == g.constants[0]:
		g.emitText("Clear", "")
		g.acc = c
	default:
		g.emit("Load", c)
	}
}

func (g *generator) copy(from, to *cell) {
	g.load(from)
	g.emit("Store", to)
}

// commutes reports whether x gives the same whether it is evaluated before or
// after something with those effects.
func (g *generator) commutes(x *expr, later effects) bool {
	return (x.effects&observable == 0 || g.cellOf(x) != nil) && (x.effects&readsGlobals == 0 || later&callsProcedure == 0)
}

// hold evaluates e into a word that keeps its value through those effects.
func (g *generator) hold(e *expr, later effects) *cell {
	if c := g.cellOf(e); c != nil && g.commutes(e, later) {
		return c
	}
	g.value(e)
	t := g.temp()
	g.emit("Store", t)
	return t
}

// value leaves an expression's value in AC. A condition gives 1 or 0.
func (g *generator) value(e *expr) {
	defer func(inUse int) { g.inUse = inUse }(g.inUse)
	if c := g.cellOf(e); c != nil {
		g.load(c)
		return
	}
	switch {
	case e.is == boolValue:
		no, end := g.newLabel("false"), g.newLabel("value")
		g.branch(e, false, no)
		g.load(g.constant(1))
		g.jump(end)
		g.place(no)
		g.load(g.constant(0))
		g.place(end)
	case e.kind == indexExpr:
		g.value(e.y)
		g.address(e.variable, g.runtime("From"))
		g.loadIndirect(g.runtime("From"))
	case e.kind == pointedExpr:
		g.loadIndirect(e.cell)
	case e.kind == callExpr:
		g.call(e)
		g.load(g.runtime("Result"))
	case e.kind == inputExpr:
		g.emitText("Input", "")
	case e.kind == unaryExpr && e.name.text == "+":
		g.value(e.x)
	case e.kind == unaryExpr:
		g.arithmetic("-", inCell(g.constant(0)), e.x)
	default:
		g.arithmetic(e.name.text, e.x, e.y)
	}
}

// operands puts x in AC and gives a word that holds y. If swap allows, it may
// do the reverse, which saves a spill or a load.
func (g *generator) operands(x, y *expr, swap bool) *cell {
	left, right := g.cellOf(x), g.cellOf(y)
	switch {
	case swap && left != nil && right != nil && g.acc == right:
		g.load(right)
		return left
	case right != nil:
		g.value(x)
	case swap:
		left = g.hold(x, y.effects)
		g.value(y)
		return left
	case g.commutes(x, y.effects):
		right = g.hold(y, 0)
		g.value(x)
	default:
		left = g.hold(x, y.effects)
		right = g.hold(y, 0)
		g.load(left)
	}
	return right
}

func (g *generator) arithmetic(op string, x, y *expr) {
	if op == "*" && x.constant {
		x, y = y, x
	}
	switch {
	case op == "+":
		g.emit("Add", g.operands(x, y, true))
	case op == "-":
		g.emit("Subt", g.operands(x, y, false))
	case op == "*" && y.constant && y.value == 2:
		c := g.hold(x, 0)
		g.load(c)
		g.emit("Add", c)
	case op == "*":
		g.callRuntime("Multiply", g.operands(x, y, true), "Result")
	case op == "/":
		g.callRuntime("Divide", g.operands(x, y, false), "Result")
	default:
		g.callRuntime("Divide", g.operands(x, y, false), "Remainder")
	}
}

// callRuntime applies a routine to AC and right, and loads one of its results.
func (g *generator) callRuntime(routine string, right *cell, result string) {
	g.emit("Store", g.runtime("Left"))
	g.copy(right, g.runtime("Right"))
	g.emit("JnS", g.runtime(routine))
	g.load(g.runtime(result))
}

// address checks the index in AC, and stores the element's address.
func (g *generator) address(v *variable, pointer *cell) {
	check := func(op string, n int, condition string, bias int) {
		g.emit(op, g.constant(int16(n)))
		g.emitText("Skipcond", condition)
		g.layout.Checks[g.size] = joshjava.IndexCheck{Array: v.Name, Len: v.length, Bias: bias}
		g.emit("JnS", g.runtime("IndexOutOfRange_from"))
	}
	check("Add", 1, "800", -1)
	check("Subt", v.length+1, "000", v.length)
	g.emit("Add", g.constant(int16(v.length)))
	g.emit("Add", g.addressOf(v.cell))
	g.emit("Store", pointer)
}

func (g *generator) loadIndirect(pointer *cell) {
	if g.classic {
		g.emitText("Clear", "")
		g.emit("AddI", pointer)
	} else {
		g.emit("LoadI", pointer)
	}
}

// storeIndirect stores AC. Without StoreI, it builds a Store and runs into it.
func (g *generator) storeIndirect(pointer *cell) {
	if !g.classic {
		g.emit("StoreI", pointer)
		return
	}
	const storeOpcode = 0x2000
	slot := g.newLabel("store")
	g.emit("Store", g.runtime("Value"))
	g.emit("Load", pointer)
	g.emit("Add", g.constant(storeOpcode))
	g.emit("Store", slot)
	g.emit("Load", g.runtime("Value"))
	g.place(slot)
	g.emitText("HEX", "0")
	g.comment("becomes Store, with the address")
}

// holdBefore evaluates into words each expression that has to come before the
// last one with those effects, and gives the list to go on with.
func (g *generator) holdBefore(list []*expr, effect effects) []*expr {
	list = slices.Clone(list)
	last := -1
	for i, e := range list {
		if e.effects&effect != 0 && g.cellOf(e) == nil {
			last = i
		}
	}
	if last == 0 {
		return list // it comes first anyway
	}
	for i, e := range list[:last+1] {
		if e.is != textValue && !e.constant {
			list[i] = inCell(g.hold(e, callsProcedure))
			list[i].is = e.is
		}
	}
	return list
}

// call passes the arguments, which a call in a later one would overwrite.
func (g *generator) call(e *expr) {
	for i, arg := range g.holdBefore(e.args, callsProcedure) {
		if g.value(arg); e.procedure.reentrant {
			g.emit("Store", g.argument(i))
		} else {
			g.emit("Store", e.procedure.params[i].cell)
		}
	}
	g.emit("JnS", e.procedure.cell)
}
