package joshjava

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/source"
)

var builtInDocs = map[string]struct{ signature, doc string }{
	"println": {"void System.out.println(text)", "Prints text, numbers and conditions joined with +, then ends the line."},
	"print":   {"void System.out.print(text)", "Prints text, numbers and conditions joined with +."},
	"nextInt": {"int in.nextInt()", "Reads the next number of the input."},
	"length":  {"int length", "The number of elements in the array."},
}

// tokenAt is the index of the last token that starts at or before an offset, or -1.
func (p *program) tokenAt(offset int) int {
	return sort.Search(len(p.tokens)-1, func(i int) bool { return p.tokens[i].Start > offset }) - 1
}

// Hover implements [lang.Assistant].
func (p *program) Hover(offset int) *lang.Hover {
	if ref, ok := p.a.RefAt(offset); ok {
		if v := p.variableOf[ref.Symbol]; v != nil {
			return p.hoverVariable(ref.Span, v)
		}
		return p.hoverProcedure(ref.Span, p.procedureOf[ref.Symbol])
	}
	i := p.tokenAt(offset)
	if i < 0 || !p.tokens[i].Touches(offset) {
		return nil
	}
	t := p.tokens[i]
	if n, err := strconv.ParseInt(t.text, 0, 17); err == nil {
		return lang.DescribeNumber(t.Span, n, 16)
	}
	if builtIn, ok := builtInDocs[t.text]; ok && i > 0 && p.tokens[i-1].text == "." {
		return &lang.Hover{Span: t.Span, Title: builtIn.signature, Text: []string{builtIn.doc}}
	}
	if t.text == "int" {
		return &lang.Hover{Span: t.Span, Title: "int", Text: []string{"A whole number of 16 bits, from -32768 to 32767. A result beyond that wraps round."}}
	}
	return nil
}

// docOf is the comment above a variable's declaration, or else the one beside it.
func (p *program) docOf(v *variable) string {
	if v.doc != "" || v.Kind == lang.Parameter {
		return v.doc
	}
	f := p.a.File
	rest := f.Text[v.Extent.End:max(v.Extent.End, f.LineSpan(f.Line(v.Extent.End)).End)]
	if rest = strings.TrimLeft(rest, "; \t"); strings.HasPrefix(rest, "//") {
		return commentText(rest)
	}
	return ""
}

func (p *program) hoverVariable(span source.Span, v *variable) *lang.Hover {
	title, facts := strings.TrimSpace(v.Detail+" "+v.Name), "A global"
	if v.final {
		title = "final " + title
	}
	switch {
	case v.owner == nil:
		title = "static " + title
	case v.Kind == lang.Parameter:
		facts = "A parameter of " + v.owner.Name
	default:
		facts = "A local of " + v.owner.Name
	}
	if v.length > 0 {
		title += fmt.Sprintf(" = new int[%d]", v.length)
	} else if v.init != nil {
		title += " = " + words.Clip(p.a.File.Slice(v.init.Span))
	}
	if p.a.Program != nil {
		facts += fmt.Sprintf(", at MARIE address 0x%03X with the label %s", v.addr, v.cell.name)
		if v.owner != nil && v.owner.reentrant {
			facts += ". A recursive call saves it on the stack"
		}
	}
	return &lang.Hover{Span: span, Title: title, Text: []string{p.docOf(v), facts + "."}}
}

func (p *program) hoverProcedure(span source.Span, proc *procedure) *lang.Hover {
	h := &lang.Hover{Span: span, Title: strings.Join(strings.Fields(p.a.File.Slice(proc.header)), " "), Text: []string{proc.doc}}
	if p.a.Program != nil {
		facts := fmt.Sprintf("Starts at MARIE address 0x%03X.", proc.addr)
		if proc.reentrant {
			facts += " It is recursive, so each call saves its variables on the stack."
		}
		h.Text = append(h.Text, facts)
	}
	return h
}
