package marie

import (
	"slices"

	"lectern/lang/diag"
	"lectern/vm/marie"
)

// checkExits warns wherever control leaves the code, once for each instruction.
func (w *walk) checkExits() {
	seen := map[*statement]bool{}
	for _, exit := range w.exits {
		last := w.lastBefore(exit)
		if seen[last] {
			continue
		}
		seen[last] = true

		switch {
		case last == nil:
			w.startsOnData()
		case w.mayReachWrittenCode(exit), w.mayFollowFromError(exit):
			// There is nothing certain to say.
		case exit.jumped:
			w.jumpsOut(last, exit.to)
		default:
			w.runsOn(last, exit)
		}
	}
}

// lastBefore is the instruction that a student sees as the last before an exit.
// After a skip, that is the skipped one.
func (p *program) lastBefore(exit edge) *statement {
	isSkip := exit.from != nil && !exit.jumped && exit.to == exit.from.addr+2
	if !isSkip {
		return exit.from
	}
	skipped := p.after(exit.from)
	if skipped.mayRun() && skipped.mnemonic != nil {
		return skipped
	}
	return exit.from
}

// destination is the word that an edge leads to, or nil. PC wraps round.
func (p *program) destination(e edge) *statement { return p.at(e.to % marie.MemorySize) }

// mayReachWrittenCode reports whether an exit leads outside the program, to
// where the program may have stored instructions.
func (p *program) mayReachWrittenCode(exit edge) bool {
	if p.destination(exit) != nil {
		return false
	}
	storedByName := p.uses[exit.to%marie.MemorySize].any(isStored)
	return storedByName || exit.jumped && p.storesIndirectly
}

// mayFollowFromError reports whether mending an error could make an exit sound:
// END hides what comes next, the last label lacks its instruction, a broken
// Skipcond rules a skip out, the word reached is broken, or a broken Store fills a gap in the code.
func (p *program) mayFollowFromError(exit edge) bool {
	isSkip := !exit.jumped && exit.to == exit.from.addr+2
	if isSkip && p.analysis.Failed() && p.followsBrokenSkip(exit.from) {
		return true
	}
	to := p.destination(exit)
	if to == nil {
		isLoneLabel := exit.jumped && exit.to == p.end() && p.analysis.Failed()
		return p.endsEarly || p.endsAtLabel || isLoneLabel
	}
	mayBeMachineCode := exit.from.is(number) || exit.jumped
	if to.broken && mayBeMachineCode {
		return true
	}
	isGap := !exit.jumped && p.after(to).mayRun() && !p.usesOf(to).any(isCalled|isJumpedVia|isRead)
	return isGap && p.analysis.Failed()
}

// followsBrokenSkip reports whether a line above may be a Skipcond, which would narrow down the sign of AC.
func (p *program) followsBrokenSkip(skip *statement) bool {
	mayBeSkip := func(s *statement) bool {
		return s.role == unknownWord && (s.mnemonic == nil || s.mnemonic.Operand == marie.Condition)
	}
	return slices.ContainsFunc(p.words[:skip.addr-p.origin], mayBeSkip)
}

func (p *program) startsOnData() {
	first := p.words[0]
	halts := slices.ContainsFunc(p.words, func(s *statement) bool { return s.isOp(marie.Halt) })
	if p.isReturnCell(first) && !halts {
		return // a file of subroutines, to be pasted into a program
	}
	warning := p.analysis.Warn("falls-into-data", first.code(),
		"the machine starts at the first word, but this is data; put the instructions first, or jump over it")

	start := p.likelyStart()
	if start == nil || p.usesOf(first).any(isCalled) {
		return
	}
	name, edits := p.labelFor(start, "Start")
	jump := p.analysis.File.InsertLineBefore(first.name.Start, p.lineLike(start, "", "Jump "+name))
	edits = append(edits, jump)
	warning.Offer(p.shifting("jump to the first instruction", first.addr, edits...))
}

// likelyStart is the first instruction after the leading data that does not
// start a subroutine, or nil.
func (p *program) likelyStart() *statement {
	for _, s := range p.words[1:] {
		startsSubroutine := p.usesOf(p.before(s)).any(isCalled)
		if s.role == codeWord && !startsSubroutine {
			return s
		}
	}
	return nil
}

// runsOn warns that nothing stops the machine after the instruction last.
func (p *program) runsOn(last *statement, exit edge) {
	when := "after this " + last.mnemonic.Name
	if last != exit.from {
		when = "when this " + last.mnemonic.Name + " is skipped,"
	}
	to := p.destination(exit)
	var warning *diag.Diagnostic
	switch {
	case to == nil:
		warning = p.analysis.Warn("falls-off-end", last.code(),
			"%s the machine runs off the end of the program, into empty memory", when)
	case p.usesOf(to).any(isCalled):
		warning = p.analysis.Warn("falls-into-data", last.code(),
			"%s the machine runs on into the return cell of the subroutine %s", when, p.nameOf(to.addr))
	default:
		warning = p.analysis.Warn("falls-into-data", last.code(),
			"%s the machine runs on into the data at %s", when, p.nameOf(to.addr))
	}

	subroutine := p.analysis.ProcedureAt(last.name.Start)
	if subroutine != nil {
		warning.Offer(p.endingFix(last, "JumpI "+subroutine.Name))
	}
	warning.Offer(p.endingFix(last, "Halt"))
}

func (p *program) endingFix(last *statement, code string) diag.Fix {
	return p.shifting("add "+code+" after it", last.addr+1, p.insertAfter(last, code))
}

// jumpsOut warns that a jump or a call leads to an address with no code.
func (p *program) jumpsOut(jump *statement, addr int) {
	to := p.at(addr % marie.MemorySize)
	isCall := jump.isOp(marie.JnS)
	switch {
	case isCall && to == nil:
		p.analysis.Warn("falls-off-end", jump.code(),
			"a subroutine starts after its return cell, but no code comes after %s", p.nameOf(addr-1))
	case isCall:
		p.analysis.Warn("falls-into-data", jump.code(),
			"a subroutine starts after its return cell, but data comes after %s", p.nameOf(addr-1))
	case to == nil:
		p.analysis.Warn("falls-off-end", jump.code(),
			"this jumps to %s, where the program has no code", p.nameOf(addr))
	case jump.isOp(marie.Jump) && p.isReturnCell(to):
		p.jumpsToReturnCell(jump, to)
	default:
		p.analysis.Warn("falls-into-data", jump.code(),
			"this jumps to the data at %s, which the machine will take for an instruction", p.nameOf(addr))
	}
}

func (p *program) jumpsToReturnCell(jump, cell *statement) {
	warning := p.analysis.Warn("jump-to-return-cell", jump.code(),
		"%s holds a return address, not an instruction; JumpI %[1]s returns, and JnS %[1]s calls", p.nameOf(cell.addr))

	if !jump.is(instruction) {
		return // a number has no mnemonic to change
	}
	// From inside the subroutine, only a return makes sense.
	subroutine := p.analysis.ProcedureAt(jump.name.Start)
	isInside := subroutine != nil && subroutine.Name == cell.label.Text
	if !isInside {
		warning.Fix("change Jump to JnS", jump.name.Replace("JnS"))
	}
	warning.Fix("change Jump to JumpI", jump.name.Replace("JumpI"))
}
