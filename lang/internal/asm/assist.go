package asm

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"lectern/lang"
	"lectern/lang/source"
	"lectern/vm"
)

// choice is what a statement's last operand means, where the table says.
func (s *Statement) choice() (vm.Choice, bool) {
	if s.Broken || s.Form == nil || len(s.Operands) == 0 {
		return vm.Choice{}, false
	}
	last := len(s.Operands) - 1
	return s.Form.Operands[last].Choice(s.Values[last])
}

// from is the index of the first statement that ends at or after an offset.
func (l *Listing) from(offset int) int {
	return sort.Search(len(l.Statements), func(i int) bool { return l.Statements[i].Span().End >= offset })
}

// Hover implements [lang.Assistant].
func (l *Listing) Hover(offset int) *lang.Hover {
	if ref, ok := l.analysis.RefAt(offset); ok && !ref.Symbol.Unnamed {
		label := l.Labels.Find(ref.Symbol.Name)
		text := []string{Doc(l.analysis, l.analysis.File.Line(label.Span.Start)), l.describeAddress(label.Addr)}
		return &lang.Hover{Span: ref.Span, Title: l.LabelPrefix + label.Name + l.LabelSuffix, Text: text}
	}
	i := l.from(offset)
	if i == len(l.Statements) || l.Statements[i].Form == nil {
		return nil
	}
	s := l.Statements[i]
	h := &lang.Hover{Span: s.Name.Span, Title: l.Usage(s.Form), Text: []string{s.Form.Summary, fmt.Sprintf("Address %d, opcode %d.", s.Addr, s.Op)}}
	choice, chosen := s.choice()
	if chosen {
		h.Title, h.Text = l.quote(s), slices.Insert(h.Text, 0, choice.Summary)
		if s.Form.Operands[len(s.Operands)-1].Kind != vm.Keyword {
			h.Text[0] = strings.ToUpper(choice.Name[:1]) + choice.Name[1:] + ". " + choice.Summary
		}
	}
	operand := slices.IndexFunc(s.Operands, func(w Word) bool { return w.Under(offset) })
	switch addr, kind := s.Target(); {
	case s.Name.Under(offset):
	case operand < 0 || s.Broken:
		return nil
	case chosen:
		h.Span = s.Operands[operand].Span
	case kind.IsCode() && operand == len(s.Operands)-1:
		return &lang.Hover{Span: s.Operands[operand].Span, Text: []string{l.describeAddress(addr)}}
	default:
		number := lang.DescribeNumber(s.Operands[operand].Span, s.Values[operand], 32)
		number.Title, number.Text = h.Title, h.Text[:1]
		return number
	}
	return h
}

func (l *Listing) describeAddress(addr int) string {
	if s := l.At(addr); s != nil {
		return fmt.Sprintf("Address %d, on line %d: %s", addr, s.Line.Number, l.quote(s))
	}
	return fmt.Sprintf("Address %d, which is outside the program.", addr)
}

// typing gives the word at the cursor, the instruction before it (nil if it is
// unknown) and the index of the operand, which is -1 where a name goes.
func (l *Listing) typing(offset int) (source.Span, *vm.Form, int) {
	f := l.analysis.File
	word := f.WordAt(offset, func(r rune) bool { return inLabel(r) || r == '-' || strings.ContainsRune(l.LabelPrefix, r) })
	var buf [8]Word
	before := l.readPrefix(&Statement{}, FirstWords(buf[:0], f, source.Span{Start: min(f.LineBody(f.Line(offset)).Start, word.Start), End: word.Start}, ","))
	if len(before) == 0 {
		return word, nil, -1
	}
	if op := l.lookUp(before[0].Text); op >= 0 && len(before) <= len(l.Forms[op].Operands) {
		return word, &l.Forms[op], len(before) - 1
	}
	return word, nil, 0
}

