package flow

import "lectern/lang/joshjava/internal/syntax"

// loopBody gives the states in which a loop goes round again, and in which a break leaves it.
func (w *walker) loopBody(body *syntax.Stmt, now state) (again, broken state) {
	outerLeaving, outerContinuing := w.leaving, w.continuing
	w.leaving, w.continuing = dead, dead
	end := w.statements(now, body)
	again, broken = end.join(w.continuing), w.leaving
	w.leaving, w.continuing = outerLeaving, outerContinuing
	return again, broken
}

func (w *walker) loop(s *syntax.Stmt, now state) state {
	now = w.statements(now, s.List...)
	yes, no := w.test(s.Value, now)
	again, broken := w.loopBody(s.Body, yes)
	if again.live {
		w.statements(again, s.Steps...)
	}
	return no.join(broken)
}

func (w *walker) doLoop(s *syntax.Stmt, now state) state {
	again, broken := w.loopBody(s.Body, now)
	_, no := w.test(s.Value, again)
	return no.join(broken)
}

// each walks a for-each loop, whose array may be empty.
func (w *walker) each(s *syntax.Stmt, now state) state {
	now = w.evaluate(s.Value, now)
	_, broken := w.loopBody(s.Body, now)
	return now.join(broken)
}

// switchStatement enters each case both by a jump and from the case above. The
// jump passes over the declarations of earlier cases, which leaves them unset.
func (w *walker) switchStatement(s *syntax.Stmt, now state) state {
	jumping := w.evaluate(s.Value, now)
	unmatched := jumping
	falling := dead
	outerLeaving := w.leaving
	w.leaving = dead
	for _, branch := range s.List {
		if len(branch.Labels) == 0 {
			unmatched = dead
		}
		falling = w.statement(branch, jumping.join(falling))
		if branch.Arrow {
			w.leaving = w.leaving.join(falling)
			falling = dead
		}
		for _, passed := range branch.List {
			for _, v := range passed.Variables {
				jumping = w.watch(v, jumping)
			}
		}
	}
	after := w.leaving.join(falling).join(unmatched)
	w.leaving = outerLeaving
	return after
}
