package asm

import (
	"slices"

	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm"
)

// A Procedure is the code that follows from the start, or from a call.
type Procedure struct {
	Entry  int
	Symbol *lang.Symbol // nil for the main program
	// Caller and Call are where the procedure was first found to be called.
	Caller *Procedure
	Call   *Statement
	Body   []*Statement // in the order of a walk from the entry
}

// Successors lists where control goes on within a procedure.
func (s *Statement) Successors() []int {
	var next []int
	if !s.Form.Ends {
		next = append(next, s.Next())
	}
	if addr, kind := s.Target(); kind == vm.Target || kind == vm.Relative {
		next = append(next, addr)
	}
	return next
}

// Walk finds the procedures of a listing that has no errors, callers first.
// It reports running off the end, and what is never reached or used.
func (l *Listing) Walk() []*Procedure {
	procedures, reached, exact := []*Procedure{{Entry: l.Entry}}, make([]bool, l.Size), true
	entries := map[int]bool{l.Entry: true}
	for i := 0; i < len(procedures); i++ {
		p := procedures[i]
		for work := []int{p.Entry}; len(work) > 0; {
			addr := work[len(work)-1]
			s := l.At(addr)
			if work = work[:len(work)-1]; s == nil || reached[addr] {
				continue
			}
			if reached[addr] = true; s.Addr != addr || s.Form == nil {
				exact = false
				continue
			}
			p.Body, work = append(p.Body, s), append(work, s.Successors()...)
			if entry, kind := s.Target(); kind == vm.Callee && !entries[entry] && l.At(entry) != nil {
				entries[entry], procedures = true, append(procedures, &Procedure{Entry: entry, Caller: p, Call: s})
			}
		}
		l.outline(p)
	}
	if last := l.Statements[len(l.Statements)-1]; reached[last.Addr] && last.Form != nil && !last.Form.Ends && !l.FallsOff {
		l.warnOfFallingOff(last)
	}
	if exact && !slices.ContainsFunc(l.analysis.Diagnostics, func(d *diag.Diagnostic) bool { return d.Code == "misnumbered" }) {
		statements := make([]bool, len(l.Statements))
		for i, s := range l.Statements {
			statements[i] = reached[s.Addr]
		}
		l.analysis.FadeUnreached(statements, func(i int) source.Span { return l.Statements[i].Span() })
	}
	l.Labels.FadeUnused(0)
	return procedures
}

func (l *Listing) warnOfFallingOff(last *Statement) {
	l.analysis.Warn("falls-off-end", last.Span(), "after this %s the machine runs off the end of the program", last.Form.Name).
		Offer(l.endingAfter(last))
}

// outline gives a procedure's symbol the extent of its body.
func (l *Listing) outline(p *Procedure) {
	if p.Call == nil {
		return
	}
	if p.Symbol = l.places[p.Entry]; p.Call.labelled {
		p.Symbol = &l.Labels.Find(p.Call.Operands[len(p.Call.Operands)-1].Text[len(l.LabelPrefix):]).Symbol
	}
	for _, s := range p.Body {
		code := l.analysis.File.Trim(s.Line.Code)
		p.Symbol.Extent = source.Span{Start: min(p.Symbol.Extent.Start, code.Start), End: max(p.Symbol.Extent.End, code.End)}
	}
}

func (l *Listing) endingAfter(last *Statement) diag.Fix {
	f := l.analysis.File
	edit := f.InsertLineAfter(last.Name.Start, l.lineLike(last, l.Ending))
	if l.Free {
		edit = source.Insert(last.Span().End, ", "+vm.Int(l.lookUp(l.Ending)).String())
	}
	return diag.Fix{Title: "add " + l.Ending + " after it", Edits: []source.Edit{edit}}
}

// A Variable is a place in memory that is known by its numbers.
type Variable struct {
	Name  string // an expression for it in the debugger
	Owner *lang.Symbol
}

// Variables holds the symbol of each variable that has been mentioned.
type Variables map[Variable]*lang.Symbol

// Mention records a use of a variable. Its definition is the earliest one.
func (vars Variables) Mention(a *lang.Analysis, v Variable, span source.Span, role lang.Role) {
	symbol := vars[v]
	if symbol == nil {
		symbol = &lang.Symbol{Name: v.Name, Kind: lang.Variable, Parent: v.Owner, Span: span, Extent: span, Unnamed: true}
		vars[v], a.Symbols = symbol, append(a.Symbols, symbol)
	}
	if span.Start < symbol.Span.Start {
		symbol.Span, symbol.Extent = span, span
	}
	a.Refer(span, symbol, role)
}
