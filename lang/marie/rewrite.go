package marie

import (
	"fmt"

	"lectern/lang/source"
)

// insertBefore adds code that takes over the statement's label.
func (p *program) insertBefore(s *statement, code string) source.Edit {
	return source.Insert(s.name.Start, code+p.analysis.File.Newline()+p.lineLike(s, "", ""))
}

// insertAfter adds code on a line of its own.
func (p *program) insertAfter(s *statement, code string) source.Edit {
	return p.analysis.File.InsertLineAfter(s.name.Start, p.lineLike(s, "", code))
}

// labelFor gives a statement's label, and the edits that add one if need be.
func (p *program) labelFor(s *statement, stem string) (string, []source.Edit) {
	if s.hasLabel() {
		return s.label.Text, nil
	}
	name := p.freshName(stem)
	return name, []source.Edit{p.addLabel(s, name)}
}

// withoutNonZero turns Skipcond 0C00 into the opposite test and a jump:
//
//	Skipcond 0C00          Skipcond 400
//	                       Jump Past1
//	Output                 Output
//	Halt            Past1, Halt
func (p *program) withoutNonZero(skip *statement) []source.Edit {
	past := p.at(skip.addr + 2)
	if past == nil || p.maySkip(skip) || !p.canShift(skip.addr+1) {
		return nil
	}
	name, edits := p.labelFor(past, fmt.Sprint("Past", skip.line.Number))
	return append(edits, skip.operand.Replace("400"), p.insertAfter(skip, "Jump "+name))
}

// savedAC names the word that carries AC into a subroutine.
func (p *program) savedAC() string { return p.freshName("SavedAC") }

func (p *program) declareSavedAC() { p.require(acrossCall, p.savedAC(), "DEC 0") }

// passInMemory makes every call through a cell store AC, and the subroutine load it.
func (p *program) passInMemory(cell int) []source.Edit {
	head := p.at(cell)
	if head == nil || !p.canShift(cell+1) {
		return nil
	}
	name := p.savedAC()
	var edits []source.Edit
	for _, call := range p.calls[cell] {
		// A skip would pass over the new Store, and no longer over the call.
		if p.maySkip(call) || !p.canShift(call.addr+1) {
			return nil
		}
		edits = append(edits, p.insertBefore(call, "Store "+name))
	}
	return append(edits, p.insertAfter(head, "Load "+name))
}

// withoutImmediate turns LoadImmi into a Load of a declared constant.
func (p *program) withoutImmediate(s *statement) []source.Edit {
	code := fmt.Sprint("DEC ", s.address())
	if s.target != nil {
		code = "JnS " + s.target.Name
	}
	name := p.freshName(constantName(code))
	p.require(loadImmediate, name, code)
	return []source.Edit{{Span: s.code(), Text: "Load " + name}}
}

// A declaration is a word that the fix of a cause needs.
type declaration struct {
	cause      *cause
	name, code string
}

// require notes that the fix of a cause needs a word, which it then declares once.
func (p *program) require(c *cause, name, code string) {
	p.declarations = append(p.declarations, declaration{c, name, code})
}

// mend lists the edits that remove a cause from all its places.
func (p *program) mend(q *quirk) []source.Edit {
	var edits []source.Edit
	for _, at := range q.places {
		edits = append(edits, p.mendPlace(q.cause, at)...)
	}
	if len(edits) == 0 {
		return nil
	}
	declared := map[declaration]bool{}
	for _, needed := range p.declarations {
		if needed.cause == q.cause && !declared[needed] {
			declared[needed] = true
			edits = append(edits, p.appendLine(needed.name, needed.code))
		}
	}
	return edits
}

// mendPlace gives the edits for one place. Those that take other words could
// not be worked out when the place was noted, before the flow was known.
func (p *program) mendPlace(c *cause, at place) []source.Edit {
	switch {
	case c == surplusWords && at.statement.broken:
		return nil // mending the error may give the words a use
	case c == loadImmediate && p.canReplace(at.statement):
		return p.withoutImmediate(at.statement)
	case c == skipNonZero && p.canReplace(at.statement):
		return p.withoutNonZero(at.statement)
	default:
		return at.edits
	}
}

// canReplace reports whether a statement is known to matter only by running.
func (p *program) canReplace(s *statement) bool {
	flowIsKnown := p.uses != nil
	return flowIsKnown && !s.broken && !p.usesOf(s).any(isRead|isStored)
}
