package marie

import (
	"fmt"
	"strings"

	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm"
	"lectern/vm/marie"
)

// This file lists the slips whose repair moves words: a statement that is missing,
// spare or out of order.

func (l *slipper) ofOrder(s *statement) {
	next := l.at(s.addr + 1)
	l.spare(s)
	if next.mayRun() && next.is(instruction) {
		l.swapped(s, next)
		l.labelMoved(s, next)
		l.labelMoved(next, s)
	}
	// Only a label tells the place before a statement from the place after the one above.
	isEntry := s.hasLabel() || !l.at(s.addr-1).mayRun()
	leadsOn := !s.isOp(marie.Jump) && !s.isOp(marie.JumpI) && !s.isOp(marie.Halt) || l.at(s.addr-1).isOp(marie.Skipcond)
	for _, m := range l.missing() {
		if isEntry {
			l.missingBefore(s, m)
		}
		if leadsOn {
			l.missingAfter(s, m)
		}
	}
}

// A gap is a statement that may be missing anywhere.
type gap struct {
	draft
	oddness  int
	question string
}

func (g gap) fillsAC() bool { return isFresh(g.word) }

// isFresh reports whether an instruction gives AC a value that owes nothing to its old one.
func isFresh(word uint16) bool {
	op, _ := marie.Decode(word)
	return op == marie.Load || op == marie.LoadI || op == marie.LoadImmi || op == marie.Input
}

// lateness is 0 for a statement that fills AC right before one that uses it.
func (l *slipper) lateness(before *statement, g gap) int {
	usesAC := !isFresh(before.word) && !before.isOp(marie.Jump) && !before.isOp(marie.JumpI) && !before.isOp(marie.JnS)
	if g.fillsAC() && usesAC {
		return 0
	}
	return 1
}

// missingFirstJump is the slip of a program that starts with its data, or with a subroutine.
func (l *slipper) missingFirstJump() {
	if len(l.words) == 0 || l.words[0].mayRun() {
		return
	}
	first := l.words[0]
	for _, label := range l.targets {
		l.slips = append(l.slips, lang.Slip{
			Line: first.line.Number, Oddness: wrongTarget, Unexecuted: true,
			Repair: func() (string, diag.Fix) {
				jump := naming(marie.Jump, label).String()
				edit := l.analysis.File.InsertLineBefore(first.name.Start, l.indent(first)+jump)
				return "the machine starts here: is this where the program should begin?", diag.Fix{Title: "add " + jump + " before it", Edits: []source.Edit{edit}}
			},
		})
	}
}

func (l *slipper) missing() []gap {
	if l.gaps != nil {
		return l.gaps
	}
	const rare = 6
	add := func(d draft, oddness int, question string) {
		l.gaps = append(l.gaps, gap{d, missingStatement + oddness, question})
	}
	add(clearing, 0, "what is left in AC here, and should it be?")
	add(plain(marie.Halt), 0, "should the program go on from here?")
	add(plain(marie.Output), 0, "should something be printed here?")
	add(plain(marie.Input), 0, "should something be read here?")
	for _, label := range l.variables {
		add(naming(marie.Store, label), l.strangeness(marie.Store, label), "AC holds something here that is needed later: where is it kept?")
		add(naming(marie.Load, label), 0, "what is in AC here, and is it what the next line needs?")
		add(naming(marie.Add, label), 2, "is a step of the calculation missing here?")
		add(naming(marie.Subt, label), 2, "is a step of the calculation missing here?")
		if l.uses[label.Addr]&isFollowed != 0 {
			add(naming(marie.StoreI, label), 2, "AC holds something here that is needed later: where is it kept?")
			add(naming(marie.LoadI, label), 2, "what is in AC here, and is it what the next line needs?")
		}
	}
	for _, label := range l.targets {
		add(naming(marie.Jump, label), rare, "where should the program go on from here?")
	}
	for _, label := range l.subroutines {
		add(naming(marie.JnS, label), rare, "is there something to be done before the program goes on from here?")
		add(naming(marie.JumpI, label), rare, "should the subroutine go on from here?")
	}
	for i, test := range marie.Tests[:3] {
		add(draft{"Skipcond", test.Operand, marie.Encode(marie.Skipcond, uint16(i)<<10)}, rare, "should the next line run every time?")
	}
	return l.gaps
}

// indent is what puts a new line's instruction under that of s.
func (l *slipper) indent(s *statement) string {
	f := l.analysis.File
	before := f.Text[f.LineBody(s.line.Number).Start:s.name.Start]
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
}

