package marie

import "lectern/vm/marie"

// lookahead is the most instructions between a value and what replaces it.
const lookahead = 8

// checkEffects warns of a value that is replaced before anything reads it. It
// follows only the one path that every run takes: a skip, a call, a return or a
// Halt may need the value, and so ends the search. Input may discard a value on
// purpose, and textbooks write Clear before Load, so neither is ever reported.
func (w *walk) checkEffects() {
	for _, s := range w.words {
		if !w.isPlain(s) || !w.reaches(s) {
			continue
		}
		switch s.opcode() {
		case marie.Load, marie.LoadI, marie.LoadImmi, marie.Add, marie.AddI, marie.Subt:
			w.checkValueInAC(s)
		case marie.Store:
			w.checkStoredValue(s)
		default:
		}
	}
}

// isPlain reports whether a word is an instruction that runs as written, and is nothing else.
func (p *program) isPlain(s *statement) bool {
	return s != nil && s.role == codeWord && s.is(instruction) && !p.usesOf(s).any(^isJumpedTo)
}

func (s *statement) isClear() bool { return s.isOp(marie.LoadImmi) && s.address() == 0 }

func (s *statement) loads() bool {
	return s.isOp(marie.Load) || s.isOp(marie.LoadI) || s.isOp(marie.LoadImmi)
}

// addsZero recognises MARIE's way of doing nothing.
func (p *program) addsZero(s *statement) bool {
	cell := p.at(s.address())
	return s.isOp(marie.Add) && cell != nil && cell.word == 0 && p.usesOf(cell) == isRead
}

func (p *program) checkValueInAC(s *statement) {
	next := p.after(s)
	// A load before a jump is a habit, and loses nothing that was worked out.
	for jumps := 0; jumps < lookahead && !s.loads() && p.isPlain(next) && next.isOp(marie.Jump); jumps++ {
		next = p.at(next.address())
	}
	if !p.isPlain(next) || s.isClear() || p.addsZero(s) {
		return
	}
	// A label needs some instruction to stand on.
	isLandingPlace := s.loads() && p.usesOf(s).any(isJumpedTo) && next.isOp(marie.Input)
	isReplaced := next.loads() || next.isOp(marie.Input)
	isRepeated := s.loads() && next.loads() && next.address() == s.address() // as in Load P, LoadI P
	// `Output X` was meant to use the value, and has a warning of its own.
	if !isReplaced || isRepeated || isLandingPlace || !next.surplus.Empty() {
		return
	}
	advice := ""
	switch {
	case p.maySkip(s):
		advice = "; a Skipcond skips only one instruction, so the other runs either way"
	case !s.loads():
		advice = "; to keep the result, Store it"
	}
	file := p.analysis.File
	p.analysis.Warn("no-effect", s.code(), "%s has no effect: %s on line %d replaces AC before anything reads it%s",
		file.Slice(s.code()), file.Slice(next.code()), next.line.Number, advice).
		Note(next.code(), "this replaces it")
}

// checkStoredValue warns of input that is stored, and then stored over. Other
// values are often stored only to start a variable off.
func (p *program) checkStoredValue(store *statement) {
	cell := p.at(store.address())
	isVariable := cell != nil && cell.role == dataWord
	if !isVariable || !p.before(store).isOp(marie.Input) {
		return
	}
	// AC has the value too, until the next instruction replaces it.
	next := p.after(store)
	if !next.loads() && !next.isOp(marie.Input) {
		return
	}
	for range lookahead {
		if !p.isPlain(next) || next.mayReadElsewhere() {
			return
		}
		if operandUses[next.opcode()] != 0 && next.address() == cell.addr {
			break
		}
		next = p.after(next)
	}
	if p.isPlain(next) && next.word == store.word {
		p.analysis.Warn("no-effect", store.code(), "this input is lost: line %d stores into %s again before anything reads it",
			next.line.Number, p.nameOf(cell.addr)).
			Note(next.code(), "this replaces it")
	}
}

// mayReadElsewhere reports whether an instruction follows a pointer, or leaves the straight line.
func (s *statement) mayReadElsewhere() bool {
	return s.opcode().Indirect() || s.neverFallsThrough() || s.isOp(marie.JnS) || s.isOp(marie.Skipcond)
}
