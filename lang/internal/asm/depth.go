package asm

import (
	"lectern/internal/words"
)

// CheckDepths counts the values on the stack through a procedure, which starts
// with none and whose calls leave the count as it is. It warns of an instruction
// that finds too few, and of paths that join with different counts. It gives the
// count before each statement where that is certain.
func (l *Listing) CheckDepths(p *Procedure) map[*Statement]int {
	if len(p.Body) == 0 {
		return nil
	}
	depths := map[*Statement]int{p.Body[0]: 0}
	var doubted []*Statement
	for _, s := range p.Body { // each comes after one that leads to it
		after := max(depths[s]-s.Form.Pops, 0) + s.Form.Pushes
		for _, to := range l.following(s) {
			if depth, seen := depths[to]; !seen {
				depths[to] = after
			} else if depth != after {
				doubted = append(doubted, to)
				if len(doubted) == 1 {
					l.analysis.Warn("stack-depth", s.Span(), "this path reaches line %d with %s on the stack, but another reaches it with %d",
						to.Line.Number, words.Count(after, "value"), depth).Note(to.Span(), "the paths join here")
				}
			}
		}
	}
	for len(doubted) > 0 {
		s := doubted[len(doubted)-1]
		doubted = doubted[:len(doubted)-1]
		if _, known := depths[s]; known {
			delete(depths, s)
			doubted = append(doubted, l.following(s)...)
		}
	}
	for _, s := range p.Body {
		if depth, known := depths[s]; known && depth < s.Form.Pops {
			l.analysis.Warn("stack-underflow", s.Span(), "%s needs %s on the stack, but finds %d", s.Form.Name, words.Count(s.Form.Pops, "value"), depth)
		}
	}
	return depths
}

// following lists the statements that a statement leads to.
func (l *Listing) following(s *Statement) []*Statement {
	var list []*Statement
	for _, addr := range s.Successors() {
		if to := l.At(addr); to != nil && to.Addr == addr && to.Form != nil {
			list = append(list, to)
		}
	}
	return list
}
