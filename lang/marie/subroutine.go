package marie

import (
	"slices"

	"lectern/lang"
	"lectern/lang/diag"
	"lectern/vm/marie"
)

// nameSubroutines gives each label the kind that its use shows, and each
// subroutine its text: from its return cell to the last instruction of the run
// of code that follows.
func (p *program) nameSubroutines() {
	for _, l := range p.labels.All {
		s, next := p.at(l.Addr), p.at(l.Addr+1)
		switch {
		case s == nil:
		case next != nil && next.role != dataWord && p.isReturnCell(s):
			l.Kind, l.Extent = lang.Procedure, l.Extent.To(p.endOf(s).code())
		case s.role == dataWord:
			l.Kind = lang.Variable
		}
	}
	for i, r := range p.a.Refs {
		if r.Role == lang.Calls && p.statementAt(r.Span.Start).role == dataWord {
			p.a.Refs[i].Role = lang.Reads
		}
	}
}

func (p *program) endOf(cell *statement) *statement {
	last, furthest := cell, cell.addr+1
	for s := p.at(cell.addr + 1); s != nil && s.addr <= furthest && (s.addr == cell.addr+1 || !p.isReturnCell(s)); s = p.at(s.addr + 1) {
		if s.role != dataWord {
			last = s
		}
		for _, next := range p.successors(s) {
			if next != nil {
				furthest = max(furthest, next.addr)
			}
		}
	}
	return last
}

// innerCalls lists the calls of a subroutine after which it can still return.
func (p *program) innerCalls(cell int) []*statement {
	var body, calls []*statement
	p.search(p.at(p.entryOf(cell)), func(s *statement) bool {
		if body = append(body, s); s.isOp(marie.JnS) && p.usesOf(s)&isStored == 0 {
			calls = append(calls, s)
		}
		return true
	})
	if len(calls) == 0 {
		return nil
	}
	before, returning := map[*statement][]*statement{}, map[*statement]bool{}
	var work []*statement
	for _, s := range body {
		for _, next := range p.successors(s) {
			before[next] = append(before[next], s)
		}
		if s.isOp(marie.JumpI) && int(s.word%marie.MemorySize) == cell {
			work = append(work, s)
		}
	}
	for i := 0; i < len(work); i++ {
		if s := work[i]; !returning[s] {
			returning[s], work = true, append(work, before[s]...)
		}
	}
	return slices.DeleteFunc(calls, func(s *statement) bool { return !returning[s] })
}

// checkRecursion warns of a call that overwrites a return address that is
// still needed, and that nothing copies.
func (w *walk) checkRecursion() {
	done, warned := map[int]bool{}, map[*statement]bool{}
	var active []*statement
	var follow func(call *statement)
	follow = func(call *statement) {
		_, cell := call.decode()
		if i := slices.IndexFunc(active, func(s *statement) bool { return s.word == call.word }); i >= 0 {
			for _, s := range append([]*statement{call}, active[i+1:]...) {
				if _, x := s.decode(); w.uses[x]&(isRead|isPointedAt) == 0 && !warned[s] {
					warned[s] = true
					w.a.Warn("recursive-call", s.code(), "this calls %s while it is still running, which overwrites the address that it has to return to; save its return cell first", w.nameOf(x))
					break
				}
			}
		}
		if done[cell] {
			return
		}
		done[cell], active = true, append(active, call)
		for _, inner := range w.innerCalls(cell) {
			if w.reaches(inner) {
				follow(inner)
			}
		}
		active = active[:len(active)-1]
	}
	for _, s := range w.words {
		if s.isOp(marie.JnS) && w.reaches(s) {
			follow(s)
		}
	}
}

// scanAccumulator follows control until AC is set. It reports whether AC is
// used before that, and whether a JumpI comes before that.
func (p *program) scanAccumulator(start *statement) (used, returns bool) {
	p.search(start, func(s *statement) bool {
		if s.role != codeWord || used {
			return false
		}
		switch op, _ := s.decode(); op {
		case marie.Jump:
			return true
		case marie.JumpI:
			returns = true
		case marie.Store, marie.StoreI, marie.Add, marie.AddI, marie.Subt, marie.Output, marie.Skipcond:
			used = true
		default:
		}
		return false
	})
	return used, returns
}

// checkAccumulator notes the calls that count on JnS to keep AC.
func (w *walk) checkAccumulator() {
	if w.dialect.tool != 0 {
		return
	}
	mended := map[int]bool{}
	for _, s := range w.words {
		if _, cell := s.decode(); s.isOp(marie.JnS) && w.reaches(s) && !w.lacksReturnCell(cell) {
			used, untouched := w.scanAccumulator(w.at(cell + 1))
			if !used && untouched {
				used, _ = w.scanAccumulator(w.at(s.addr + 1))
			}
			if used && !mended[cell] && len(mended) < diag.MaxDiagnostics {
				mended[cell] = true
				w.note(acrossCall, s, s.code(), w.passInMemory(cell, len(mended) == 1)...)
			} else if used {
				w.note(acrossCall, s, s.code())
			}
		}
	}
}
