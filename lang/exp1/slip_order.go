package exp1

import (
	"fmt"
	"slices"
	"strings"

	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm/exp1"
)

// This file lists the slips of a statement that is missing, spare or misplaced.

func (l *slipper) ofOrder(addr int) {
	s := l.current
	var next *statement
	if addr+1 < len(l.statements) {
		next = l.statements[addr+1]
	}
	l.spare()
	if next != nil {
		l.swapped(next)
		l.labelMoved(s, next)
		l.labelMoved(next, s)
	}
	if s.kind == exp1.Jump || s.kind == exp1.Stop { // nothing after it would run
		return
	}
	l.missingStore(next)
	// A path that should end, or go elsewhere, runs on into the code of another.
	if next == nil || next.label.Text != "" {
		const question = "where should the program go on after this line?"
		l.missing("stop;", question)
		for _, label := range l.labelsNear(addr) {
			l.missing("jump "+label+";", question)
		}
	}
}

// missingStore lists a missing start before a label, and a missing step at the end of a stretch of code.
func (l *slipper) missingStore(next *statement) {
	if next == nil {
		return
	}
	for _, v := range l.nearby {
		if next.label.Text != "" {
			question := "what does each variable hold after this line, and is that what the next lines need?"
			l.missing("store "+v.Name+" 0;", question)
			l.missing("store "+v.Name+" 1;", question)
		}
		if next.to != nil {
			question := "what should have changed by the time of the jump after this line?"
			l.missing(fmt.Sprintf("store %s + %[1]s 1;", v.Name), question)
			l.missing(fmt.Sprintf("store %s - %[1]s 1;", v.Name), question)
		}
	}
}

// indent is what puts a new line's keyword under that of s.
func (l *slipper) indent(s *statement) string {
	before := l.file.Text[l.file.LineBody(l.file.Line(s.Start)).Start:s.Start]
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
}

// endsLine reports whether nothing but a comment follows s on its line.
func (l *slipper) endsLine(s *statement) bool {
	rest := strings.TrimSpace(l.file.Text[s.End:l.file.LineSpan(l.file.Line(s.End)).End])
	return rest == "" || strings.HasPrefix(rest, "#")
}

// missing lists the slip of a statement that belongs after the current one.
func (l *slipper) missing(text, question string) {
	s := l.current
	l.add(missingStatement, question, func() diag.Fix {
		edit := source.Insert(s.End, " "+text)
		if l.endsLine(s) {
			edit = l.file.InsertLineAfter(s.End, l.indent(s)+text)
		}
		return diag.Fix{Title: "add " + text + " after it", Edits: []source.Edit{edit}}
	})
}

func (l *slipper) spare() {
	s := l.current
	if s.kind == exp1.Noop {
		return
	}
	oddness := spareStatement
	if s.sets != nil && s.value != nil && s.value.isNumber() {
		oddness = spareReset
	}
	l.add(oddness, "what is this line for, and does it undo something?", func() diag.Fix {
		edit := source.Edit{Span: s.Span}
		line := l.file.Line(s.Start)
		startsLine := l.file.Trim(l.file.LineBody(line)).Start == s.Start
		switch {
		case s.label.Text != "":
			edit.Text = "noop;"
		case startsLine && l.endsLine(s):
			edit.Span = l.file.WholeLine(line).To(l.file.WholeLine(l.file.Line(s.End)))
		}
		return diag.Fix{Title: "remove " + l.text(s), Edits: []source.Edit{edit}}
	})
}

// swapped leaves the labels where they are.
func (l *slipper) swapped(next *statement) {
	s := l.current
	l.add(outOfOrder, "in which order should this statement and the next run?", func() diag.Fix {
		edits := []source.Edit{{Span: s.Span, Text: l.file.Slice(next.Span)}, {Span: next.Span, Text: l.file.Slice(s.Span)}}
		return diag.Fix{Title: "swap it with " + l.text(next), Edits: edits}
	})
}

// labelMoved lists the slip of a label that belongs on a neighbour, which puts a statement into a loop or out of it.
func (l *slipper) labelMoved(from, to *statement) {
	if from.label.Text == "" || to.label.Text != "" {
		return
	}
	l.add(labelOnWrongLine, "which line should a jump to "+from.label.Text+" lead to?", func() diag.Fix {
		title := fmt.Sprintf("move the label %s to line %d", from.label.Text, l.file.Line(to.Start))
		return diag.Fix{Title: title, Edits: l.moveLabel(from, to)}
	})
	slip := &l.slips[len(l.slips)-1]
	slip.Line = l.file.Line(from.Start)
	slip.Unexecuted = true
}

// moveLabel keeps the keywords in their column, where the label stands in the margin.
func (l *slipper) moveLabel(from, to *statement) []source.Edit {
	margin := func(s *statement) source.Span {
		return source.Span{Start: l.file.LineBody(l.file.Line(s.Start)).Start, End: s.Start}
	}
	label := source.Span{Start: from.label.Start, End: from.Start}
	edits := []source.Edit{{Span: label}, source.Insert(to.Start, from.label.Text+": ")}
	isInMargin := l.file.Trim(margin(from)).Start == label.Start
	if isInMargin && strings.TrimSpace(l.file.Slice(margin(to))) == "" {
		edits = []source.Edit{
			{Span: margin(from), Text: l.file.Slice(margin(to))},
			{Span: margin(to), Text: l.file.Slice(margin(from))},
		}
	}
	slices.SortFunc(edits, source.Edit.Compare)
	return edits
}
