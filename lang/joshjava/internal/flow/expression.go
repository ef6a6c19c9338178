package flow

import "lectern/lang/joshjava/internal/syntax"

// evaluate gives the state after e, and warns of each local in it that may be unset.
func (w *walker) evaluate(e *syntax.Expr, now state) state {
	switch {
	case e.Kind == syntax.NameExpr:
		w.read(e, now)
	case e.Kind == syntax.AssignExpr:
		return w.assign(e.Left, e.Op, e.Right, now)
	case e.Kind == syntax.ChoiceExpr:
		yes, no := w.split(e.Args[0], now)
		return w.evaluate(e.Args[1], yes).join(w.evaluate(e.Args[2], no))
	case isLogical(e, "&&") || isLogical(e, "||"):
		yes, no := w.split(e, now)
		return yes.join(no)
	}
	for _, operand := range e.Operands() {
		now = w.evaluate(operand, now)
	}
	return now
}

func isLogical(e *syntax.Expr, op string) bool { return e.Type == syntax.Bool && e.Name.Text == op }

func (w *walker) assign(target *syntax.Expr, op string, value *syntax.Expr, now state) state {
	setsVariable := target.Kind == syntax.NameExpr
	if op != "" || !setsVariable {
		now = w.evaluate(target, now)
	}
	now = w.evaluate(value, now)
	if setsVariable {
		return w.mark(target.Variable, now, isSet)
	}
	return now
}

// test gives the states in which a statement's condition holds and fails. An absent one holds.
func (w *walker) test(condition *syntax.Expr, now state) (yes, no state) {
	switch {
	case condition != nil && !condition.Constant:
		return w.split(condition, now)
	case condition == nil || condition.Value != 0:
		return now, dead
	}
	return dead, now
}

// split is test for a part of an expression. As in Java, a constant there makes
// no code unreachable, but nothing is unset on the way that it rules out.
func (w *walker) split(e *syntax.Expr, now state) (yes, no state) {
	ruledOut := state{live: now.live, unset: dead.unset}
	switch {
	case e.Constant && e.Value != 0:
		return now, ruledOut
	case e.Constant:
		return ruledOut, now
	case isLogical(e, "!"):
		no, yes = w.split(e.Left, now)
		return yes, no
	case isLogical(e, "&&"):
		leftHolds, leftFails := w.split(e.Left, now)
		yes, no = w.split(e.Right, leftHolds)
		return yes, no.join(leftFails)
	case isLogical(e, "||"):
		leftHolds, leftFails := w.split(e.Left, now)
		yes, no = w.split(e.Right, leftFails)
		return yes.join(leftHolds), no
	}
	now = w.evaluate(e, now)
	return now, now
}
