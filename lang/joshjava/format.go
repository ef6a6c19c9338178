package joshjava

import (
	"strings"

	"lectern/lang"
	"lectern/lang/source"
)

// Format implements [lang.Assistant]. It changes only the blanks at the ends of
// lines, and nothing at all if the braces do not pair up.
func (p *program) Format(style lang.Style) []source.Edit {
	if p.unbalanced {
		return nil
	}
	f := p.a.File
	levels := p.tokenLevels()
	var edits []source.Edit
	for line := 1; line <= f.Lines(); line++ {
		whole := f.LineBody(line)
		code := f.Trim(whole)
		next := p.tokenAt(code.Start-1) + 1 // the first token at or after the line's start
		level := levels[next]
		if t := p.tokens[next]; t.text == "}" && t.Start > code.Start {
			level++ // a comment at the end of a block
		}
		text := strings.Repeat(style.Indent, level) + f.Slice(code)
		switch inComment := p.a.InProse(whole.Start) && line > 1; {
		case code.Empty():
			text = ""
		case p.broken[line] || inComment && f.Text[code.Start] != '*':
			continue
		case inComment:
			text = strings.Repeat(style.Indent, level) + " " + f.Slice(code)
		}
		if text != f.Slice(whole) {
			edits = append(edits, source.Edit{Span: whole, Text: text})
		}
	}
	return edits
}

// tokenLevels gives the indentation that each token has if it starts a line.
func (p *program) tokenLevels() []int {
	const continuation = 2
	levels, last := make([]int, len(p.tokens)), 0
	for i := range p.tokens[:len(p.tokens)-1] {
		if level, ok := p.levels[i]; ok {
			levels[i], last = level, level
		} else {
			levels[i] = last + continuation
		}
	}
	return levels
}
