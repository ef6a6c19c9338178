package marie

import (
	"strings"

	"lectern/internal/words"
	"lectern/vm/marie"
)

// signs is a set of the signs that AC can have.
type signs uint8

const (
	negative signs = 1 << iota
	zero
	positive

	noSign  signs = 0
	anySign       = negative | zero | positive
)

// skipsOn gives the signs that make a Skipcond skip.
func skipsOn(skip *statement) signs {
	const testShift = 10 // the operand's top two bits choose the test
	return [...]signs{negative, zero, positive, negative | positive}[skip.address()>>testShift]
}

// branches says which sides of a skip a walk takes.
type branches uint8

const (
	allBranches      branches = iota
	possibleBranches          // only those that the sign of AC allows
)

// A walk follows control from the origin, through skips, calls and returns. It
// runs the program on the sign of AC in place of its value:
//
//	Input         / before it, AC may be - 0 +
//	Skipcond 000  / - 0 +
//	Skipcond 000  /   0 +   a negative AC has skipped this line
//	Halt          / - 0 +
//	X, DEC 1      /         never reached: the second Skipcond cannot skip
//
// A word is visited again only when its set of signs grows. That can happen at
// most three times, so the walk ends however the program loops.
type walk struct {
	*program
	branches branches
	signs    []signs      // before each word; noSign if it is not reached
	work     []*statement // the words whose signs have grown since their last visit

	// The word after a call is reached only once the subroutine is seen to return.
	returns [marie.MemorySize]bool // by return cell
	waiting map[int][]*statement   // the calls through each cell with no known return yet

	exits []edge // those that lead to data, or out of the program
	lost  bool   // whether control goes somewhere that cannot be worked out
}

// An edge is one move of control.
type edge struct {
	from   *statement // nil at the start
	to     int
	jumped bool
}

func stepFrom(s *statement) edge         { return edge{from: s, to: s.addr + 1} }
func skipFrom(s *statement) edge         { return edge{from: s, to: s.addr + 2} }
func jumpFrom(s *statement, to int) edge { return edge{from: s, to: to, jumped: true} }

func (p *program) walk(taken branches) *walk {
	w := &walk{
		program:  p,
		branches: taken,
		signs:    make([]signs, len(p.words)),
		waiting:  map[int][]*statement{},
	}
	w.follow(edge{to: p.origin}, anySign)
	for len(w.work) > 0 {
		w.visit(pop(&w.work))
	}
	return w
}

// pop takes the last item off a stack.
func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	s := (*stack)[last]
	*stack = (*stack)[:last]
	return s
}

func (w *walk) signsAt(s *statement) signs { return w.signs[s.addr-w.origin] }

func (w *walk) reaches(s *statement) bool { return w.signsAt(s) != noSign }

// follow carries the signs of AC along an edge.
func (w *walk) follow(e edge, ac signs) {
	if ac == noSign {
		return // no run takes this edge
	}
	s := w.destination(e)
	if !s.mayRun() {
		w.exits = append(w.exits, e)
		return
	}
	merged := w.signsAt(s) | ac
	if merged != w.signsAt(s) {
		w.signs[s.addr-w.origin] = merged
		w.work = append(w.work, s)
	}
}

// visit follows every edge out of a word.
func (w *walk) visit(s *statement) {
	switch {
	case s.role == unknownWord:
		w.visitBroken(s)
	case w.usesOf(s).any(isStored):
		w.visitRewritten(s)
	default:
		w.visitInstruction(s)
	}
}

