package marie

import (
	"math"
	"slices"

	"lectern/vm/marie"
)

// A flagRun runs the program on what can be known without its input: constants,
// and flags, which are the tested words while they hold small numbers. It finds
// the subroutines that can be called while they are running. There are only so
// many states, so it ends; if they are too many, it gives up.
type flagRun struct {
	*program
	flags     []int // their addresses
	seen      map[flagState]bool
	work      []flagState
	reentered map[int]bool // by return cell
	gaveUp    bool
}

const (
	mostFlags     = 16
	mostDepth     = 12
	mostStates    = 20_000
	largestFlag   = 2
	unknownNumber = math.MinInt32
)

type flagState struct {
	pc    int
	ac    int32
	flags [mostFlags]int32
	calls [mostDepth]*statement // those that have not returned, outermost first
	depth int
}

func (p *program) runOnFlags() *flagRun {
	r := &flagRun{program: p, flags: p.testedWords(), seen: map[flagState]bool{}, reentered: map[int]bool{}}
	start := flagState{pc: p.origin, ac: unknownNumber}
	for i, addr := range r.flags {
		start.flags[i] = int32(int16(p.at(addr).word))
	}
	r.goTo(start, p.origin)
	for len(r.work) > 0 && !r.gaveUp {
		r.step(pop(&r.work))
	}
	return r
}

// rulesOut reports whether the run has shown that no call of a cycle re-enters its subroutine.
func (r *flagRun) rulesOut(cycle []*statement) bool {
	reenters := func(call *statement) bool { return r.reentered[call.address()] }
	return !r.gaveUp && !slices.ContainsFunc(cycle, reenters)
}

// testedWords lists the variables that are read just before a Skipcond.
func (p *program) testedWords() []int {
	var tested []int
	for _, s := range p.words {
		isTest := p.after(s).isOp(marie.Skipcond) || p.at(s.addr+2).isOp(marie.Skipcond)
		if !isTest || s.role != codeWord || operandUses[s.opcode()] != isRead {
			continue
		}
		addr := s.address()
		isVariable := p.changesOnlyByName(addr) && p.uses[addr].any(isStored)
		if isVariable && len(tested) < mostFlags && !slices.Contains(tested, addr) {
			tested = append(tested, addr)
		}
	}
	return tested
}

// changesOnlyByName reports whether there is data at an address, which no pointer or call is seen to reach.
func (p *program) changesOnlyByName(addr int) bool {
	s := p.at(addr)
	return s != nil && s.is(number) && !s.broken && !p.uses[addr].any(isPointedAt|isCalled)
}

func (r *flagRun) goTo(state flagState, pc int) {
	state.pc = pc
	if !r.seen[state] {
		r.seen[state] = true
		r.work = append(r.work, state)
	}
	if len(r.seen) > mostStates {
		r.gaveUp = true
	}
}

func (r *flagRun) valueAt(state flagState, addr int) int32 {
	flag := slices.Index(r.flags, addr)
	switch {
	case flag >= 0:
		return state.flags[flag]
	case r.changesOnlyByName(addr) && !r.uses[addr].any(isStored):
		return int32(int16(r.at(addr).word))
	default:
		return unknownNumber
	}
}

func (r *flagRun) step(state flagState) {
	s := r.at(state.pc)
	if !s.mayRun() {
		return
	}
	if s.role != codeWord || r.usesOf(s).any(isStored) {
		r.gaveUp = true
		return
	}
	switch s.opcode() {
	case marie.Halt:
	case marie.Jump:
		r.goTo(state, s.address())
	case marie.JnS:
		r.call(state, s)
	case marie.JumpI:
		r.leave(state, s.address())
	case marie.Skipcond:
		if signsOf(state.ac)&skipsOn(s) != noSign {
			r.goTo(state, s.addr+2)
		}
		if signsOf(state.ac)&^skipsOn(s) != noSign {
			r.goTo(state, s.addr+1)
		}
	default:
		r.goTo(r.calculate(state, s), s.addr+1)
	}
}

func signsOf(value int32) signs {
	switch {
	case value == unknownNumber:
		return anySign
	case value < 0:
		return negative
	case value == 0:
		return zero
	default:
		return positive
	}
}

// calculate gives the state after an instruction that goes on to the next.
func (r *flagRun) calculate(state flagState, s *statement) flagState {
	operand := r.valueAt(state, s.address())
	areKnown := state.ac != unknownNumber && operand != unknownNumber
	switch {
	case s.isOp(marie.Store):
		flag := slices.Index(r.flags, s.address())
		if flag >= 0 && state.ac >= -largestFlag && state.ac <= largestFlag {
			state.flags[flag] = state.ac
		} else if flag >= 0 {
			state.flags[flag] = unknownNumber
		}
	case s.keepsAccumulator():
	case s.isOp(marie.Load):
		state.ac = operand
	case s.isOp(marie.LoadImmi):
		state.ac = int32(s.address())
	case s.isOp(marie.Add) && areKnown:
		state.ac = int32(int16(state.ac + operand))
	case s.isOp(marie.Subt) && areKnown:
		state.ac = int32(int16(state.ac - operand))
	default:
		state.ac = unknownNumber
	}
	return state
}

// depthOf is the place in calls of the running call through a cell, or -1.
func (state *flagState) depthOf(cell int) int {
	return slices.IndexFunc(state.calls[:state.depth], func(call *statement) bool { return call.address() == cell })
}

func (r *flagRun) call(state flagState, call *statement) {
	cell := call.address()
	state.ac = unknownNumber // the tools differ on it
	switch {
	case state.depthOf(cell) >= 0:
		// Go on as if the call had returned, and had changed every flag.
		r.reentered[cell] = true
		for i := range r.flags {
			state.flags[i] = unknownNumber
		}
		r.goTo(state, call.addr+1)
	case state.depth == mostDepth:
		r.gaveUp = true
	default:
		state.calls[state.depth] = call
		state.depth++
		r.goTo(state, r.entryOf(cell))
	}
}

func (r *flagRun) leave(state flagState, cell int) {
	depth := state.depthOf(cell)
	if depth < 0 {
		r.gaveUp = true // a computed jump
		return
	}
	call := state.calls[depth]
	clear(state.calls[depth:])
	state.depth = depth
	r.goTo(state, call.addr+1)
}
