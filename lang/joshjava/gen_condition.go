package joshjava

import "math"

// branch jumps if a condition has the value when, and otherwise goes on.
func (g *generator) branch(e *expr, when bool, to *cell) {
	defer func(inUse int) { g.inUse = inUse }(g.inUse)
	switch op := e.name.text; {
	case e.constant:
		if (e.value != 0) == when {
			g.jump(to)
		}
	case e.kind == heldExpr:
		g.load(e.cell)
		g.jumpOn(comparisons["!="], when, to)
	case op == "!":
		g.branch(e.x, !when, to)
	case op == "||" && when || op == "&&" && !when:
		g.branch(e.x, when, to)
		g.branch(e.y, when, to)
	case op == "||" || op == "&&":
		past := g.newLabel("past")
		g.branch(e.x, !when, past)
		g.branch(e.y, when, to)
		g.land(past)
	default:
		g.jumpOn(g.compare(comparisons[op], e.x, e.y), when, to)
	}
}

// compare leaves in AC a number whose sign says whether x - y has one of the
// wanted signs, and gives the signs that mean yes.
func (g *generator) compare(wanted signs, x, y *expr) signs {
	if x.constant {
		x, y = y, x
		wanted = wanted&zero | wanted&negative<<2 | wanted&positive>>2
	}
	switch {
	case y.constant && y.value == 0:
		g.value(x)
	case wanted == comparisons["=="] || wanted == comparisons["!="]:
		g.emit("Subt", g.operands(x, y, true))
	case y.constant && y.value != math.MinInt16:
		// If x has the other sign than y, it is itself the answer.
		if g.value(x); y.value > 0 {
			g.emitText("Skipcond", skipOperands[negative])
		} else {
			g.emitText("Skipcond", skipOperands[positive])
		}
		g.comment("so that the subtraction cannot overflow")
		g.emit("Subt", g.constant(y.value))
	default:
		g.callRuntime("Compare", g.operands(x, y, false), "Result")
	}
	return wanted
}

var skipOperands = map[signs]string{negative: "000", zero: "400", positive: "800"}

// jumpOn jumps if AC's having one of those signs is as when says.
func (g *generator) jumpOn(wanted signs, when bool, to *cell) {
	if !when {
		wanted ^= anySign
	}
	if others, single := skipOperands[wanted^anySign]; single {
		g.emitText("Skipcond", others)
		g.emit("Jump", to)
		return
	}
	past, acc := g.newLabel("then"), g.acc
	g.emitText("Skipcond", skipOperands[wanted])
	g.emit("Jump", past)
	g.emit("Jump", to)
	g.place(past)
	g.acc = acc // the only way here is that jump
}
