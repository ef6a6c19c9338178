package marie

import (
	"lectern/lang"
	"lectern/vm/marie"
)

// isReturnCell reports whether a word is there to hold a return address. A
// subroutine in MARIE is such a cell, and the code after it:
//
//	       JnS Twice    / stores the return address at Twice, and goes on at Twice+1
//	       Halt
//	Twice, HEX 0
//	       Add X
//	       JumpI Twice  / returns
func (p *program) isReturnCell(s *statement) bool {
	used := p.usesOf(s)
	if used.any(isCalled) {
		return true
	}
	// One that nothing calls yet is known by its shape.
	onlyReturnedThrough := used.any(isJumpedVia) && !used.any(isStored)
	next := p.after(s)
	precedesCode := next != nil && next.role == codeWord
	return onlyReturnedThrough && s.word == 0 && precedesCode
}

// lacksReturnCell reports whether a called cell is an instruction that does
// work, and not a placeholder.
func (p *program) lacksReturnCell(cell int) bool {
	s := p.at(cell)
	isInstruction := s != nil && s.role == codeWord && s.is(instruction)
	return isInstruction && !p.isPlaceholder(s)
}

// isPlaceholder reports whether an instruction is written only to fill a return cell.
func (p *program) isPlaceholder(s *statement) bool {
	switch {
	case s.isOp(marie.Halt):
		return p.usesOf(s).any(isJumpedVia)
	case s.target != nil: // as in `Sub, Jump Sub`
		return s.target.Addr == s.addr
	default: // as in `Sub, JnS 0`
		hasZeroOperand := s.operand.Text != "" && s.address() == 0
		return hasZeroOperand && !s.isOp(marie.Skipcond)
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

// nameSubroutines gives each label the kind that its use shows, and each
// subroutine its text.
func (p *program) nameSubroutines() {
	for _, label := range p.labels.All {
		s := p.at(label.Addr)
		switch {
		case s == nil:
		case p.after(s).mayRun() && p.isReturnCell(s):
			label.Kind = lang.Procedure
			label.Extent = label.Extent.To(p.endOf(s).code())
		case s.role == dataWord:
			label.Kind = lang.Variable
		}
	}
	// A JnS that is data only takes an address.
	for i, ref := range p.analysis.Refs {
		if ref.Role == lang.Calls && p.statementAt(ref.Span.Start).role == dataWord {
			p.analysis.Refs[i].Role = lang.Reads
		}
	}
}

// endOf is the last instruction of the subroutine with a return cell. The
// subroutine goes on as far as any of its words leads, or up to the next one.
func (p *program) endOf(cell *statement) *statement {
	last := cell
	entry := cell.addr + 1
	furthest := entry
	for addr := entry; addr <= furthest; addr++ {
		s := p.at(addr)
		if addr > entry && p.isReturnCell(s) {
			break
		}
		if s.mayRun() {
			last = s
		}
		for _, next := range p.successors(s) {
			if next != nil {
				furthest = max(furthest, next.addr)
			}
		}
	}
	return last
}
