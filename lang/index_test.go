package lang

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lectern/lang/source"
)

func TestProcedureAtFindsTheInnermost(t *testing.T) {
	procedure := func(name string, start, end int) *Symbol {
		return &Symbol{Name: name, Kind: Procedure, Extent: source.Span{Start: start, End: end}}
	}
	a := &Analysis{Symbols: []*Symbol{
		procedure("d", 12, 13), procedure("a", 1, 9), procedure("b", 2, 3), procedure("c", 5, 6),
		{Name: "x", Kind: Variable, Extent: source.Span{End: 20}},
	}}
	for offset, want := range "-abbaccaaa--dd-" {
		got := "-"
		if s := a.ProcedureAt(offset); s != nil {
			got = s.Name
		}
		if got != string(want) {
			t.Errorf("at %d: got %s, want %c", offset, got, want)
		}
	}
}

func TestSortByPlaceAgreesWithAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for length := range 60 {
		var got []source.Span
		for i := range length {
			got = append(got, source.Span{Start: random.IntN(10), End: i})
		}
		want := slices.Clone(got)
		slices.SortStableFunc(want, func(x, y source.Span) int { return x.Start - y.Start })
		sortByPlace(got, func(s *source.Span) int { return s.Start })
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
