package marie

import (
	"fmt"
	"slices"
	"strings"

	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm/marie"
)

// checkFlow reports what only following the program shows. Every warning needs
// a path from the start, and every hint the certainty that there is none.
func (p *program) checkFlow() {
	if len(p.words) == 0 || p.cutShort || p.origin+len(p.words) > marie.MemorySize {
		return
	}
	p.classify()
	p.nameSubroutines()
	w := p.walk(true)
	w.checkExits()
	for _, s := range p.words {
		if w.reaches(s) && s.role == codeWord && s.is(instruction) && p.usesOf(s)&isStored == 0 {
			p.checkOperand(s)
		}
	}
	w.checkRecursion()
	w.checkAccumulator()
	if !p.a.Failed() {
		p.walk(false).fadeUnreached()
		p.labels.FadeUnused(p.origin)
	}
}

func (p *program) nameOf(addr int) string {
	if s := p.at(addr); s != nil && s.label.Text != "" {
		return s.label.Text
	}
	return "address " + marie.Literal(uint16(addr))
}

func (w *walk) checkExits() {
	reported := map[*statement]bool{}
	for _, e := range w.exits {
		s, to := e.from, w.at(e.to%marie.MemorySize)
		if s != nil && !e.jumped && e.to == s.addr+2 { // after a skip, the last instruction is the skipped one
			if skipped := w.at(s.addr + 1); skipped != nil && skipped.role != dataWord && skipped.mnemonic != nil {
				s = skipped
			}
		}
		switch {
		case reported[s]:
		case s == nil:
			w.startsOnData(to)
		case to == nil && (w.uses[e.to%marie.MemorySize]&isStored != 0 || e.jumped && w.storesIndirectly):
			// The program may have written code there.
		case e.jumped:
			w.jumpsOut(s, to, e.to)
		default:
			w.runsOn(s, to, s != e.from)
		}
		reported[s] = true
	}
}

func (p *program) startsOnData(first *statement) {
	if p.isReturnCell(first) && !slices.ContainsFunc(p.words, func(s *statement) bool { return s.isOp(marie.Halt) }) {
		return // a file of subroutines, to be pasted into a program
	}
	d := p.a.Warn("falls-into-data", first.code(), "the machine starts at the first word, but this is data; put the instructions first, or jump over it")
	for _, s := range p.words {
		if s.role == codeWord && p.usesOf(p.at(s.addr-1))&isCalled == 0 && d != nil && p.usesOf(first)&isCalled == 0 {
			name, edits := p.labelFor(s, "Start")
			d.Offer(p.shifting("jump to the first instruction", first.addr, append(edits, p.a.File.InsertLineBefore(first.name.Start, p.lineLike(s, "", "Jump "+name)))...))
			return
		}
	}
}

func (p *program) runsOn(s, to *statement, skipped bool) {
	how := "after this " + s.mnemonic.Name
	if skipped {
		how = "when this " + s.mnemonic.Name + " is skipped,"
	}
	var d *diag.Diagnostic
	switch {
	case to == nil:
		d = p.a.Warn("falls-off-end", s.code(), "%s the machine runs off the end of the program, into empty memory", how)
	case p.usesOf(to)&isCalled != 0:
		d = p.a.Warn("falls-into-data", s.code(), "%s the machine runs on into the return cell of the subroutine %s", how, p.nameOf(to.addr))
	default:
		d = p.a.Warn("falls-into-data", s.code(), "%s the machine runs on into the data at %s", how, p.nameOf(to.addr))
	}
	if d == nil {
		return
	}
	add := func(code string) {
		d.Offer(p.shifting("add "+code+" after it", s.addr+1, p.a.File.InsertLineAfter(s.name.Start, p.lineLike(s, "", code))))
	}
	if sub := p.a.ProcedureAt(s.name.Start); sub != nil {
		add("JumpI " + sub.Name)
	}
	add("Halt")
}

func (p *program) jumpsOut(s, to *statement, addr int) {
	switch {
	case s.isOp(marie.JnS) && to == nil:
		p.a.Warn("falls-off-end", s.code(), "a subroutine starts after its return cell, but no code comes after %s", p.nameOf(addr-1))
	case s.isOp(marie.JnS):
		p.a.Warn("falls-into-data", s.code(), "a subroutine starts after its return cell, but data comes after %s", p.nameOf(addr-1))
	case to == nil:
		p.a.Warn("falls-off-end", s.code(), "this jumps to %s, where the program has no code", p.nameOf(addr))
	case s.isOp(marie.Jump) && p.isReturnCell(to):
		d := p.a.Warn("jump-to-return-cell", s.code(), "%s holds a return address, not an instruction; JumpI %[1]s returns, and JnS %[1]s calls", p.nameOf(addr))
		choices := []string{"JnS", "JumpI"}
		if sub := p.a.ProcedureAt(s.name.Start); sub != nil && sub.Name == to.label.Text {
			choices = []string{"JumpI"}
		}
		for _, name := range choices {
			d.Fix("change Jump to "+name, s.name.Replace(name))
		}
	default:
		p.a.Warn("falls-into-data", s.code(), "this jumps to the data at %s, which the machine will take for an instruction", p.nameOf(addr))
	}
}

