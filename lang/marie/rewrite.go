package marie

import (
	"fmt"
	"slices"

	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm/marie"
)

// lastFixedAddress is the highest address of the program that the program
// itself spells as a number, or -1. No word can be inserted up to there.
func (p *program) lastFixedAddress() int {
	if p.fixed != nil {
		return *p.fixed
	}
	last, end := -1, p.origin+len(p.words)
	hasPointers := slices.ContainsFunc(p.words, func(s *statement) bool {
		op, x := s.decode()
		return s.role == slotWord || s.role == codeWord && (op.Indirect() || p.usesOf(s)&isStored != 0 || op == marie.JumpI && p.uses[x]&isCalled == 0)
	})
	for _, s := range p.words {
		op, x := s.decode()
		isAddress := s.role == codeWord && s.target == nil && (operandUses[op] != 0 || op == marie.JnS)
		// A small DEC is more likely a number than an address, unless it is followed.
		mayBeAddress := s.is(number) && hasPointers && s.word != 0 && (s.mnemonic.base == 16 || p.origin >= 0x20 || p.usesOf(s)&(isFollowed|isJumpedVia) != 0)
		if (isAddress || mayBeAddress) && x >= p.origin && x <= end {
			last = max(last, x)
		}
	}
	p.fixed = &last
	return last
}

// shifting is a fix that moves the words from an address on. It is empty if
// that would make a number in the program point to the wrong word.
func (p *program) shifting(title string, from int, edits ...source.Edit) diag.Fix {
	if from <= p.lastFixedAddress() && from < p.origin+len(p.words) {
		return diag.Fix{}
	}
	return diag.Fix{Title: title, Edits: edits}
}

// insertBefore adds code that takes over the statement's label.
func (p *program) insertBefore(s *statement, code string) source.Edit {
	return source.Insert(s.name.Start, code+p.a.File.Newline()+p.lineLike(s, "", ""))
}

// labelFor gives a statement's label, and the edits that add one if need be.
func (p *program) labelFor(s *statement, stem string) (string, []source.Edit) {
	if s.label.Text != "" {
		return s.label.Text, nil
	}
	name := p.freshName(stem)
	return name, []source.Edit{p.addLabel(s, name)}
}

// withoutNonZero turns Skipcond 0C00 into the opposite test and a jump.
func (p *program) withoutNonZero(s *statement) []source.Edit {
	past := p.at(s.addr + 2)
	if past == nil || p.at(s.addr-1).isOp(marie.Skipcond) {
		return nil
	}
	name, edits := p.labelFor(past, fmt.Sprint("Past", s.line.Number))
	edits = append(edits, s.operand.Replace("400"), p.a.File.InsertLineAfter(s.name.Start, p.lineLike(s, "", "Jump "+name)))
	return p.shifting("", s.addr+1, edits...).Edits
}

// passInMemory makes every call through a cell store AC, and the subroutine
// load it. The first use declares the word that carries it.
func (p *program) passInMemory(cell int, first bool) []source.Edit {
	name, from, head := p.freshName("SavedAC"), cell+1, p.at(cell)
	var edits []source.Edit
	if first {
		p.declarations = append(p.declarations, declaration{acrossCall, name, "DEC 0"})
	}
	for _, s := range p.words {
		if _, x := s.decode(); s.isOp(marie.JnS) && x == cell {
			if p.at(s.addr - 1).isOp(marie.Skipcond) {
				return nil
			}
			from, edits = min(from, s.addr+1), append(edits, p.insertBefore(s, "Store "+name))
		}
	}
	if head == nil {
		return nil
	}
	return p.shifting("", from, append(edits, p.a.File.InsertLineAfter(head.name.Start, p.lineLike(head, "", "Load "+name)))...).Edits
}

// A declaration is a word that the fix of a cause needs.
type declaration struct {
	cause      *cause
	name, code string
}

// withoutImmediate turns LoadImmi into a Load of a declared constant.
func (p *program) withoutImmediate(s *statement) []source.Edit {
	_, x := s.decode()
	code := fmt.Sprint("DEC ", x)
	if s.target != nil {
		code = "JnS " + s.target.Name
	}
	i := slices.IndexFunc(p.declarations, func(d declaration) bool { return d.cause == loadImmediate && d.code == code })
	if i < 0 {
		i, p.declarations = len(p.declarations), append(p.declarations, declaration{loadImmediate, p.freshName(constantName(code)), code})
	}
	return []source.Edit{{Span: s.code(), Text: "Load " + p.declarations[i].name}}
}

// mend lists the edits that remove a cause, where that takes other words.
func (p *program) mend(q *quirk) (edits []source.Edit) {
	for _, at := range q.places {
		switch {
		case p.uses == nil || at.s == nil || at.s.broken || p.usesOf(at.s)&(isRead|isStored) != 0:
		case q.cause == loadImmediate:
			at.edits = p.withoutImmediate(at.s)
		case q.cause == skipNonZero:
			at.edits = p.withoutNonZero(at.s)
		}
		edits = append(edits, at.edits...)
	}
	for _, d := range p.declarations {
		if d.cause == q.cause && len(edits) > 0 {
			edits = append(edits, p.appendLine(d.name, d.code))
		}
	}
	return edits
}