// Complete implements [lang.Assistant].
func (l *Listing) Complete(offset int) (source.Span, []lang.Completion) {
	word, form, operand := l.typing(offset)
	var items []lang.Completion
	switch {
	case l.Free:
	case operand < 0:
		for _, f := range l.Forms {
			if f.Name != "" {
				items = append(items, lang.Completion{Label: f.Name, Detail: l.Usage(&f), Doc: f.Summary})
			}
		}
	case form == nil:
	case form.Operands[operand].Kind.IsCode():
		for _, item := range l.Labels.Completions() {
			item.Label = l.LabelPrefix + item.Label
			items = append(items, item)
		}
	default:
		for value, c := range form.Operands[operand].Choices {
			item := lang.Completion{Label: fmt.Sprint(value), Detail: c.Name, Doc: c.Summary, Value: true}
			if form.Operands[operand].Kind == vm.Keyword {
				item.Label, item.Detail = c.Name, ""
			}
			if c.Summary != "" {
				items = append(items, item)
			}
		}
	}
	return word, items
}

// Signature implements [lang.Assistant].
func (l *Listing) Signature(offset int) *lang.Signature {
	_, form, operand := l.typing(offset)
	if form == nil {
		return nil
	}
	signature := &lang.Signature{Label: l.Usage(form), Doc: form.Summary, Active: operand}
	for _, o := range form.Operands {
		signature.Params = append(signature.Params, o.Name)
	}
	return signature
}

// Hints implements [lang.Assistant].
func (l *Listing) Hints(span source.Span) []lang.Hint {
	var hints []lang.Hint
	for _, s := range l.Statements[l.from(span.Start):] {
		if s.Name.Start > span.End {
			break
		}
		after := func(kind lang.HintKind, text string) {
			hints = append(hints, lang.Hint{Offset: s.Span().End, Text: text, Kind: kind})
		}
		if s.Index.Text == "" {
			hints = append(hints, lang.Hint{Offset: s.Name.Start, Text: fmt.Sprint(s.Addr), Kind: lang.AddressHints, Leads: true})
		}
		if s.Form != nil && !l.Free {
			hints = append(hints, lang.Hint{Offset: s.Name.Start, Text: fmt.Sprint("op ", s.Op), Kind: lang.WordHints, Leads: true})
		}
		if choice, ok := s.choice(); s.Meaning != "" {
			after(lang.MeaningHints, s.Meaning)
		} else if ok && s.Form.Operands[len(s.Operands)-1].Kind != vm.Keyword {
			after(lang.MeaningHints, choice.Name)
		}
		if addr, kind := s.Target(); kind.IsCode() && !s.labelled {
			if to := l.At(addr); to != nil && to.Addr == addr && (to.Index.Text == "" || indexOf(to.Index) != addr) {
				after(lang.TargetHints, fmt.Sprintf("→ line %d: %s", to.Line.Number, l.quote(to)))
			}
		}
	}
	return hints
}

// Format implements [lang.Assistant].
func (l *Listing) Format(lang.Style) []source.Edit {
	var rows []Row
	for _, s := range l.Statements {
		if l.Free || s.Broken {
			continue
		}
		row := Row{Line: s.Line, Cells: []string{s.Index.Text, "", s.Name.Text, ""}}
		if s.Label.Text != "" {
			row.Cells[1] = l.LabelPrefix + s.Label.Text + l.LabelSuffix
		}
		var operands []string
		for _, w := range s.Operands {
			operands = append(operands, w.Text)
		}
		row.Cells[3], rows = strings.Join(operands, l.Separator), append(rows, row)
	}
	return Columns(l.analysis, rows, 0, l.analysis.File.Lines())
}

// lineLike is a line of code to go after a statement, numbered and indented as that is.
func (l *Listing) lineLike(s *Statement, code string) string {
	index := ""
	if s.Index.Text != "" {
		index = fmt.Sprintf(l.Index, s.Next()) + " "
	}
	return fmt.Sprintf("%-*s%s", min(s.Name.Start-s.Line.Code.Start, 2*widestCell), index, code)
}