func (p *program) isReturnCell(s *statement) bool {
	next, used := p.at(s.addr+1), p.usesOf(s)
	return used&isCalled != 0 || used&(isJumpedVia|isStored) == isJumpedVia && s.word == 0 && next != nil && next.role == codeWord
}

// likelyTests gives the condition that a wrong operand of Skipcond stands for.
var likelyTests = map[int]string{0x1: "400", 0x4: "400", 0x40: "400", 0x2: "800", 0x8: "800", 0x10: "800", 0x80: "800"}

func (p *program) checkOperand(s *statement) {
	switch op, x := s.decode(); {
	case op == marie.JnS && p.lacksReturnCell(x):
		first := p.at(x)
		d := p.a.Warn("no-return-cell", s.code(), "JnS stores the return address at %s, over the instruction %s; a subroutine starts with a spare word",
			p.nameOf(x), p.a.File.Slice(first.code())).Note(first.code(), "this is overwritten")
		if d != nil && p.uses[x]&isJumpedTo == 0 && !p.follows(p.at(x-1)) {
			d.Offer(p.shifting("add the return cell", x+1, p.insertBefore(first, "HEX 0")))
		}
		if p.uses[x]&isJumpedVia == 0 {
			d.Fix("change JnS to Jump", s.name.Replace("Jump"))
		}
	case op == marie.Skipcond && (x%0x400 != 0 || s.target != nil):
		test := marie.TestOf(uint16(x))
		d := p.a.Warn("skipcond-operand", s.operand.Span, "Skipcond takes 000 (AC < 0), 400 (AC = 0) or 800 (AC > 0); %s acts as %s, and skips if %s",
			s.operand.Text, test.Operand, test.Words)
		if meant, ok := likelyTests[x]; ok && s.target == nil {
			d.Fix("change it to "+meant, s.operand.Replace(meant))
		}
		d.Fix("change it to "+test.Operand, s.operand.Replace(test.Operand))
	case op == marie.Skipcond && x == marie.NonZero && p.dialect.model != marie.JS:
		p.a.Warn("skipcond-operand", s.operand.Span, "%s", skipNonZero.message).Offer(diag.Fix{Title: skipNonZero.fix, Edits: p.withoutNonZero(s)})
	case operandUses[op] == isRead && s.target == nil && p.meansConstant(s, x):
		code := "HEX " + s.operand.Text
		if strings.Trim(s.operand.Text, "0123456789") == "" {
			code = "DEC " + fmt.Sprintf("%X", x)
		}
		if d := p.a.Warn("address-as-constant", s.operand.Span, "this is not the number %s, but the word at the address %s; declare the number with %s and use its label",
			code[4:], marie.Literal(uint16(x)), code[:3]); d != nil {
			d.Offer(p.constantFix(s, code))
		}
	}
}

// meansConstant reports whether nothing that s could want is ever at an address.
func (p *program) meansConstant(s *statement, addr int) bool {
	const display = 0xF00
	switch there := p.at(addr); {
	case p.uses[addr]&(isStored|isCalled) != 0 || addr >= display:
		return false
	case there == nil:
		return !p.storesIndirectly || addr < min(p.origin, 0x100)
	case there.role != codeWord:
		return false
	}
	for i := 1; i <= 3; i++ { // an instruction may be copied to where it will run
		if store := p.at(s.addr + i); store.isOp(marie.Store) {
			to := p.at(int(store.word % marie.MemorySize))
			return to == nil || to.role == dataWord
		}
	}
	return true
}

func (w *walk) fadeUnreached() {
	if w.lost || len(w.exits) > 0 {
		return
	}
	reached := make([]bool, len(w.words))
	for i, s := range w.words {
		// An instruction may be there as data, and a JnS among data as an address.
		mayBeAddress := s.isOp(marie.JnS) && reached[max(i-1, 0)] && !w.words[max(i-1, 0)].isOp(marie.Halt) && !w.words[max(i-1, 0)].isOp(marie.Jump)
		reached[i] = w.reaches(s) || s.role != codeWord || w.usesOf(s)&^isJumpedTo != 0 || mayBeAddress || s.isOp(marie.JnS) && s.label.Text != ""
	}
	w.a.FadeUnreached(reached, func(i int) source.Span { return w.words[i].code() })
}
