package joshjava

import (
	"math/big"

	"lectern/lang/source"
)

// A state is what is known at a point of a procedure, by Java's rules.
type state struct {
	live  bool
	unset *big.Int // a bit for each local that some path has not set; never changed
}

var dead = state{unset: new(big.Int)}

func (s state) join(t state) state { return state{s.live || t.live, new(big.Int).Or(s.unset, t.unset)} }

// A flow follows the paths through one procedure.
type flow struct {
	*program
	proc   *procedure
	bits   map[*variable]int
	breaks []struct{ out, next state }
}

func (p *program) checkFlow() {
	for _, proc := range p.procedures {
		f := &flow{program: p, proc: proc, bits: map[*variable]int{}}
		if f.statement(proc.body, state{true, dead.unset}).live && f.needsResult() {
			end := source.Span{Start: proc.body.End - 1, End: proc.body.End}
			p.a.Warn("missing-return", end, "%s can get here without a return, and then gives 0", proc.Name).
				Note(proc.valueUsed.Span, "its result is used here")
		}
		if !proc.called && proc != p.main {
			p.a.Fade("unused-name", proc.Span, "%s is never called", proc.Name)
		}
	}
	names := map[string]bool{}
	for _, s := range p.a.Symbols {
		names[s.Name] = true
	}
	for _, s := range p.a.Symbols {
		if v := p.variableOf[s]; v != nil {
			p.checkVariable(v, names)
		}
	}
}

func (p *program) checkVariable(v *variable, names map[string]bool) {
	if !v.read {
		p.a.Fade("unused-name", v.Span, "%s is never read", v.Name)
	}
	name, rule := v.recased(), "a local starts with a small letter"
	if v.owner == nil {
		rule = "a global starts with a capital"
	}
	if name == v.Name {
		return
	}
	if d := p.a.Warn("name-case", v.Span, "in JoshJava %s", rule); d != nil && !names[name] && !keywords[name] {
		d.Fix("rename it to "+name, p.a.Renaming(&v.Symbol, name)...)
	}
}

func (f *flow) needsResult() bool { return f.proc.result == intValue && f.proc.valueUsed != nil }

func (f *flow) statements(list []*stmt, s state) state {
	for i, item := range list {
		if !s.live && item.kind != emptyStmt {
			f.a.Fade("unreachable", item.To(list[len(list)-1].Span), "nothing leads to this code, so it never runs")
			return dead
		}
		s = f.statement(list[i], s)
	}
	return s
}

// statement gives the state after a statement that is reached in the state s.
func (f *flow) statement(item *stmt, s state) state {
	switch item.kind {
	case blockStmt:
		return f.statements(item.list, s)
	case declareStmt:
		for _, v := range item.variables {
			s = f.declare(v, s)
		}
	case assignStmt:
		if item.op != "" || item.target.kind != nameExpr {
			f.read(item.target, s)
		}
		f.read(item.value, s)
		return f.mark(item.target.variable, s, 0)
	case ifStmt:
		yes, no := f.test(item.value, s)
		if item.otherwise != nil {
			no = f.statements([]*stmt{item.otherwise}, no)
		}
		return f.statements([]*stmt{item.body}, yes).join(no)
	case loopStmt:
		return f.loop(item, s)
	case breakStmt, continueStmt:
		if to := &f.breaks[len(f.breaks)-1]; item.kind == breakStmt {
			to.out = to.out.join(s)
		} else {
			to.next = to.next.join(s)
		}
		return dead
	case returnStmt:
		if f.read(item.value, s); item.value == nil && f.needsResult() {
			f.a.Warn("missing-return", item.Span, "this returns no value, so %s gives 0", f.proc.Name).
				Note(f.proc.valueUsed.Span, "its result is used here")
		}
		return dead
	default:
		f.read(item.value, s)
	}
	return s
}

func (f *flow) declare(v *variable, s state) state {
	if v.is == intValue && (v.init == nil || v.readsItself) {
		f.bits[v] = len(f.bits)
		s = f.mark(v, s, 1)
	}
	for _, e := range v.initialValues() {
		f.read(e, s)
		s = f.mark(v, s, 0)
	}
	return s
}

func (f *flow) mark(v *variable, s state, unset uint) state {
	if bit, ok := f.bits[v]; ok && bit >= 0 {
		s.unset = new(big.Int).SetBit(s.unset, bit, unset)
	}
	return s
}

func (f *flow) loop(item *stmt, s state) state {
	yes, no := f.test(item.value, f.statements(item.list, s))
	f.breaks = append(f.breaks, struct{ out, next state }{no, dead})
	end := f.statements([]*stmt{item.body}, yes)
	exits := f.breaks[len(f.breaks)-1]
	if f.breaks = f.breaks[:len(f.breaks)-1]; end.live || exits.next.live {
		f.statements(item.steps, end.join(exits.next))
	}
	return exits.out
}

// test gives the states in which a condition holds and fails. An absent one holds.
func (f *flow) test(e *expr, s state) (yes, no state) {
	switch f.read(e, s); {
	case e == nil || e.constant && e.value != 0:
		return s, dead
	case e.constant:
		return dead, s
	}
	return s, s
}

func (f *flow) read(e *expr, s state) {
	if e == nil {
		return
	}
	v := e.variable
	if bit, ok := f.bits[v]; ok && bit >= 0 && s.unset.Bit(bit) == 1 {
		f.bits[v] = -1 // once is enough
		d := f.a.Warn("unset-variable", e.name.Span, "%s may not have been set yet, and is then 0; Java would refuse this", v.Name).Note(v.Span, "its declaration")
		if v.init == nil {
			d.Fix("start "+v.Name+" at 0", source.Insert(v.Span.End, " = 0"))
		}
	}
	for _, part := range e.parts() {
		f.read(part, s)
	}
}