func (l *slipper) missingAfter(s *statement, m gap) {
	// A statement that fills AC belongs with the one that uses it, however far down that is.
	next := l.at(s.addr + 1)
	if m.fillsAC() && next.mayRun() && !next.hasLabel() && !l.at(s.addr-1).isOp(marie.Skipcond) {
		l.missingBefore(next, m)
		return
	}
	l.slips = append(l.slips, lang.Slip{
		Line: s.line.Number, Oddness: m.oddness, Sketch: l.detour(s, s.word, m.word),
		Unexecuted: l.at(s.addr - 1).isOp(marie.Skipcond), // a skip over s lands on it
		Repair: func() (string, diag.Fix) {
			edit := l.analysis.File.InsertLineAfter(s.name.Start, l.indent(s)+m.String())
			return strings.Replace(m.question, " here", " after this line", 1), diag.Fix{Title: "add " + m.String() + " after it", Edits: []source.Edit{edit}}
		},
	})
}

// missingBefore leaves any label on the new statement.
func (l *slipper) missingBefore(s *statement, m gap) {
	l.slips = append(l.slips, lang.Slip{
		Line: s.line.Number, Oddness: m.oddness + l.lateness(s, m), Sketch: l.detour(s, m.word, s.word),
		Unexecuted: l.at(s.addr - 1).isOp(marie.Skipcond),
		Repair: func() (string, diag.Fix) {
			edit := source.Insert(s.name.Start, m.String()+l.analysis.File.Newline()+l.indent(s))
			question := strings.NewReplacer(" here", " before this line", "the next line", "this line").Replace(m.question)
			return question, diag.Fix{Title: "add " + m.String() + " before it", Edits: []source.Edit{edit}}
		},
	})
}

func (l *slipper) spare(s *statement) {
	f, next := l.analysis.File, l.at(s.addr+1)
	edits := []source.Edit{{Span: f.WholeLine(s.line.Number)}}
	if s.hasLabel() {
		if next == nil || next.hasLabel() {
			return
		}
		edits = append(edits, source.Insert(f.LineBody(next.line.Number).Start, s.label.Text+", "))
	}
	l.slips = append(l.slips, lang.Slip{
		Line: s.line.Number, Oddness: spareStatement, Sketch: l.detour(s),
		Repair: func() (string, diag.Fix) {
			return "what is this line for, and does it undo something?", diag.Fix{Title: "remove " + draftOf(s).String(), Edits: edits}
		},
	})
}

func (l *slipper) swapped(s, next *statement) {
	l.slips = append(l.slips, lang.Slip{
		Line: s.line.Number, Oddness: outOfOrder,
		Sketch: func(m vm.Machine) {
			setWord(s.addr, next.word)(m)
			setWord(next.addr, s.word)(m)
		},
		Repair: func() (string, diag.Fix) {
			edits := []source.Edit{{Span: s.code(), Text: draftOf(next).String()}, {Span: next.code(), Text: draftOf(s).String()}}
			return "in which order should this line and the next run?", diag.Fix{Title: "swap it with " + draftOf(next).String(), Edits: edits}
		},
	})
}

// labelMoved is the slip of a label that belongs on a neighbour.
func (l *slipper) labelMoved(from, to *statement) {
	if !from.hasLabel() || to.hasLabel() {
		return
	}
	l.slips = append(l.slips, lang.Slip{
		Line: from.line.Number, Oddness: labelOnWrongLine, Unexecuted: true,
		Repair: func() (string, diag.Fix) {
			f := l.analysis.File
			head := func(s *statement) source.Span {
				return source.Span{Start: f.LineBody(s.line.Number).Start, End: s.name.Start}
			}
			edits := []source.Edit{{Span: head(from), Text: l.indent(from)}, {Span: head(to), Text: f.Slice(head(from))}}
			title := fmt.Sprintf("move the label %s to line %d", from.label.Text, to.line.Number)
			return "which line should a jump to " + from.label.Text + " lead to?", diag.Fix{Title: title, Edits: edits}
		},
	})
}

func setWord(addr int, word uint16) func(vm.Machine) {
	return func(m vm.Machine) {
		_ = m.Set(vm.Cell{Space: marie.Memory, Index: addr}, vm.Int(int(word))) // any word fits
	}
}

// detour sketches some words in the place of s, without moving anything: s becomes a
// jump to them in free memory, and they jump back. It gives nil where that would differ
// from the real thing, or there is no room.
func (l *slipper) detour(s *statement, words ...uint16) func(vm.Machine) {
	const free = 0xEF0 // just below the display
	isSkipped := l.at(s.addr - 1).isOp(marie.Skipcond)
	if isSkipped || l.origin+len(l.words) > free {
		return nil
	}
	return func(m vm.Machine) {
		jumpTo := func(addr int) uint16 { return marie.Encode(marie.Jump, uint16(addr)) }
		setWord(s.addr, jumpTo(free))(m)
		// The second jump back is for a Skipcond at the end to skip to.
		for i, word := range append(words, jumpTo(s.addr+1), jumpTo(s.addr+2)) {
			setWord(free+i, word)(m)
		}
	}
}
