package compile

import "lectern/lang/joshjava/internal/syntax"

// exits are where continue and break go.
type exits struct{ next, end *cell }

// runsOnce reports whether the code being compiled can run only once in a run.
func (g *generator) runsOnce() bool { return g.inMain() && g.loopDepth == 0 }

func (g *generator) loopBody(body *syntax.Stmt, own exits) {
	outer := g.exits
	g.exits = own
	g.statement(body)
	g.exits = outer
}

// loop compiles a while or a for. The debugger stops once each time round: at
// the loop's step if it has one, and otherwise at its test.
func (g *generator) loop(s *syntax.Stmt) {
	hasSteps := len(s.Steps) > 0
	g.statements(s.List)
	if !hasSteps {
		g.allowStopOnSameLine()
	}
	g.stopAt(s.Start)
	top := g.newLabel("loop")
	own := exits{next: g.newLabel("next"), end: g.newLabel("endloop")}
	if !hasSteps {
		own.next = top
	}

	g.loopDepth++
	g.place(top)
	if s.Value != nil {
		g.branch(s.Value, false, own.end)
	}
	hasTest := g.size > top.addr
	if !hasTest { // so the body's first statement is the stop
		g.allowStopOnSameLine()
	}

	g.loopBody(s.Body, own)
	if hasSteps {
		g.land(own.next)
		g.allowStopOnSameLine()
		g.statements(s.Steps)
	}
	g.loopDepth--

	onlyJumps := g.size == top.addr
	if onlyJumps {
		g.stopAt(s.Start)
	} else {
		g.at(s.Start)
	}
	g.jump(top)
	g.leaveScope(s.List)
	g.land(own.end)
}

func (g *generator) doLoop(s *syntax.Stmt) {
	top := g.newLabel("do")
	own := exits{next: g.newLabel("next"), end: g.newLabel("endloop")}
	g.loopDepth++
	g.place(top)
	g.allowStopOnSameLine()
	g.loopBody(s.Body, own)
	g.land(own.next)
	if g.reachable {
		g.releaseTemps(0)
		g.stopAt(s.Value.Start)
		g.branch(s.Value, true, top)
	}
	g.loopDepth--
	g.land(own.end)
}

// each compiles a for-each loop, which counts the elements that it has taken
// in a cell of its own. The debugger stops before each of its tests.
func (g *generator) each(s *syntax.Stmt) {
	v := s.EachVariable()
	top := g.newLabel("loop")
	own := exits{next: g.newLabel("next"), end: g.newLabel("endloop")}
	taken := g.loopCell(v, "count")
	var reference *cell
	if !isFixedArray(s.Value) {
		reference = g.loopCell(v, "array")
		g.value(s.Value)
		g.emit("Store", reference)
		g.checkNotNull(s.Value)
	}
	g.copy(g.constant(0), taken)

	g.place(top)
	if reference != nil {
		g.loadIndirect(reference)
	} else {
		g.load(g.constant(int16(s.Value.Variable.Length)))
	}
	g.emit("Subt", taken)
	g.branchOnSign(positive, false, own.end)

	g.load(taken)
	g.emit("Add", g.constant(1))
	g.emit("Store", taken)
	if reference != nil {
		g.emit("Add", reference)
	} else {
		g.emit("Subt", g.constant(1))
		g.emit("Add", g.addressOf(g.storage[s.Value.Variable].first))
	}
	g.emit("Store", g.runtime("From"))
	g.loadIndirect(g.runtime("From"))
	g.emit("Store", g.storage[v].first)
	g.enterScope(v)

	g.loopDepth++
	g.loopBody(s.Body, own)
	g.loopDepth--
	g.land(own.next)
	g.allowStopOnSameLine()
	g.stopAt(s.Start)
	g.jump(top)
	g.leaveScope(s.List)
	g.land(own.end)
}

func isFixedArray(e *syntax.Expr) bool { return e.Kind == syntax.NameExpr && e.InFixedArray() }

// loopCell is a word of the procedure's that lasts as long as a loop's variable.
func (g *generator) loopCell(v *syntax.Variable, purpose string) *cell {
	c := g.newCell(g.storage[v].first.name + "_" + purpose)
	g.frame.loopCells = append(g.frame.loopCells, c)
	return c
}
