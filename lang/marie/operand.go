package marie

import (
	"fmt"
	"strings"

	"lectern/lang/diag"
	"lectern/vm/marie"
)

// checkOperands warns of operands that assemble, but cannot be what was meant.
// It passes over an instruction that the program rewrites.
func (w *walk) checkOperands() {
	for _, s := range w.words {
		runsAsWritten := s.role == codeWord && s.is(instruction) && !w.usesOf(s).any(isStored)
		if !runsAsWritten || !w.reaches(s) {
			continue
		}
		switch {
		case s.isOp(marie.JnS):
			w.checkReturnCell(s)
		case s.isOp(marie.Skipcond):
			w.checkCondition(s)
		case s.isOp(marie.JumpI):
			w.checkIndirectJump(s)
		case operandUses[s.opcode()] == isRead:
			w.checkRead(s)
		}
	}
}

// checkReturnCell warns of a call whose return address overwrites an instruction.
func (p *program) checkReturnCell(call *statement) {
	cell := call.address()
	if !p.lacksReturnCell(cell) {
		return
	}
	first := p.at(cell)
	warning := p.analysis.Warn("no-return-cell", call.code(),
		"JnS stores the return address at %s, over the instruction %s; a subroutine starts with a spare word",
		p.nameOf(cell), p.analysis.File.Slice(first.code()))
	warning.Note(first.code(), "this is overwritten")

	// A new cell would be run as an instruction by any other way in.
	hasOtherWayIn := p.uses[cell].any(isJumpedTo) || p.fallsThrough(p.before(first))
	if !hasOtherWayIn {
		warning.Offer(p.shifting("add the return cell", cell+1, p.insertBefore(first, "HEX 0")))
	}
	returns := p.uses[cell].any(isJumpedVia)
	if !returns {
		warning.Fix("change JnS to Jump", call.name.Replace("Jump"))
	}
}

// checkIndirectJump warns of a JumpI through an instruction, which holds no address.
func (p *program) checkIndirectJump(jump *statement) {
	to := p.at(jump.address())
	isInstruction := to != nil && to.role == codeWord && to.is(instruction)
	if !isInstruction || p.usesOf(to).any(isStored|isCalled|isPointedAt) {
		return
	}
	if to.isOp(marie.Jump) {
		return // both lead to the same place
	}
	p.analysis.Warn("jumpi-to-code", jump.code(),
		"JumpI goes to the address that is stored at %s, but that word is the instruction %s; Jump goes to %[1]s itself",
		p.nameOf(to.addr), p.analysis.File.Slice(to.code())).
		Fix("change JumpI to Jump", jump.name.Replace("Jump"))
}

const conditionList = "000 (AC < 0), 400 (AC = 0) or 800 (AC > 0)"

// offerConditions offers the three conditions that every tool has, the likeliest first.
func offerConditions(d *diag.Diagnostic, skip *statement, likeliest string) {
	offer := func(test marie.Test) {
		d.Fix("change it to "+test.Operand+", to skip if "+test.Symbol, skip.operand.Replace(test.Operand))
	}
	for _, test := range marie.Tests {
		if test.Operand == likeliest {
			offer(test)
		}
	}
	for _, test := range marie.Tests[:3] {
		if test.Operand != likeliest {
			offer(test)
		}
	}
}

// likelyTests gives the condition that a wrong operand of Skipcond stands for.
var likelyTests = map[int]string{
	0x1: "400", 0x4: "400", 0x40: "400",
	0x2: "800", 0x8: "800", 0x10: "800", 0x80: "800",
}

// checkCondition warns of a Skipcond whose operand is not one of the tests.
func (p *program) checkCondition(skip *statement) {
	const ignoredBits = 0x3FF // the machine looks only at the two above these
	operand := skip.address()
	isNumber := skip.target == nil
	switch {
	case !isNumber || operand&ignoredBits != 0:
		test := marie.TestOf(skip.word)
		warning := p.analysis.Warn("skipcond-operand", skip.operand.Span,
			"Skipcond takes %s; %s acts as %s, and skips if %s",
			conditionList, skip.operand.Text, test.Operand, test.Words)
		likeliest, isKnownSlip := likelyTests[operand]
		if !isKnownSlip || !isNumber {
			likeliest = test.Operand
		}
		offerConditions(warning, skip, likeliest)
	case operand == marie.NonZero && p.dialect.model != marie.JS:
		warning := p.analysis.Warn("skipcond-operand", skip.operand.Span, "%s", skipNonZero.message)
		warning.Offer(diag.Fix{Title: skipNonZero.fix, Edits: p.withoutNonZero(skip)})
	}
}

// checkRead warns of an `Add 1` that is meant to add the number 1.
func (p *program) checkRead(read *statement) {
	if read.target != nil || !p.meansConstant(read) {
		return
	}
	directive, digits := "HEX", read.operand.Text
	looksDecimal := strings.Trim(digits, "0123456789") == ""
	if looksDecimal {
		directive = "DEC"
		digits = fmt.Sprintf("%X", read.address()) // as written, without leading zeros
	}
	warning := p.analysis.Warn("address-as-constant", read.operand.Span,
		"this is not the number %s, but the word at the address %s; declare the number with %s and use its label",
		digits, marie.Literal(uint16(read.address())), directive)
	if warning != nil {
		warning.Offer(p.constantFix(read, directive+" "+digits))
	}
}

// meansConstant reports whether nothing that a read could want is ever at its address.
func (p *program) meansConstant(read *statement) bool {
	const display = 0xF00
	addr := read.address()
	there := p.at(addr)
	switch {
	case p.uses[addr].any(isStored|isCalled) || addr >= display:
		return false
	case there == nil:
		// A pointer may fill empty memory, but hardly the low addresses before the program.
		isLow := addr < min(p.origin, 0x100)
		return !p.storesIndirectly || isLow
	default:
		return there.role == codeWord && !p.copiesIntoCode(read)
	}
}

// copiesIntoCode reports whether the first Store soon after a read writes where it will run.
func (p *program) copiesIntoCode(read *statement) bool {
	const reach = 3
	for addr := read.addr + 1; addr <= read.addr+reach; addr++ {
		s := p.at(addr)
		if s.isOp(marie.Store) {
			return p.at(s.address()).mayRun()
		}
	}
	return false
}
