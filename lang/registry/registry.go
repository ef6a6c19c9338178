// Package registry lists the languages, and finds the one that a file is in.
package registry

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/exp1"
	"lectern/lang/joshjava"
	"lectern/lang/marie"
	"lectern/lang/pcode"
	"lectern/lang/postfix"
	"lectern/lang/pseudocode"
	"lectern/lang/source"
	"lectern/lang/stackcode"
)

// All is every language. A program that embeds a server appends its own first.
var All = []*lang.Language{
	marie.Language,
	joshjava.Language,
	exp1.Language,
	pcode.Language,
	postfix.Language,
	stackcode.Language,
	pseudocode.Language,
}

// IDs lists the languages' ids.
func IDs() []string {
	ids := make([]string, len(All))
	for i, l := range All {
		ids[i] = l.ID
	}
	return ids
}

// ByID finds a language by its id.
func ByID(id string) (*lang.Language, error) {
	if i := slices.Index(IDs(), strings.ToLower(id)); i >= 0 {
		return All[i], nil
	}
	return nil, fmt.Errorf("there is no language %q: use %s", words.Clip(id), words.OrList(IDs()))
}

// ByName finds a language by a file's extension, or returns nil.
func ByName(name string) *lang.Language {
	extension := strings.ToLower(path.Ext(name))
	for _, l := range All {
		if slices.Contains(l.Extensions, extension) {
			return l
		}
	}
	return nil
}

// ByContent finds the language that most of a file's lines are typical of. It
// returns nil unless one language is well ahead.
func ByContent(f *source.File) *lang.Language {
	var best *lang.Language
	var first, second float64
	for _, l := range All {
		if share := typicalShare(l, f); share > first {
			best, first, second = l, share, first
		} else {
			second = max(second, share)
		}
	}
	if first < 0.5 || second > 0.75*first {
		return nil
	}
	return best
}

func typicalShare(l *lang.Language, f *source.File) float64 {
	const sample, width = 200, 200
	typical := regexp.MustCompile(l.Typical)
	lines, matches := 0, 0
	for n := 1; n <= f.Lines() && lines < sample; n++ {
		text := f.Slice(f.Trim(f.LineSpan(n)))
		if _, isComment := l.CommentText(text); text == "" || isComment {
			continue
		}
		lines++
		if typical.MatchString(words.Squeeze(text[:min(len(text), width)])) {
			matches++
		}
	}
	return float64(matches) / float64(max(lines, 1))
}
