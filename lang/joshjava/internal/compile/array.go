package compile

import (
	"lectern/internal/words"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/vm/joshjava"
)

// This file reaches the elements of arrays. A fixed array is a row of labelled
// words. Any other array, and a String, is reached through a reference: the
// address of a word that holds the length, after which the elements follow. No
// array is at address 0, so that is null.

// element leaves array[index] in AC.
func (g *generator) element(e *syntax.Expr) {
	pointer := g.runtime("From")
	g.locate(e, e.Left, e.Right, pointer)
	g.loadIndirect(pointer)
}

// locate checks an index, and stores the element's address. The array and the
// index are those of the element, or cells that hold their values.
func (g *generator) locate(element, array, index *syntax.Expr, pointer *cell) {
	if element.InFixedArray() {
		g.value(index)
		g.fixedAddress(element.Variable, pointer)
		return
	}
	right := g.orderedOperands(array, index)
	g.emit("Store", g.runtime("Left"))
	g.copy(right, g.runtime("Right"))
	g.noteReference(element.Left)
	g.emit("JnS", g.runtime("Element"))
	if pointer != g.runtime("From") {
		g.copy(g.runtime("From"), pointer)
	}
}

// fixedAddress checks the index in AC, and stores the element's address. The
// index is in range if index + 1 is positive and index - length is negative.
func (g *generator) fixedAddress(array *syntax.Variable, pointer *cell) {
	g.emit("Add", g.constant(1))
	g.checkIndex(array, positive, -1)
	g.emit("Subt", g.constant(int16(array.Length+1)))
	g.checkIndex(array, negative, array.Length)
	g.emit("Add", g.constant(int16(array.Length)))
	g.emit("Add", g.addressOf(g.storage[array].first))
	g.emit("Store", pointer)
}

// checkIndex faults unless AC has the wanted sign. The index is AC plus bias.
func (g *generator) checkIndex(array *syntax.Variable, wanted signs, bias int) {
	g.skipIf(wanted)
	g.layout.Checks[g.size] = joshjava.IndexCheck{Array: array.Name, Len: array.Length, Bias: bias}
	g.emit("JnS", g.runtime("IndexOutOfRange_from"))
}

// noteReference says which reference the next word checks, for the message of its fault.
func (g *generator) noteReference(reference *syntax.Expr) {
	name := words.Clip(words.Squeeze(g.analysis.File.Slice(reference.Span)))
	g.layout.Checks[g.size] = joshjava.IndexCheck{Array: name, IsText: reference.Type == syntax.Text}
}

// checkNotNull faults if AC, which holds that reference, is null.
func (g *generator) checkNotNull(reference *syntax.Expr) {
	g.skipIf(positive)
	g.noteReference(reference)
	g.emit("JnS", g.runtime("NullReference_from"))
}

// length leaves in AC the length of what a reference leads to.
func (g *generator) length(reference *syntax.Expr) {
	pointer := g.hold(reference, noEffects)
	g.load(pointer)
	g.checkNotNull(reference)
	g.loadIndirect(pointer)
}
