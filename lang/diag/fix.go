package diag

import (
	"slices"
	"sort"

	"lectern/lang/source"
)

// A Fix is a titled change.
type Fix struct {
	Title string
	Edits []source.Edit
	// Safe marks a fix that guesses nothing, which `check --fix` applies.
	Safe bool
}

// Combine gathers the edits of every fix that does not clash with an earlier
// one, in order of place, and says how many fixes that is.
func Combine(fixes []Fix) ([]source.Edit, int) {
	var taken editSet
	count := 0
	for _, fix := range fixes {
		if slices.ContainsFunc(fix.Edits, taken.clashesWith) {
			continue
		}
		for _, e := range fix.Edits {
			taken = slices.Insert(taken, taken.placeOf(e), e)
		}
		count++
	}
	return taken, count
}

// An editSet holds edits that do not overlap, in order of place.
type editSet []source.Edit

func (s editSet) placeOf(e source.Edit) int {
	return sort.Search(len(s), func(i int) bool { return s[i].Compare(e) > 0 })
}

func (s editSet) clashesWith(e source.Edit) bool {
	i := s.placeOf(e)
	meetsPrevious := i > 0 && (s[i-1].Span.End > e.Span.Start || s[i-1] == e)
	meetsNext := i < len(s) && s[i].Span.Start < e.Span.End
	return meetsPrevious || meetsNext
}
