package directive

import (
	"strconv"
	"strings"

	"lectern/lang/charset"
	"lectern/lang/source"
)

// A Range is the whole numbers from Low to High.
type Range struct{ Low, High int64 }

// Holds reports whether n is in the range.
func (r Range) Holds(n int64) bool { return r.Low <= n && n <= r.High }

// readInputs reads `inputs LOW..HIGH`.
func (r *reader) readInputs(word, rest source.Span) {
	number := func(text string) (int64, bool) {
		n, err := strconv.ParseInt(strings.TrimFunc(text, charset.IsBlank), 10, 48)
		return n, err == nil
	}
	before, after, _ := strings.Cut(r.file.Slice(rest), "..")
	low, hasLow := number(before)
	high, hasHigh := number(after)
	switch {
	case !hasLow || !hasHigh:
		r.complain(word.To(rest), "inputs needs the lowest and the highest value, as in inputs 0..100")
	case low > high:
		r.complain(rest, "the lowest value comes first, as in inputs %d..%d", high, low)
	default:
		r.found.Inputs = &Range{Low: low, High: high}
	}
}
