package joshjava

import (
	"slices"

	"lectern/vm/joshjava"
)

// A loop is where break and continue go.
type loop struct{ next, end *cell }

func (g *generator) statement(s *stmt) {
	g.inUse = 0
	if s.kind != blockStmt {
		g.at(s.Start, true)
	}
	switch s.kind {
	case blockStmt:
		g.statements(s.list)
		g.leaveScope(s.list)
	case declareStmt:
		for _, v := range s.variables {
			g.declare(v)
			g.enterScope(v)
		}
	case assignStmt:
		g.assign(s)
	case exprStmt:
		g.perform(s.value)
	case ifStmt:
		g.ifStatement(s)
	case loopStmt:
		g.loop(s)
	case breakStmt:
		g.jump(g.loops[len(g.loops)-1].end)
	case continueStmt:
		g.jump(g.loops[len(g.loops)-1].next)
	case returnStmt:
		g.returnValue(s.value, s == g.proc.body.list[len(g.proc.body.list)-1])
	case emptyStmt:
	}
}

func (g *generator) statements(list []*stmt) {
	for _, s := range list {
		g.statement(s)
	}
}

func (g *generator) enterScope(v *variable) { g.scopes[v] = &joshjava.Variable{From: g.size, To: -1} }

func (g *generator) leaveScope(list []*stmt) {
	for _, s := range list {
		for _, v := range s.variables {
			g.scopes[v].To = g.size
		}
	}
}

// declare makes a local fresh. One that is declared only once in a run already is.
func (g *generator) declare(v *variable) {
	values := v.initialValues()
	switch fresh := g.proc == g.main && len(g.loops) == 0; {
	case fresh && v.elements != nil && !slices.ContainsFunc(values, func(e *expr) bool { return !e.constant }):
		for _, e := range values {
			g.preset[e] = true
		}
		return
	case fresh || values != nil && !v.readsItself:
	case v.length <= 4:
		for i := range max(v.length, 1) {
			g.copy(g.constant(0), g.item(v, i))
		}
	default:
		g.copy(g.addressOf(v.cell), g.runtime("To"))
		g.copy(g.constant(int16(v.length)), g.runtime("Count"))
		g.emit("JnS", g.runtime("ZeroArray"))
	}
	for i, e := range values {
		g.value(e)
		g.emit("Store", g.item(v, i))
	}
}

func (g *generator) assign(s *stmt) {
	target, value := s.target, s.value
	combine := func(old *expr) {
		if s.op == "" {
			g.value(value)
		} else {
			g.arithmetic(s.op, old, value)
		}
	}
	if c := g.cellOf(target); c != nil {
		combine(target)
		g.emit("Store", c)
		return
	}
	if s.op == "" && value.effects&observable != 0 { // Java checks the index last
		index := g.hold(target.y, value.effects)
		value = inCell(g.hold(value, 0))
		g.load(index)
	} else {
		g.value(target.y)
	}
	pointer := g.temp()
	g.address(target.variable, pointer)
	combine(&expr{kind: pointedExpr, cell: pointer, effects: readsGlobals})
	g.storeIndirect(pointer)
}

// perform evaluates an expression for its effect.
func (g *generator) perform(e *expr) {
	switch e.kind {
	case callExpr:
		g.call(e)
	case printExpr:
		g.print(e)
	default:
		g.value(e)
	}
}

func (g *generator) ifStatement(s *stmt) {
	end := g.newLabel("endif")
	otherwise := end
	if s.otherwise != nil {
		otherwise = g.newLabel("else")
	}
	g.branch(s.value, false, otherwise)
	g.statement(s.body)
	if s.otherwise != nil {
		g.site.Stop = false
		g.jump(end)
		g.land(otherwise)
		g.statement(s.otherwise)
	}
	g.land(end)
}

// A loop stops the debugger once each time round: at its step if it has one,
// and otherwise at its test.
func (g *generator) loop(s *stmt) {
	g.statements(s.list)
	if len(s.steps) == 0 {
		g.stopLine = 0
	}
	g.at(s.Start, true)
	top, l := g.newLabel("loop"), loop{g.newLabel("next"), g.newLabel("endloop")}
	if g.place(top); len(s.steps) == 0 {
		l.next = top
	}
	start := g.size
	if s.value != nil {
		g.branch(s.value, false, l.end)
	}
	if g.size == start { // with no test to stop on, the body's first statement does
		g.stopLine = 0
	}
	g.loops = append(g.loops, l)
	g.statement(s.body)
	if g.loops = g.loops[:len(g.loops)-1]; len(s.steps) > 0 {
		g.land(l.next)
		g.stopLine = 0
		g.statements(s.steps)
	}
	g.at(s.Start, g.size == start)
	g.jump(top)
	g.leaveScope(s.list)
	g.land(l.end)
}

// returnValue leaves the procedure. With no value, one that has a result gives 0.
func (g *generator) returnValue(value *expr, last bool) {
	switch {
	case value != nil:
		g.value(value)
		g.emit("Store", g.runtime("Result"))
	case g.proc.result == intValue && g.proc != g.main:
		g.copy(g.constant(0), g.runtime("Result"))
	}
	switch {
	case g.proc == g.main:
		g.emitText("Halt", "")
	case !g.proc.reentrant:
		g.emit("JumpI", g.proc.cell)
	case !last || g.site.Stop:
		g.emit("Jump", g.leave)
	}
	g.reachable = false
}
