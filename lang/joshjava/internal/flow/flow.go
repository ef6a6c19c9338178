// Package flow warns of what is legal in a JoshJava program but likely a
// mistake: code that never runs, a local that is read before it is set, a
// missing return, and names that are unused or in the wrong case.
//
// It follows Java's rules, in one walk of each procedure. The walk carries a
// state: whether any path gets here, and which locals some path has not set.
// An if splits the state in two, and joins them afterwards. A loop needs no
// second pass, since going round again can only set more variables.
package flow

import (
	"math/big"

	"lectern/lang"
	"lectern/lang/joshjava/internal/resolve"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/lang/source"
)

// Check adds the warnings of a program that has no errors to a.
func Check(a *lang.Analysis, program *resolve.Program) {
	for _, proc := range program.Procedures {
		w := &walker{analysis: a, procedure: proc, bitOf: map[*syntax.Variable]int{}}
		w.body()
		if !proc.Called && proc != program.Main {
			a.Fade("unused-name", proc.Span, "%s is never called", proc.Name)
		}
	}
	checkVariables(a, program)
}

// A state is what is known at a point of a procedure.
type state struct {
	live  bool     // whether any path gets here
	unset *big.Int // a bit for each local that some path has not set; shared, so never changed
}

var (
	entry = state{live: true, unset: new(big.Int)}
	dead  = state{live: false, unset: new(big.Int)}
)

// join is the state where two paths meet.
func (s state) join(other state) state {
	return state{live: s.live || other.live, unset: new(big.Int).Or(s.unset, other.unset)}
}

// The values of a local's bit.
const (
	isSet   = 0
	isUnset = 1
)

// reported stands for the bit of a local that has had its one warning.
const reported = -1

// exits gathers the paths that leave a loop, and those that continue it.
type exits struct{ leaving, continuing state }

// A walker follows the paths through one procedure.
type walker struct {
	analysis  *lang.Analysis
	procedure *syntax.Procedure
	bitOf     map[*syntax.Variable]int // for the locals that start unset
	loops     []*exits                 // innermost last
}

func (w *walker) body() {
	proc := w.procedure
	end := w.statement(proc.Body, entry)
	if end.live && w.needsResult() {
		brace := source.Span{Start: proc.Body.End - 1, End: proc.Body.End}
		w.missingReturn(brace, "%s can get here without a return, and then gives 0")
	}
}

func (w *walker) needsResult() bool {
	return w.procedure.Result == syntax.Int && w.procedure.ResultUse != nil
}

func (w *walker) missingReturn(span source.Span, format string) {
	w.analysis.Warn("missing-return", span, format, w.procedure.Name).
		Note(w.procedure.ResultUse.Span, "its result is used here")
}

// statements walks a list, and fades the part of it that no path reaches.
func (w *walker) statements(now state, list ...*syntax.Stmt) state {
	for _, s := range list {
		if !now.live && s.Kind != syntax.EmptyStmt {
			rest := s.To(list[len(list)-1].Span)
			w.analysis.Fade("unreachable", rest, "nothing leads to this code, so it never runs")
			return dead
		}
		now = w.statement(s, now)
	}
	return now
}

// statement gives the state after s, from the state before it.
func (w *walker) statement(s *syntax.Stmt, now state) state {
	switch s.Kind {
	case syntax.EmptyStmt:
	case syntax.BlockStmt:
		return w.statements(now, s.List...)
	case syntax.DeclareStmt:
		for _, v := range s.Variables {
			now = w.declare(v, now)
		}
	case syntax.AssignStmt:
		onlyWrites := s.Op == "" && s.Target.Kind == syntax.NameExpr
		if !onlyWrites {
			w.read(s.Target, now)
		}
		w.read(s.Value, now)
		return w.mark(s.Target.Variable, now, isSet)
	case syntax.ExprStmt:
		w.read(s.Value, now)
	case syntax.IfStmt:
		yes, no := w.test(s.Value, now)
		if s.Else != nil {
			no = w.statements(no, s.Else)
		}
		return w.statements(yes, s.Body).join(no)
	case syntax.LoopStmt:
		return w.loop(s, now)
	case syntax.BreakStmt:
		loop := w.loops[len(w.loops)-1]
		loop.leaving = loop.leaving.join(now)
		return dead
	case syntax.ContinueStmt:
		loop := w.loops[len(w.loops)-1]
		loop.continuing = loop.continuing.join(now)
		return dead
	case syntax.ReturnStmt:
		if s.Value != nil {
			w.read(s.Value, now)
		} else if w.needsResult() {
			w.missingReturn(s.Span, "this returns no value, so %s gives 0")
		}
		return dead
	}
	return now
}

func (w *walker) loop(s *syntax.Stmt, now state) state {
	now = w.statements(now, s.List...)
	yes, no := w.test(s.Value, now)
	loop := &exits{leaving: no, continuing: dead}
	w.loops = append(w.loops, loop)
	end := w.statements(yes, s.Body)
	w.loops = w.loops[:len(w.loops)-1]

	again := end.join(loop.continuing)
	if again.live {
		w.statements(again, s.Steps...)
	}
	return loop.leaving
}

// test gives the states in which a condition holds and fails. An absent one holds.
func (w *walker) test(condition *syntax.Expr, now state) (yes, no state) {
	if condition == nil {
		return now, dead
	}
	w.read(condition, now)
	switch {
	case !condition.Constant:
		return now, now
	case condition.Value != 0:
		return now, dead
	}
	return dead, now
}

func (w *walker) declare(v *syntax.Variable, now state) state {
	startsUnset := v.Type == syntax.Int && (v.Init == nil || v.ReadsItself)
	if startsUnset {
		w.bitOf[v] = len(w.bitOf)
		now = w.mark(v, now, isUnset)
	}
	for _, value := range v.InitialValues() {
		w.read(value, now)
		now = w.mark(v, now, isSet)
	}
	return now
}

// bit finds a variable's place in a state, if it is being watched.
func (w *walker) bit(v *syntax.Variable) (index int, watched bool) {
	index, ok := w.bitOf[v]
	return index, ok && index != reported
}

func (w *walker) mark(v *syntax.Variable, now state, value uint) state {
	index, watched := w.bit(v)
	if watched {
		now.unset = new(big.Int).SetBit(now.unset, index, value)
	}
	return now
}

// read warns of each local in e that may be unset.
func (w *walker) read(e *syntax.Expr, now state) {
	v := e.Variable
	index, watched := w.bit(v)
	if watched && now.unset.Bit(index) == isUnset {
		w.bitOf[v] = reported
		report := w.analysis.Warn("unset-variable", e.Name.Span, "%s may not have been set yet, and is then 0; Java would refuse this", v.Name).
			Note(v.Span, "its declaration")
		if v.Init == nil {
			report.Fix("start "+v.Name+" at 0", source.Insert(v.Span.End, " = 0"))
		}
	}
	for _, operand := range e.Operands() {
		w.read(operand, now)
	}
}
