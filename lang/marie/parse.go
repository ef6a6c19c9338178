package marie

import (
	"slices"
	"strings"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/charset"
	"lectern/lang/diag"
	"lectern/lang/internal/asm"
	"lectern/lang/source"
	"lectern/vm/marie"
)

// A statement is a line with code on it.
type statement struct {
	line                 asm.Line
	label, name, operand asm.Word
	surplus              source.Span // words that no tool uses
	mnemonic             *mnemonic   // nil if name is absent or unknown
	target               *asm.Label  // what the operand names, if a label
	addr                 int
	searched             int // the last search that came here
	word                 uint16
	role                 role
	broken               bool // whether the line has an error
	malformed            bool // whether its words could not be told apart
	built                bool // whether something like an instruction is stored here
}

// code is the statement without its label and comment.
func (s *statement) code() source.Span {
	if s.operand.Text == "" {
		return s.name.Span
	}
	return s.name.To(s.operand.Span)
}

func (s *statement) hasLabel() bool { return s.label.Text != "" }

// opcode is the top four bits of the statement's word.
func (s *statement) opcode() marie.Opcode {
	op, _ := marie.Decode(s.word)
	return op
}

// address is the other twelve: the value of the operand. The word's own place is addr.
func (s *statement) address() int { return int(s.word % marie.MemorySize) }

func (s *statement) is(f form) bool { return s.mnemonic != nil && s.mnemonic.form == f }

// takesWord reports whether the statement fills a word. A misspelt one does, so
// that the addresses after it are right.
func (s *statement) takesWord() bool { return s.name.Text != "" && !s.is(origin) && !s.is(end) }

func (p *program) fail(s *statement, code string, span source.Span, format string, args ...any) *diag.Diagnostic {
	s.broken = true
	return p.analysis.Error(code, span, format, args...)
}

// Program = { Line } [ "END" anything ] .
func (p *program) parse() {
	const mostStatements = 16 * marie.MemorySize
	p.lastLine = p.analysis.File.Lines()
	if strings.HasPrefix(p.analysis.File.Text, charset.BOM) {
		mark := source.Span{End: len(charset.BOM)}
		p.note(byteOrderMark, nil, mark, source.Edit{Span: mark})
	}
	// The statements share one block of memory, which has room for all there can be.
	block := make([]statement, min(p.lastLine, mostStatements))
	p.statements = make([]*statement, 0, len(block))
	for line := range asm.Lines(p.analysis) {
		s := &block[len(p.statements)]
		p.statements = append(p.statements, s)
		p.parseLine(s, line)
		s.malformed = s.broken
		p.cutShort = len(p.statements) == mostStatements
		if p.cutShort || s.is(end) {
			p.lastLine = line.Number
			break
		}
	}
	p.noteOddBlanks()
}

// Line = [ label "," ] mnemonic [ operand ] [ "/" comment ] .
func (p *program) parseLine(s *statement, line asm.Line) {
	s.line = line
	var buf [6]asm.Word
	fields := p.parseLabel(s, asm.FirstWords(buf[:0], p.analysis.File, line.Code, ""))
	if len(fields) == 0 {
		return
	}
	s.name, fields = fields[0], fields[1:]
	s.mnemonic = lookUp(s.name.Text)
	mayTakeOperand := s.mnemonic == nil || s.mnemonic.Operand != marie.None
	if len(fields) > 0 && mayTakeOperand {
		s.operand, fields = fields[0], fields[1:]
	}
	if s.mnemonic == nil {
		p.unknownMnemonic(s)
		return
	}
	if s.is(instruction) {
		p.analysis.Mark(s.name.Span, lang.Keyword)
	} else {
		p.analysis.Mark(s.name.Span, lang.Directive)
	}
	if len(fields) > 0 {
		s.surplus = p.analysis.File.Trim(source.Span{Start: fields[0].Start, End: line.Code.End})
		p.noteSurplus(s, fields)
	} else {
		p.noteComment(s)
	}
}

