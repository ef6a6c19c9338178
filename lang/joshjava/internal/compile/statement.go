package compile

import "lectern/lang/joshjava/internal/syntax"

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
		g.assign(s.Target, s.Op, s.Value)
	case syntax.ExprStmt:
		g.perform(s.Value)
	case syntax.IfStmt:
		g.ifStatement(s)
	case syntax.LoopStmt:
		g.loop(s)
	case syntax.DoStmt:
		g.doLoop(s)
	case syntax.EachStmt:
		g.each(s)
	case syntax.SwitchStmt:
		g.switchStatement(s)
	case syntax.CaseStmt: // which its switch compiles
	case syntax.BreakStmt:
		g.jump(g.exits.end)
	case syntax.ContinueStmt:
		g.jump(g.exits.next)
	case syntax.ReturnStmt:
		body := g.frame.procedure.Body.List
		isLast := s == body[len(body)-1]
		g.returnValue(s.Value, isLast)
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
