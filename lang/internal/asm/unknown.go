package asm

import (
	"slices"
	"strconv"
	"strings"

	"lectern/lang/source"
)

// readForeignComment reports a line that is a comment in other languages, if it
// is one. Such a line takes no address.
func (l *Listing) readForeignComment(first Word) bool {
	if !strings.ContainsAny(first.Text[:1], "/;#") {
		return false
	}
	marker := l.analysis.Language.Comments[0]
	l.analysis.Error("unknown-instruction", first.Span, "a comment starts with %s here", marker).
		Fix("make it a comment", source.Insert(first.Start, marker+" "))
	return true
}

// readUnmarkedLabel takes a label that lacks its mark, or has a wrong one, off a
// line's words. It is an error, but stays defined for the other lines.
func (l *Listing) readUnmarkedLabel(s *Statement, words []Word) []Word {
	hasLabels := l.LabelPrefix+l.LabelSuffix != ""
	if !hasLabels || s.Label.Text != "" || len(words) < 2 || l.lookUp(words[0].Text) >= 0 {
		return words
	}
	const marks = ":.;"
	name, _ := words[0].Cut(len(strings.TrimRight(words[0].Text, marks)), 0)
	written, rest := words[0].Span, words[1:]
	if len(rest) > 1 && strings.Trim(rest[0].Text, marks) == "" {
		written.End = rest[0].End
		rest = rest[1:]
	}
	op := l.lookUp(rest[0].Text)
	if op < 0 || len(rest)-1 < len(l.Forms[op].Operands) || CheckLabel(nil, name.Text) != nil {
		return words
	}
	s.Label = name
	label := l.LabelPrefix + name.Text + l.LabelSuffix
	l.analysis.Error("unknown-instruction", written, "there is no instruction %s; a label is written as %s", name.Text, label).
		Fix("make it a label", source.Edit{Span: written, Text: label})
	return rest
}

// foreignNames are instructions of other machines. Where one is unknown, it is
// no misspelling of its neighbour: AND does not mean ADD, nor MOD LOD.
var foreignNames = strings.Fields("AND OR XOR NOT NEG MOD REM INC DEC POP DUP NOP MOV CMP SHL SHR BNZ BEZ BRZ BRN JNZ JEQ JNE JLT JGT")

// explainUnknown reports a name that is no instruction, by its likeliest cause.
func (l *Listing) explainUnknown(s *Statement) {
	name := s.Name.Text
	unknown := l.analysis.Error("unknown-instruction", s.Name.Span, "there is no instruction %s", name)
	if s.Label.Text == "" {
		l.strays[strings.TrimRight(name, ":.;")] = true
	}
	if unknown == nil || slices.Contains(foreignNames, strings.ToUpper(name)) {
		return
	}

	for _, f := range l.Forms {
		lacksOperand := f.Name != "" && len(f.Operands) == len(s.Operands)+1
		if !lacksOperand || len(name) <= len(f.Name) || !strings.EqualFold(name[:len(f.Name)], f.Name) {
			continue
		}
		head, operand := s.Name.Cut(len(f.Name), 0)
		_, notNumber := strconv.Atoi(operand.Text)
		if notNumber == nil || f.Operands[0].Kind.IsCode() && CheckLabel(nil, operand.Text) == nil {
			unknown.Message += "; a blank comes between " + f.Name + " and its operand"
			unknown.Fix("add the blank", source.Insert(head.End, " "))
		}
		return
	}

	// A suggestion neither drops an operand nor lacks one.
	var fitting []string
	for _, f := range l.Forms {
		if f.Name != "" && len(f.Operands) == len(s.Operands) {
			fitting = append(fitting, f.Name)
		}
	}
	unknown.Suggest(name, fitting)
}

// hasUnknownSize reports whether an unknown instruction leaves the addresses in doubt.
func (l *Listing) hasUnknownSize() bool {
	sizesDiffer := false
	for _, f := range l.Forms {
		sizesDiffer = sizesDiffer || f.Size() > 1
	}
	return sizesDiffer && !l.Free && slices.ContainsFunc(l.Statements, func(s *Statement) bool { return s.Form == nil })
}

// warnDespiteErrors says what is sure of a listing that is too broken to walk:
// that nothing stops the machine after its last instruction.
func (l *Listing) warnDespiteErrors() {
	if l.FallsOff || l.Free || len(l.Statements) < 2 {
		return
	}
	last := l.Statements[len(l.Statements)-1]
	before := l.Statements[len(l.Statements)-2]
	if last.Broken || before.Broken {
		return
	}
	// Whether such an instruction ends the program may depend on its operands.
	ending, _, _ := strings.Cut(l.Ending, " ")
	mayEnd := func(s *Statement) bool { return s.Form.Ends || s.Form.Name == ending }
	if !mayEnd(last) && !mayEnd(before) {
		l.warnOfFallingOff(last)
	}
}
