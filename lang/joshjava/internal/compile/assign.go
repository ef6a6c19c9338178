package compile

import "lectern/lang/joshjava/internal/syntax"

// assign compiles target op= value, and leaves in AC what it has stored.
func (g *generator) assign(target *syntax.Expr, op string, value *syntax.Expr) {
	own := g.cellOf(target)
	if own == nil {
		g.assignElement(target, op, value)
		return
	}
	g.newValue(op, target, value)
	g.emit("Store", own)
}

// assignValue compiles an assignment inside an expression.
func (g *generator) assignValue(e *syntax.Expr) {
	g.assign(e.Left, e.Op, e.Right)
	if e.GivesOld {
		undo := map[string]string{"+": "Subt", "-": "Add"}[e.Op]
		g.emit(undo, g.constant(1))
		g.comment(e.Name.Text + " gives the value from before")
	}
}

// assignElement sets an element whose address is known only at run time.
func (g *generator) assignElement(element *syntax.Expr, op string, value *syntax.Expr) {
	array, index := element.Left, element.Right
	// For a plain =, Java checks the array and the index only after it has the value.
	mayUseLibrary := value.Effects.Has(syntax.Observable)
	valueComesFirst := op == "" && mayUseLibrary
	if valueComesFirst {
		if !element.InFixedArray() {
			array = g.inCell(g.hold(array, index.Effects|value.Effects))
		}
		index = g.inCell(g.hold(index, value.Effects))
		value = g.inCell(g.hold(value, noEffects))
	}

	// The library leaves the address in From, where it can stay unless the value may need that word.
	var pointer *cell
	if element.InFixedArray() {
		g.value(index)
		pointer = g.temp()
		g.fixedAddress(element.Variable, pointer)
	} else {
		pointer = g.runtime("From")
		if mayUseLibrary && !valueComesFirst {
			pointer = g.temp()
		}
		g.locate(element, array, index, pointer)
	}
	g.newValue(op, g.pointedAt(pointer), value)
	g.storeIndirect(pointer)
}

// newValue leaves in AC what an assignment stores.
func (g *generator) newValue(op string, old, value *syntax.Expr) {
	if op == "" {
		g.value(value)
	} else {
		g.arithmetic(op, old, value)
	}
}