// parseLabel takes the label off a line's fields, however it is written.
func (p *program) parseLabel(s *statement, fields []asm.Word) []asm.Word {
	first := fields[0]
	comma, colon := strings.IndexByte(first.Text, ','), strings.IndexByte(first.Text, ':')
	switch {
	case comma == 0 && len(first.Text) == 1 && len(fields) > 1:
		p.note(loneComma, s, first.Span, first.Replace(" "))
		return fields[1:]
	case comma > 0:
		s.label, fields[0] = first.Cut(comma, 1)
		if fields[0].Text != "" {
			p.note(tightComma, s, first.Span, source.Insert(fields[0].Start, " "))
		}
	case colon > 0:
		s.label, fields[0] = first.Cut(colon, 1)
		mark, text := source.Span{Start: s.label.End, End: s.label.End + 1}, ","
		if fields[0].Text != "" {
			text = ", "
		}
		p.fail(s, "label-colon", mark, "a MARIE label ends with a comma, not a colon").
			SafeFix("change the colon to a comma", source.Edit{Span: mark, Text: text})
	case hasLooseComma(fields):
		s.label, fields = first, fields[1:]
		gap := source.Span{Start: first.End, End: fields[0].Start}
		_, fields[0] = fields[0].Cut(0, 1)
		p.fail(s, "label-comma", gap, "the comma has to touch the label %s", first.Text).
			SafeFix("remove the blank before the comma", source.Edit{Span: gap})
	case lookUp(first.Text) == nil && startsStatement(fields[1:], first):
		s.label, fields = first, fields[1:]
		p.fail(s, "label-comma", first.Span, "the label %s needs a comma after it", first.Text).
			SafeFix("add the comma", source.Insert(first.End, ","))
	default:
		return fields
	}
	if err := checkLabel(s.label.Text); err != nil {
		p.fail(s, "bad-label", s.label.Span, "%v", err)
	}
	fields = slices.DeleteFunc(fields, func(w asm.Word) bool { return w.Text == "" })
	if len(fields) > 1 && strings.HasSuffix(fields[0].Text, ",") && lookUp(fields[1].Text) != nil {
		p.fail(s, "bad-label", fields[0].Span, "a line can have only one label, and this one already has %s", s.label.Text)
		return fields[1:]
	}
	return fields
}

// hasLooseComma recognises a label with a blank before its comma. After a
// mnemonic that is a stray comma, unless another mnemonic follows.
func hasLooseComma(fields []asm.Word) bool {
	if len(fields) < 2 || fields[1].Text[0] != ',' {
		return false
	}
	mnemonicFollows := len(fields) > 2 && lookUp(fields[2].Text) != nil
	return lookUp(fields[0].Text) == nil || mnemonicFollows
}

// startsStatement reports whether fields read as a statement after a label with
// no comma. In `Lod Add` they do not: that is a misspelling and its operand.
func startsStatement(fields []asm.Word, before asm.Word) bool {
	if len(fields) == 0 {
		return false
	}
	m := lookUp(fields[0].Text)
	return m != nil && (len(fields) > 1 || m.Operand == marie.None && words.Nearest(before.Text, mnemonicNames) == "")
}

// otherMachines maps the mnemonics that students bring along to MARIE's.
var otherMachines = map[string]string{
	"subtract": "Subt", "jmp": "Jump", "goto": "Jump", "call": "JnS", "print": "Output", "out": "Output",
	"read": "Input", "in": "Input", "stop": "Halt", "hlt": "Halt", "skip": "Skipcond",
}

func (p *program) unknownMnemonic(s *statement) {
	if i := strings.IndexByte(s.operand.Text, ','); i > 0 && s.label.Text == "" && words.Nearest(s.name.Text, mnemonicNames) == "" {
		span := source.Span{Start: s.name.Start, End: s.operand.Start + i}
		p.fail(s, "bad-label", span, "a label is one word, with no blank in it").
			Fix("join the words", source.Edit{Span: span, Text: s.name.Text + s.operand.Text[:i]})
		s.operand = asm.Word{}
		return
	}
	if strings.ContainsAny(s.name.Text[:1], ";#") {
		p.fail(s, "unknown-instruction", s.name.Span, "a MARIE comment starts with /, not %s", s.name.Text[:1]).
			SafeFix("start the comment with /", source.Edit{Span: source.Span{Start: s.name.Start, End: s.name.Start + 1}, Text: "/"})
		s.operand = asm.Word{}
		return
	}
	d := p.fail(s, "unknown-instruction", s.name.Span, "MARIE has no instruction %s", s.name.Text)
	if name, ok := otherMachines[strings.ToLower(s.name.Text)]; ok && d != nil {
		d.Message += "; did you mean " + name + "?"
		d.Fix("change it to "+name, s.name.Replace(name))
		return
	}
	d.Suggest(s.name.Text, mnemonicNames)
}
