package marie

import (
	"lectern/lang/source"
	"lectern/vm/marie"
)

// checkFlow reports what only following the program shows. Every warning needs
// a path from the start, and every hint the certainty that there is none. So
// warnings come from a walk that rules out what it can, and hints from one that
// takes both sides of every skip.
func (p *program) checkFlow() {
	fitsMemory := !p.cutShort && p.end() <= marie.MemorySize
	if len(p.words) == 0 || !fitsMemory {
		return
	}
	p.classify()
	p.nameSubroutines()

	possible := p.walk(possibleBranches)
	possible.checkExits()
	possible.checkOperands()
	possible.checkEffects()
	possible.checkRecursion()
	possible.checkAccumulator()

	if !p.analysis.Failed() {
		p.walk(allBranches).fadeUnreached()
		p.labels.FadeUnused(p.origin)
	}
}

// nameOf is what a message calls an address.
func (p *program) nameOf(addr int) string {
	s := p.at(addr)
	if s != nil && s.hasLabel() {
		return s.label.Text
	}
	return "address " + marie.Literal(uint16(addr))
}

// fadeUnreached fades the instructions that neither run nor serve as data.
func (w *walk) fadeUnreached() {
	sawEveryPath := !w.lost && len(w.exits) == 0
	if !sawEveryPath {
		return
	}
	needed := make([]bool, len(w.words))
	for i, s := range w.words {
		followsNeeded := i > 0 && needed[i-1]
		needed[i] = w.reaches(s) || w.mayBeData(s, followsNeeded)
	}
	w.analysis.FadeUnreached(needed, func(i int) source.Span { return w.words[i].code() })
}

// mayBeData reports whether a word can have a purpose without ever running.
func (p *program) mayBeData(s *statement, followsNeeded bool) bool {
	usedAsData := p.usesOf(s).any(^isJumpedTo)
	if s.role != codeWord || usedAsData {
		return true
	}
	if !s.isOp(marie.JnS) {
		return false
	}
	// The word of JnS X is the address of X, alone or in a table.
	before := p.before(s)
	followsEndOfCode := before.isOp(marie.Halt) || before.isOp(marie.Jump)
	return s.hasLabel() || followsNeeded && !followsEndOfCode
}
