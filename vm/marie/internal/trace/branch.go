package trace

import "lectern/vm/marie/internal/core"

// compileTest takes a Skipcond, if one comes next, as the op's test.
func (p *path) compileTest(o *op) {
	opcode, condition := p.peek()
	if opcode != core.Skipcond || !p.knowsMBR {
		return
	}
	o.leaveIf, o.exit = p.fork(condition)
	p.compileSecondTest(o)
}

// fork takes a Skipcond and goes on along the likelier way. It returns the
// values of AC for which the program goes the other way, and the exit there.
func (p *path) fork(condition uint16) (interval, edge) {
	p.take()

	// The op tests AC without what is owed to it, so the interval moves instead.
	skips := core.SkipRange(condition)
	skipIf := interval{
		low:    core.Widen(skips.First) - p.behind.owed,
		length: core.Widen(skips.Count),
	}

	skipping := *p
	skipping.pc = core.After(p.pc)
	skipping.followJumps()
	staying := *p
	staying.followJumps()

	if skipping.isLikelierThan(&staying) {
		*p = skipping
		return skipIf.opposite(), staying.exit()
	}
	*p = staying
	return skipIf, skipping.exit()
}

// isLikelierThan guesses which way a fork goes more often. A call, a return or
// a Halt is mostly skipped. Otherwise the lower address wins, since it is round
// a loop, or in the first arm of a choice.
func (p *path) isLikelierThan(other *path) bool {
	if p.goesAway() != other.goesAway() {
		return other.goesAway()
	}
	return p.pc < other.pc
}

// goesAway reports whether the next instruction is a call, a return or a Halt.
func (p *path) goesAway() bool {
	opcode, _ := core.Decode(p.state.Memory.Word(p.pc))
	return opcode == core.JnS || opcode == core.JumpI || opcode == core.Halt
}

// compileSecondTest takes another test of the same value, as a range check has,
// if the values that leave still form one interval. The likely way then costs one
// comparison, and the op leaves to a pair of ops that tell the two exits apart.
func (p *path) compileSecondTest(o *op) {
	ahead := *p
	ahead.oweConstants()
	opcode, condition := ahead.peek()
	if opcode != core.Skipcond {
		return
	}
	secondLeaveIf, secondExit := ahead.fork(condition)
	either, isOneInterval := union(o.leaveIf, secondLeaveIf)
	if !isOneInterval {
		return
	}
	*p = ahead

	chooser := p.testOp(o.leaveIf, o.exit)
	chooser.next = p.testOp(always, secondExit)
	o.leaveIf = either
	o.exit = edge{to: chooser} // of no steps, so no run ends on it
}
