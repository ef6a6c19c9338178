package assist

import (
	"strings"

	"lectern/lang"
	"lectern/lang/source"
)

// Format implements [lang.Assistant]. It changes only the blanks at the ends of
// lines, and nothing at all if the braces do not pair up.
func (a *assistant) Format(style lang.Style) []source.Edit {
	if a.program.Unbalanced {
		return nil
	}
	file := a.analysis.File
	levels := a.tokenLevels()
	var edits []source.Edit
	for line := 1; line <= file.Lines(); line++ {
		whole := file.LineBody(line)
		formatted := a.formatLine(line, levels, style)
		if formatted != file.Slice(whole) {
			edits = append(edits, source.Edit{Span: whole, Text: formatted})
		}
	}
	return edits
}

// formatLine gives a line as it should be. Inside a block comment, only a line
// that starts with a star moves, to stand under the comment's first one.
func (a *assistant) formatLine(line int, levels []int, style lang.Style) string {
	file := a.analysis.File
	whole := file.LineBody(line)
	code := file.Trim(whole)
	if code.Empty() {
		return ""
	}
	inComment := line > 1 && a.analysis.InProse(whole.Start)
	freeProse := inComment && file.Text[code.Start] != '*'
	if freeProse || a.program.BrokenLines[line] {
		return file.Slice(whole)
	}

	// A comment takes the level of the token after it, but stays inside its block.
	index := a.indexAt(code.Start-1) + 1
	next := a.token(index)
	level := levels[index]
	commentEndsBlock := next.Text == "}" && next.Start > code.Start
	if commentEndsBlock {
		level++
	}
	indent := strings.Repeat(style.Indent, level)
	if inComment {
		indent += " "
	}
	return indent + file.Slice(code)
}

// tokenLevels gives the indentation that each token has if it starts a line.
func (a *assistant) tokenLevels() []int {
	const continuation = 2 // the extra levels of a line that carries on a statement
	tokens := a.program.Tokens
	levels := make([]int, len(tokens))
	statementLevel := 0
	for i := range len(tokens) - 1 { // the end of the file stays at 0
		level, startsStatement := a.program.Indents[i]
		if startsStatement {
			statementLevel = level
		} else {
			level = statementLevel + continuation
		}
		levels[i] = level
	}
	return levels
}
