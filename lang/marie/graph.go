package marie

import "lectern/vm/marie"

// signs is a set of the signs that AC can have.
type signs uint8

const anySign signs = 7

// passing gives the signs that each of Skipcond's tests skips on.
var passing = [4]signs{1, 2, 4, 5}

// A walk follows control from the origin, through skips, calls and returns.
type walk struct {
	*program
	// prune leaves out a skip's branch that the sign of AC rules out.
	prune bool
	signs []signs // at each word; none if it is not reached
	work  []*statement

	waiting map[int][]*statement // the calls through each cell that has no known return yet
	returns map[int]bool
	// lost is set when control goes somewhere that cannot be worked out.
	lost  bool
	exits []exit
}

// An exit is a way out of the code.
type exit struct {
	from   *statement // nil at the start
	to     int
	jumped bool
}

func (p *program) walk(prune bool) *walk {
	w := &walk{program: p, prune: prune, signs: make([]signs, len(p.words)), waiting: map[int][]*statement{}, returns: map[int]bool{}}
	w.enter(exit{to: p.origin}, anySign)
	for len(w.work) > 0 {
		s := w.work[len(w.work)-1]
		w.work = w.work[:len(w.work)-1]
		w.leave(s)
	}
	return w
}

func (w *walk) reaches(s *statement) bool { return w.signs[s.addr-w.origin] != 0 }

func (w *walk) enter(e exit, ac signs) {
	s := w.at(e.to % marie.MemorySize)
	switch {
	case ac == 0:
	case s == nil || s.role == dataWord:
		w.exits = append(w.exits, e)
	case ac&^w.signs[s.addr-w.origin] != 0:
		w.signs[s.addr-w.origin] |= ac
		w.work = append(w.work, s)
	}
}

func (w *walk) leave(s *statement) {
	op, x := s.decode()
	ac, next := w.signs[s.addr-w.origin], exit{from: s, to: s.addr + 1}
	rewritten := w.usesOf(s)&isStored != 0
	switch {
	case s.role == unknownWord || rewritten && (op == marie.Jump || op == marie.JumpI || op == marie.Halt) && s.role == codeWord:
		w.lost = true
	case rewritten: // it may become a jump, so it vouches only for code after it
		if after := w.at(next.to); after != nil && after.role != dataWord {
			w.enter(next, anySign)
		}
		w.lost = w.lost || s.role == slotWord || op == marie.JnS || op == marie.Skipcond
	case op == marie.Halt:
	case op == marie.Jump:
		w.enter(exit{s, x, true}, ac)
	case op == marie.JnS:
		w.call(s, x)
	case op == marie.JumpI:
		w.jumpVia(s, x)
	case op == marie.Skipcond && w.prune:
		w.enter(next, ac&^passing[x>>10])
		w.enter(exit{from: s, to: s.addr + 2}, ac&passing[x>>10])
	case op == marie.Skipcond:
		w.enter(next, ac)
		w.enter(exit{from: s, to: s.addr + 2}, ac)
	case op == marie.Store || op == marie.StoreI || op == marie.Output:
		w.enter(next, ac)
	case op == marie.LoadImmi && x == 0:
		w.enter(next, passing[1])
	default:
		w.enter(next, anySign)
	}
}

// entryOf is where a call through a cell goes on. If the cell is an instruction,
// that is a mistake of its own, and it is where the student meant.
func (p *program) entryOf(cell int) int {
	if p.lacksReturnCell(cell) {
		return cell
	}
	return cell + 1
}

// lacksReturnCell reports whether a cell is an instruction that does work, and
// not a placeholder: JnS 0, or a Halt that is returned through.
func (p *program) lacksReturnCell(cell int) bool {
	switch s := p.at(cell); {
	case s == nil || s.role != codeWord || !s.is(instruction):
		return false
	case s.isOp(marie.Halt):
		return p.uses[cell]&isJumpedVia == 0
	case s.target != nil:
		return s.target.Addr != cell
	default:
		return s.operand.Text == "" || s.word%marie.MemorySize != 0 || s.isOp(marie.Skipcond)
	}
}

func (w *walk) call(s *statement, cell int) {
	w.enter(exit{s, w.entryOf(cell), true}, anySign)
	if w.returns[cell] || w.uses[cell]&isRead != 0 { // a copy of the cell may be returned through
		w.comeBack(s, cell)
	} else {
		w.waiting[cell] = append(w.waiting[cell], s)
	}
}

func (w *walk) comeBack(call *statement, cell int) {
	// A subroutine that changes its return address may step over data after the call.
	if after := w.at(call.addr + 1); w.uses[cell]&(isStored|isRead) == 0 || after != nil && after.role != dataWord {
		w.enter(exit{from: call, to: call.addr + 1}, anySign)
	} else {
		w.lost = true
	}
}

func (w *walk) jumpVia(s *statement, cell int) {
	pointer, used := w.at(cell), w.uses[cell]
	switch {
	case used&isCalled != 0:
		w.returns[cell] = true
		for _, call := range w.waiting[cell] {
			w.comeBack(call, cell)
		}
		delete(w.waiting, cell)
		w.lost = w.lost || used&isStored != 0
	case pointer != nil && pointer.target != nil && used&isStored == 0 && !w.storesIndirectly:
		w.enter(exit{s, pointer.target.Addr, true}, anySign)
	default:
		w.lost = true
	}
}

// successors lists where control goes on within a subroutine: over a call, and
// nowhere from a return.
func (p *program) successors(s *statement) (next [2]*statement) {
	switch op, x := s.decode(); {
	case s.role == slotWord:
		next[0] = p.at(s.addr + 1)
	case s.role != codeWord || op == marie.Halt || op == marie.JumpI:
	case op == marie.Jump:
		next[0] = p.at(x)
	case op == marie.Skipcond:
		next = [2]*statement{p.at(s.addr + 1), p.at(s.addr + 2)}
	default:
		next[0] = p.at(s.addr + 1)
	}
	return next
}

// search visits each word that successors leads to, and goes on from those for
// which visit returns true.
func (p *program) search(start *statement, visit func(*statement) bool) {
	p.searches++
	for work := []*statement{start}; len(work) > 0; {
		s := work[len(work)-1]
		if work = work[:len(work)-1]; s != nil && s.searched != p.searches {
			if s.searched = p.searches; visit(s) {
				next := p.successors(s)
				work = append(work, next[1], next[0])
			}
		}
	}
}
