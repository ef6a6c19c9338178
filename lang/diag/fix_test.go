package diag_test

import (
	"testing"

	"lectern/lang/diag"
	"lectern/lang/source"
)

func TestCombineInterleavesFixesAndDropsThoseThatClash(t *testing.T) {
	replace := func(start, end int, text string) source.Edit {
		return source.Edit{Span: source.Span{Start: start, End: end}, Text: text}
	}
	edits, count := diag.Combine([]diag.Fix{
		{Edits: []source.Edit{replace(6, 7, "G"), replace(1, 3, "BC"), replace(4, 4, "1")}},
		{Edits: []source.Edit{replace(0, 1, "?"), replace(2, 4, "?")}}, // overlaps the first
		{Edits: []source.Edit{replace(7, 8, "H"), replace(4, 4, "2"), replace(4, 4, "3"), replace(0, 1, "A")}},
		{Edits: []source.Edit{replace(4, 4, "3")}}, // repeats the third
	})
	got := source.NewFile("abcdefgh").Apply(edits).Text
	if got != "ABCd123efGH" || count != 2 {
		t.Errorf("%d fixes give %q", count, got)
	}
}
