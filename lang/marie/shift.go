package marie

import (
	"slices"

	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm/marie"
)

// shifting is a fix that moves the words from an address on. It is empty if
// that would make a number in the program point to the wrong word.
func (p *program) shifting(title string, from int, edits ...source.Edit) diag.Fix {
	if !p.canShift(from) {
		return diag.Fix{}
	}
	return diag.Fix{Title: title, Edits: edits}
}

// canShift reports whether a word can be inserted at an address. Labels move
// with their words, but an address that is written as a number does not.
func (p *program) canShift(from int) bool {
	if p.lastFixed == nil {
		p.lastFixed = new(p.lastFixedAddress())
	}
	movesNothing := from >= p.end()
	return movesNothing || from > *p.lastFixed
}

// lastFixedAddress is the highest address of the program that the program
// itself spells as a number, or -1.
func (p *program) lastFixedAddress() int {
	hasPointers := slices.ContainsFunc(p.words, p.usesComputedAddress)
	last := -1
	for _, s := range p.words {
		spellsAddress := s.hasNumericAddress() || hasPointers && p.mayBePointer(s)
		isInProgram := p.origin <= s.address() && s.address() <= p.end()
		if spellsAddress && isInProgram {
			last = max(last, s.address())
		}
	}
	return last
}

// usesComputedAddress reports whether a word can take data for an address.
func (p *program) usesComputedAddress(s *statement) bool {
	if s.role != codeWord {
		return s.role == slotWord
	}
	isRewritten := p.usesOf(s).any(isStored)
	isComputedJump := s.isOp(marie.JumpI) && !p.uses[s.address()].any(isCalled)
	return s.opcode().Indirect() || isRewritten || isComputedJump
}

// hasNumericAddress recognises an instruction such as Load 104.
func (s *statement) hasNumericAddress() bool {
	takesAddress := operandUses[s.opcode()] != 0 || s.opcode() == marie.JnS
	return s.role == codeWord && takesAddress && s.target == nil
}

// mayBePointer reports whether a word of data may be meant as an address.
func (p *program) mayBePointer(s *statement) bool {
	if !s.is(number) || s.word == 0 {
		return false
	}
	// A small DEC is more likely a number than an address, unless it is followed.
	addressesAreSmall := p.origin < 0x20
	return s.mnemonic.base == 16 || !addressesAreSmall || p.usesOf(s).any(isFollowed|isJumpedVia)
}