// visitBroken goes on past a line with an error, so that later warnings need not
// wait. Unless the line is sure to go on, it vouches only for an instruction
// after it, and never for an exit.
func (w *walk) visitBroken(s *statement) {
	w.lost = true
	next := w.after(s)
	precedesCode := next.mayRun() && next.is(instruction) && !w.usesOf(next).any(isCalled|isJumpedVia)
	switch {
	case s.mnemonic == nil && mayBeEnding(s.name.Text):
	case s.mnemonic == nil || s.opcode() == marie.JnS || s.opcode() == marie.Skipcond:
		if precedesCode {
			w.follow(stepFrom(s), anySign)
		}
	case s.opcode() != marie.Jump && s.opcode() != marie.JumpI:
		w.follow(stepFrom(s), anySign)
	}
}

// mayBeEnding reports whether an unknown name may stand for an instruction that does not go on to the next.
func mayBeEnding(name string) bool {
	return words.Nearest(name, []string{"Halt", "Jump", "JumpI"}) != "" || strings.HasPrefix(strings.ToLower(name), "jump")
}

// visitRewritten handles a word that the program stores into. It may become a
// jump, so it vouches only for code after it, and never for an exit.
func (w *walk) visitRewritten(s *statement) {
	if s.neverFallsThrough() {
		w.lost = true
		return
	}
	if w.after(s).mayRun() {
		w.follow(stepFrom(s), anySign)
	}
	mayGoElsewhere := s.role == slotWord || s.isOp(marie.JnS) || s.isOp(marie.Skipcond)
	if mayGoElsewhere {
		w.lost = true
	}
}

func (w *walk) visitInstruction(s *statement) {
	ac := w.signsAt(s)
	switch s.opcode() {
	case marie.Halt:
	case marie.Jump:
		w.follow(jumpFrom(s, s.address()), ac)
	case marie.JnS:
		w.visitCall(s)
	case marie.JumpI:
		w.visitIndirectJump(s)
	case marie.Skipcond:
		w.visitSkip(s, ac)
	case marie.Store, marie.StoreI, marie.Output: // these keep AC
		w.follow(stepFrom(s), ac)
	case marie.LoadImmi:
		loaded := anySign
		if s.address() == 0 { // Clear
			loaded = zero
		}
		w.follow(stepFrom(s), loaded)
	default:
		w.follow(stepFrom(s), anySign)
	}
}

func (w *walk) visitSkip(skip *statement, ac signs) {
	stepping, skipping := ac, ac
	if w.branches == possibleBranches {
		stepping &^= skipsOn(skip)
		skipping &= skipsOn(skip)
	}
	w.follow(stepFrom(skip), stepping)
	w.follow(skipFrom(skip), skipping)
}

func (w *walk) visitCall(call *statement) {
	cell := call.address()
	w.follow(jumpFrom(call, w.entryOf(cell)), anySign)

	mayReturnThroughCopy := w.uses[cell].any(isRead)
	if w.returns[cell] || mayReturnThroughCopy {
		w.returnTo(call)
	} else {
		w.waiting[cell] = append(w.waiting[cell], call)
	}
}

func (w *walk) returnTo(call *statement) {
	// A subroutine that changes its return address may step over data after the call.
	mayChangeReturn := w.uses[call.address()].any(isStored | isRead)
	if mayChangeReturn && !w.after(call).mayRun() {
		w.lost = true
		return
	}
	w.follow(stepFrom(call), anySign)
}

func (w *walk) visitIndirectJump(jump *statement) {
	cell := jump.address()
	pointer := w.at(cell)
	holdsLabel := pointer != nil && pointer.target != nil
	mayChange := w.uses[cell].any(isStored) || w.storesIndirectly
	switch {
	case w.uses[cell].any(isCalled):
		w.returnThrough(cell)
	case holdsLabel && !mayChange:
		w.follow(jumpFrom(jump, pointer.target.Addr), anySign)
	default:
		w.lost = true
	}
}

// returnThrough lets every call through a cell go on.
func (w *walk) returnThrough(cell int) {
	w.returns[cell] = true
	for _, call := range w.waiting[cell] {
		w.returnTo(call)
	}
	delete(w.waiting, cell)
	if w.uses[cell].any(isStored) {
		w.lost = true
	}
}
