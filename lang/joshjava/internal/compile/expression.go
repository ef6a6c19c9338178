package compile

import (
	"lectern/lang/joshjava/internal/syntax"
	"lectern/vm/joshjava"
)

// value leaves an expression's value in AC.
func (g *generator) value(e *syntax.Expr) {
	defer g.releaseTemps(g.frame.tempsInUse)
	own := g.cellOf(e)
	switch {
	case own != nil:
		g.load(own)
	case e.Type == syntax.Bool:
		g.truthValue(e)
	case e.Kind == syntax.IndexExpr:
		g.value(e.Right)
		pointer := g.runtime("From")
		g.elementAddress(e.Variable, pointer)
		g.loadIndirect(pointer)
	case e.Kind == pointedExpr:
		g.loadIndirect(g.held[e])
	case e.Kind == syntax.CallExpr:
		g.call(e)
		g.load(g.runtime("Result"))
	case e.Kind == syntax.InputExpr:
		g.emitText("Input", "")
	case e.Kind == syntax.UnaryExpr && e.Name.Text == "+":
		g.value(e.Left)
	case e.Kind == syntax.UnaryExpr:
		g.arithmetic("-", g.inCell(g.constant(0)), e.Left)
	default:
		g.arithmetic(e.Name.Text, e.Left, e.Right)
	}
}

// truthValue leaves 1 in AC if a condition holds, and otherwise 0.
func (g *generator) truthValue(e *syntax.Expr) {
	no := g.newLabel("false")
	end := g.newLabel("value")
	g.branch(e, false, no)
	g.load(g.constant(1))
	g.jump(end)
	g.place(no)
	g.load(g.constant(0))
	g.place(end)
}

func (g *generator) arithmetic(op string, x, y *syntax.Expr) {
	switch op {
	case "+":
		g.emit("Add", g.swappableOperands(x, y))
		g.markArithmetic(1)
	case "-":
		g.emit("Subt", g.orderedOperands(x, y))
		g.markArithmetic(1)
	case "*":
		g.multiply(x, y)
	case "/":
		g.callRuntime("Divide", g.orderedOperands(x, y), "Result")
		g.markArithmetic(2)
	case "%":
		g.callRuntime("Divide", g.orderedOperands(x, y), "Remainder")
	}
}

func (g *generator) multiply(x, y *syntax.Expr) {
	if x.Constant {
		x, y = y, x
	}
	doubles := y.Constant && y.Value == 2
	if !doubles {
		g.callRuntime("Multiply", g.swappableOperands(x, y), "Result")
		g.markArithmetic(2)
		return
	}
	operand := g.hold(x, noEffects)
	g.load(operand)
	g.emit("Add", operand)
	g.markArithmetic(1)
}

// elementAddress checks the index in AC, and stores the element's address. The
// index is in range if index + 1 is positive and index - length is negative.
func (g *generator) elementAddress(array *syntax.Variable, pointer *cell) {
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
