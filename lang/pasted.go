package lang

import (
	"lectern/lang/charset"
	"lectern/lang/diag"
	"lectern/lang/source"
)

// Pasted reports the lookalike character at an offset, with its fix. Most
// languages need not call it: any line with an error is searched for them.
func (a *Analysis) Pasted(offset int) { a.Lookalike(diag.SeverityError, a.File, offset) }

// explainPastedCharacters replaces the errors of each line that has a
// lookalike in its code, since that is their cause.
func (a *Analysis) explainPastedCharacters() {
	if !a.Failed() || a.File.IsASCII() {
		return
	}
	onLine := map[int][]int{}
	var offsets []int
	reported := map[int]bool{}
	a.Withdraw(func(d *diag.Diagnostic) bool {
		if d.Code == "pasted-character" {
			reported[d.Span.Start] = true
			return false
		}
		if d.Severity != diag.SeverityError {
			return false
		}
		line := a.File.Line(d.Span.Start)
		if _, searched := onLine[line]; !searched {
			onLine[line] = a.lookalikesIn(a.File.LineSpan(line))
			offsets = append(offsets, onLine[line]...)
		}
		return len(onLine[line]) > 0
	})
	for _, offset := range offsets {
		if !reported[offset] {
			a.Pasted(offset)
		}
	}
}

func (a *Analysis) lookalikesIn(span source.Span) []int {
	var offsets []int
	for i, r := range a.File.Slice(span) {
		if len(offsets) == diag.MaxDiagnostics {
			break
		}
		_, isLookalike := charset.Plain(r)
		if isLookalike && !a.InProse(span.Start+i+1) {
			offsets = append(offsets, span.Start+i)
		}
	}
	return offsets
}
