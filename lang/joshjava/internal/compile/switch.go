package compile

import "lectern/lang/joshjava/internal/syntax"

// switchStatement tests each label in turn. The cases follow in their own
// order, so that one without a break falls into the next.
func (g *generator) switchStatement(s *syntax.Stmt) {
	end := g.newLabel("endswitch")
	chosen := g.inCell(g.hold(s.Value, noEffects))
	if s.Value.Type == syntax.Text {
		g.value(chosen)
		g.checkNotNull(s.Value)
	}
	starts := make([]*cell, len(s.List))
	unmatched := end
	for i, branch := range s.List {
		starts[i] = g.labelAt("case", branch.Start)
		if len(branch.Labels) == 0 {
			unmatched = starts[i]
		}
		for _, label := range branch.Labels {
			g.branch(comparison(chosen, "==", label), true, starts[i])
		}
	}
	g.jump(unmatched)

	outer := g.exits
	g.exits.end = end
	for i, branch := range s.List {
		g.land(starts[i])
		g.statements(branch.List)
		isLast := i == len(s.List)-1
		if branch.Arrow && !isLast {
			g.site.Stop = false // the jump is no step of the program's
			g.jump(end)
		}
	}
	g.exits = outer
	for _, branch := range s.List {
		g.leaveScope(branch.List)
	}
	g.land(end)
}
