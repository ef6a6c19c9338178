package registry

import (
	"lectern/lang"
	"lectern/lang/charset"
	"lectern/lang/source"
)

// ByContent finds the language that most of a file's lines are typical of, as
// they stand or without a wrapping such as line numbers. It returns nil unless
// one language is well ahead.
func ByContent(f *source.File) *lang.Language {
	if charset.RefuseDocument(f.Text) != nil {
		return nil
	}
	asItStands := wellAhead(func(l *lang.Language) float64 {
		share, _ := typicalLines(l, f)
		return share
	})
	const largestWrapped = 256 << 10 // since every language has to check it
	if asItStands != nil || len(f.Text) > largestWrapped {
		return asItStands
	}
	return wellAhead(func(l *lang.Language) float64 { return unwrappedShare(l, f) })
}

func wellAhead(shareOf func(*lang.Language) float64) *lang.Language {
	var best *lang.Language
	var first, second float64
	for _, l := range All {
		share := shareOf(l)
		if share > first {
			best = l
			second = first
			first = share
		} else {
			second = max(second, share)
		}
	}
	if first < 0.5 || second > 0.75*first {
		return nil
	}
	return best
}

// unwrappedShare is the share of typical lines inside a file's wrapping, or 0.
func unwrappedShare(l *lang.Language, f *source.File) float64 {
	const fewest = 3 // or a note that ends in the word "stop" would be a program with a title
	inner := l.Analyze(f, lang.Config{}).Unwrapped
	if inner == nil {
		return 0
	}
	share, count := typicalLines(l, inner)
	if count < fewest {
		return 0
	}
	return share
}

// typicalLines measures how many of the first lines of code are typical of a language.
func typicalLines(l *lang.Language, f *source.File) (share float64, count int) {
	const sample = 200
	lines := 0
	for n := 1; n <= f.Lines() && lines < sample; n++ {
		text := f.Slice(f.Trim(f.LineSpan(n)))
		_, isComment := l.CommentText(text)
		if text == "" || isComment {
			continue
		}
		lines++
		if l.IsTypical(text) {
			count++
		}
	}
	return float64(count) / float64(max(lines, 1)), count
}
