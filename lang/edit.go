package lang

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

// An Edit replaces a span.
type Edit struct {
	Span Span
	Text string
}

// Insert is the edit that adds text at an offset.
func Insert(offset int, text string) Edit { return Edit{At(offset), text} }

// Sorted orders edits by place. Insertions at one place keep their order.
func Sorted(edits []Edit) []Edit {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, byPlace)
	return edits
}

func byPlace(x, y Edit) int {
	return cmp.Or(cmp.Compare(x.Span.Start, y.Span.Start), cmp.Compare(x.Span.End, y.Span.End))
}

// Apply makes edits, which do not overlap, in a copy of the file.
func (f *File) Apply(edits []Edit) *File {
	var b strings.Builder
	done := 0
	for _, e := range Sorted(edits) {
		b.WriteString(f.Text[done:e.Span.Start])
		b.WriteString(e.Text)
		done = e.Span.End
	}
	b.WriteString(f.Text[done:])
	return f.With(b.String())
}

// Combine gathers the edits of every fix that does not clash with an earlier
// one, in order of place, and says how many fixes that is.
func Combine(fixes []Fix) (edits []Edit, n int) {
	place := func(e Edit) int {
		return sort.Search(len(edits), func(i int) bool { return byPlace(edits[i], e) > 0 })
	}
	clashes := func(e Edit) bool {
		i := place(e)
		return i > 0 && (edits[i-1].Span.End > e.Span.Start || edits[i-1] == e) ||
			i < len(edits) && edits[i].Span.Start < e.Span.End
	}
	for _, fix := range fixes {
		if !slices.ContainsFunc(fix.Edits, clashes) {
			for _, e := range fix.Edits {
				edits = slices.Insert(edits, place(e), e)
			}
			n++
		}
	}
	return edits, n
}

// InsertLineAfter is the edit that adds a line below the one at an offset.
func (f *File) InsertLineAfter(offset int, text string) Edit {
	return Insert(f.LineSpan(f.Line(offset)).End, f.Newline()+text)
}

// InsertLineBefore is the edit that adds a line above the one at an offset.
func (f *File) InsertLineBefore(offset int, text string) Edit {
	return Insert(f.LineBody(f.Line(offset)).Start, text+f.Newline())
}

// LineBody is a line without its line end or a byte-order mark.
func (f *File) LineBody(line int) Span {
	s := f.LineSpan(line)
	if line == 1 && strings.HasPrefix(f.Text, BOM) {
		s.Start += len(BOM)
	}
	return s
}

// Indent is the blanks that start the line at an offset.
func (f *File) Indent(offset int) string {
	text := f.Slice(f.LineBody(f.Line(offset)))
	return text[:len(text)-len(strings.TrimLeft(text, " \t"))]
}

// Formatted is the file as the formatter lays it out.
func (a *Analysis) Formatted(style Style) *File { return a.File.Apply(a.Assistant.Format(style)) }

// Reanalyze analyses another text in the same way.
func (a *Analysis) Reanalyze(f *File) *Analysis { return a.Language.Analyze(f, a.Config) }

// Fixed applies safe fixes until none is left, and says how many it applied.
// A program that already builds keeps its words.
func (a *Analysis) Fixed() (*Analysis, int) {
	const rounds = 50 // one fix may uncover another
	total := 0
	for range rounds {
		var safe []Fix
		for _, d := range a.Diagnostics {
			if i := slices.IndexFunc(d.Fixes, func(f Fix) bool { return f.Safe }); i >= 0 {
				safe = append(safe, d.Fixes[i])
			}
		}
		edits, n := Combine(safe)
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
