package marie

import (
	"fmt"
	"slices"
	"strings"

	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm/marie"
)

// freshName is a label that starts with stem and that the program lacks.
func (p *program) freshName(stem string) string {
	name := stem
	for n := 2; p.labels.Find(name) != nil; n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	return name
}

// appendLine adds a labelled line after the last word, where it moves nothing.
// If the last data is a list that the program points to, and so may grow past
// the end, the line goes before that.
func (p *program) appendLine(label, code string) source.Edit {
	last := p.words[len(p.words)-1]
	if p.openList == nil {
		p.openList = new(p.findOpenList())
	}
	if list := *p.openList; list != nil {
		return p.analysis.File.InsertLineBefore(list.name.Start, p.lineLike(list, label, code))
	}
	return p.analysis.File.InsertLineAfter(last.name.Start, p.lineLike(last, label, code))
}

func (p *program) findOpenList() *statement {
	for _, list := range slices.Backward(p.words) {
		switch {
		case !list.is(number):
			return nil
		case list.label.Text == "":
		case slices.ContainsFunc(p.words, func(s *statement) bool {
			return s.operand.Text == list.label.Text && s.mnemonic != nil && (s.mnemonic.Operand == marie.Calls || s.mnemonic.Operand == marie.Constant)
		}):
			return list
		default:
			return nil
		}
	}
	return nil
}

// declareFix declares the label that s lacks, as what s takes it for.
func (p *program) declareFix(s *statement) diag.Fix {
	name := s.operand.Text
	switch s.mnemonic.Operand {
	case marie.Condition:
		return diag.Fix{}
	case marie.Target:
		return diag.Fix{Title: "declare the label " + name, Edits: []source.Edit{p.appendLine(name, "Halt")}}
	case marie.Calls:
		return diag.Fix{Title: "declare the subroutine " + name, Edits: []source.Edit{p.appendLine(name, "HEX 0"), p.appendLine("", "JumpI "+name)}}
	default:
		return diag.Fix{Title: "declare the variable " + name, Edits: []source.Edit{p.appendLine(name, "DEC 0")}}
	}
}

var numberNames = map[string]string{"DEC 0": "Zero", "DEC 1": "One", "DEC 2": "Two", "DEC 10": "Ten", "DEC -1": "MinusOne"}

var namePrefixes = strings.NewReplacer("DEC -", "Minus", "DEC ", "Const", "HEX ", "Hex", "JnS ", "AddressOf")

// constantName names the word that a directive such as "DEC 5" declares.
func constantName(code string) string {
	if name, ok := numberNames[code]; ok {
		return name
	}
	return namePrefixes.Replace(code)
}

// constantFix makes s use a word that is declared by code.
func (p *program) constantFix(s *statement, code string) diag.Fix {
	if s.mnemonic.Operand != marie.Reads {
		return diag.Fix{}
	}
	name := constantName(code)
	title := "use a constant declared as " + code
	if l := p.labels.Find(name); l != nil && strings.EqualFold(strings.Join(strings.Fields(l.Detail), " "), code) {
		return diag.Fix{Title: title, Edits: []source.Edit{s.operand.Replace(name)}}
	}
	name = p.freshName(name)
	return diag.Fix{Title: title, Edits: []source.Edit{s.operand.Replace(name), p.appendLine(name, code)}}
}
