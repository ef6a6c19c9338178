package lang

import (
	"slices"

	"lectern/lang/diag"
	"lectern/lang/source"
)

// Formatted is the file as the formatter lays it out.
func (a *Analysis) Formatted(style Style) *source.File {
	return a.File.Apply(a.Assistant.Format(style))
}

// Reanalyze analyses another text in the same way.
func (a *Analysis) Reanalyze(f *source.File) *Analysis { return a.Language.Analyze(f, a.Config) }

// Fixed applies safe fixes until none is left, and says how many it applied.
// A program that already builds keeps its words.
func (a *Analysis) Fixed() (*Analysis, int) {
	const rounds = 50 // one fix may uncover another
	total := 0
	for range rounds {
		var safe []diag.Fix
		for _, d := range a.Diagnostics {
			if i := slices.IndexFunc(d.Fixes, func(f diag.Fix) bool { return f.Safe }); i >= 0 {
				safe = append(safe, d.Fixes[i])
			}
		}
		edits, n := diag.Combine(safe)
		if n == 0 {
			break
		}
		next := a.Reanalyze(a.File.Apply(edits))
		if next.File.Text == a.File.Text || a.Program != nil && !SameImage(a, next) {
			break
		}
		a, total = next, total+n
	}
	return a, total
}

// SameImage reports whether two analyses build the same words, or both fail.
func SameImage(a, b *Analysis) bool {
	p, q := a.Program, b.Program
	if p == nil || q == nil {
		return p == q
	}
	return p.Origin == q.Origin && slices.Equal(p.Words, q.Words)
}

// IgnoreFix is the fix that switches a code off for the whole file.
func (a *Analysis) IgnoreFix(code string) diag.Fix {
	insertion := a.File.InsertLineBefore(0, a.Language.Comments.Comment("ignore "+code))
	return diag.Fix{Title: "ignore " + code + " in this file", Edits: []source.Edit{insertion}}
}
