package compile

import "lectern/lang/joshjava/internal/syntax"

// A loop is where continue and break go.
type loop struct{ next, end *cell }

func (g *generator) statements(list []*syntax.Stmt) {
	for _, s := range list {
		g.statement(s)
	}
}

func (g *generator) statement(s *syntax.Stmt) {
	g.releaseTemps(0)
	if s.Kind != syntax.BlockStmt {
		g.stopAt(s.Start)
	}
	switch s.Kind {
	case syntax.EmptyStmt:
	case syntax.BlockStmt:
		g.statements(s.List)
		g.leaveScope(s.List)
	case syntax.DeclareStmt:
		for _, v := range s.Variables {
			g.declare(v)
			g.enterScope(v)
		}
	case syntax.AssignStmt:
		g.assign(s)
	case syntax.ExprStmt:
		g.perform(s.Value)
	case syntax.IfStmt:
		g.ifStatement(s)
	case syntax.LoopStmt:
		g.loop(s)
	case syntax.BreakStmt:
		g.jump(g.innermostLoop().end)
	case syntax.ContinueStmt:
		g.jump(g.innermostLoop().next)
	case syntax.ReturnStmt:
		body := g.frame.procedure.Body.List
		isLast := s == body[len(body)-1]
		g.returnValue(s.Value, isLast)
	}
}

func (g *generator) innermostLoop() loop { return g.loops[len(g.loops)-1] }

func (g *generator) assign(s *syntax.Stmt) {
	target := g.cellOf(s.Target)
	if target == nil {
		g.assignElement(s)
		return
	}
	g.newValue(s.Op, s.Target, s.Value)
	g.emit("Store", target)
}

// assignElement sets an element whose address is known only at run time.
func (g *generator) assignElement(s *syntax.Stmt) {
	index, value := s.Target.Right, s.Value
	// For a plain =, Java checks the index only after it has the value.
	valueComesFirst := s.Op == "" && value.Effects.Has(syntax.Observable)
	if valueComesFirst {
		heldIndex := g.hold(index, value.Effects)
		value = g.inCell(g.hold(value, noEffects))
		g.load(heldIndex)
	} else {
		g.value(index)
	}
	pointer := g.temp()
	g.elementAddress(s.Target.Variable, pointer)
	g.newValue(s.Op, g.pointedAt(pointer), value)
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

// perform evaluates an expression for its effect.
func (g *generator) perform(e *syntax.Expr) {
	switch e.Kind {
	case syntax.CallExpr:
		g.call(e)
	case syntax.PrintExpr:
		g.print(e)
	default:
		g.value(e)
	}
}

func (g *generator) ifStatement(s *syntax.Stmt) {
	end := g.newLabel("endif")
	otherwise := end
	if s.Else != nil {
		otherwise = g.newLabel("else")
	}
	g.branch(s.Value, false, otherwise)
	g.statement(s.Body)
	if s.Else != nil {
		g.site.Stop = false // the jump over the else is no step of the program's
		g.jump(end)
		g.land(otherwise)
		g.statement(s.Else)
	}
	g.land(end)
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
	exits := loop{next: g.newLabel("next"), end: g.newLabel("endloop")}
	if !hasSteps {
		exits.next = top
	}

	g.place(top)
	if s.Value != nil {
		g.branch(s.Value, false, exits.end)
	}
	hasTest := g.size > top.addr
	if !hasTest { // so the body's first statement is the stop
		g.allowStopOnSameLine()
	}

	g.loops = append(g.loops, exits)
	g.statement(s.Body)
	g.loops = g.loops[:len(g.loops)-1]
	if hasSteps {
		g.land(exits.next)
		g.allowStopOnSameLine()
		g.statements(s.Steps)
	}

	onlyJumps := g.size == top.addr
	if onlyJumps {
		g.stopAt(s.Start)
	} else {
		g.at(s.Start)
	}
	g.jump(top)
	g.leaveScope(s.List)
	g.land(exits.end)
}
