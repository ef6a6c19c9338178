package lang

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

// lookalikes are what slides and word processors put in place of plain characters.
var lookalikes = map[rune]struct{ name, plain string }{
	'“': {"a curly quote", `"`}, '”': {"a curly quote", `"`}, '„': {"a curly quote", `"`},
	'‘': {"a curly quote", "'"}, '’': {"a curly quote", "'"},
	'–': {"an en dash", "-"}, '—': {"an em dash", "-"}, '−': {"a typographic minus", "-"},
	'‐': {"a typographic hyphen", "-"}, '‑': {"a non-breaking hyphen", "-"},
	'×': {"a multiplication sign", "*"}, '∗': {"a typographic asterisk", "*"},
	'≤': {"a less-or-equal sign", "<="}, '≥': {"a greater-or-equal sign", ">="}, '≠': {"a not-equal sign", "!="},
	'，': {"a full-width comma", ","}, '；': {"a full-width semicolon", ";"}, '：': {"a full-width colon", ":"},
	'\u200B': {"an invisible zero-width space", ""}, '\u00AD': {"an invisible soft hyphen", ""},
}

// Plain gives what a pasted character stands for.
func Plain(r rune) (string, bool) {
	l, ok := lookalikes[r]
	return l.plain, ok
}

// Pasted reports the lookalike character at an offset, with its fix. Most
// languages need not call it: any line with an error is searched for them.
func (a *Analysis) Pasted(offset int) { a.pasted(SeverityError, offset) }

func (a *Analysis) pasted(severity Severity, offset int) {
	r, size := utf8.DecodeRuneInString(a.File.Text[offset:])
	span := Span{offset, offset + size}
	a.add(severity, "pasted-character", span, "%s", []any{DescribePasted(a.File.Slice(span))}).SafeFix(cure(r), Edit{span, lookalikes[r].plain})
}

// DescribePasted says what is wrong with the lookalike that starts a text.
func DescribePasted(text string) string {
	r, _ := utf8.DecodeRuneInString(text)
	return fmt.Sprintf("%c is %s, probably pasted from a slide or a document; %s", r, lookalikes[r].name, cure(r))
}

func cure(r rune) string {
	if plain := lookalikes[r].plain; plain != "" {
		return "type " + plain + " in its place"
	}
	return "delete it"
}

// explainPastedCharacters replaces the errors of each line that has a
// lookalike in its code, since that is their cause.
func (a *Analysis) explainPastedCharacters() {
	if !a.Failed() || len(a.File.wide) == 0 {
		return
	}
	found := map[int][]int{} // offsets, by line
	var offsets []int
	before := len(a.Diagnostics)
	a.Diagnostics = slices.DeleteFunc(a.Diagnostics, func(d *Diagnostic) bool {
		if d.Severity != SeverityError || d.Code == "pasted-character" {
			return false
		}
		line := a.File.Line(d.Span.Start)
		if _, seen := found[line]; !seen {
			found[line] = a.lookalikesIn(a.File.LineSpan(line))
			offsets = append(offsets, found[line]...)
		}
		return len(found[line]) > 0
	})
	a.counts[SeverityError] -= before - len(a.Diagnostics)
	for _, offset := range offsets {
		if !slices.ContainsFunc(a.Diagnostics, func(d *Diagnostic) bool { return d.Code == "pasted-character" && d.Span.Start == offset }) {
			a.Pasted(offset)
		}
	}
}

func (a *Analysis) lookalikesIn(span Span) []int {
	var offsets []int
	for i, r := range a.File.Slice(span) {
		if _, ok := Plain(r); ok && len(offsets) < MaxDiagnostics && !a.InProse(span.Start+i+1) {
			offsets = append(offsets, span.Start+i)
		}
	}
	return offsets
}
