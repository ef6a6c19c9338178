// Package registry lists the languages, and finds the one that a file is in.
package registry

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"lectern/lang"
	"lectern/lang/exp1"
	"lectern/lang/joshjava"
	"lectern/lang/marie"
	"lectern/lang/pcode"
	"lectern/lang/postfix"
	"lectern/lang/pseudocode"
	"lectern/lang/stackcode"
)

// All is every language.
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
	return nil, fmt.Errorf("there is no language %q: use %s", lang.Clip(id), lang.OrList(IDs()))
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
func ByContent(f *lang.File) *lang.Language {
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

func typicalShare(l *lang.Language, f *lang.File) float64 {
	const sample, width = 200, 200
	typical := regexp.MustCompile(l.Typical)
	lines, matches := 0, 0
	for n := 1; n <= f.Lines() && lines < sample; n++ {
		text := f.Slice(f.Trim(f.LineSpan(n)))
		if _, isComment := l.CommentText(text); text == "" || isComment {
			continue
		}
		lines++
		if typical.MatchString(lang.Squeeze(text[:min(len(text), width)])) {
			matches++
		}
	}
	return float64(matches) / float64(max(lines, 1))
}

// Options lists every option of any language once, with all the values it takes.
func Options() []lang.Option {
	var all []lang.Option
	for _, l := range All {
		for _, o := range l.Options {
			i := slices.IndexFunc(all, func(seen lang.Option) bool { return seen.Name == o.Name })
			if i < 0 {
				i, all = len(all), append(all, lang.Option{Name: o.Name, Doc: o.Doc, IO: o.IO})
			}
			for _, value := range o.Values {
				if !slices.Contains(all[i].Values, value) {
					all[i].Values = append(all[i].Values, value)
				}
			}
		}
	}
	return all
}

// CheckFlags says why a language cannot take flags or launch attributes. An
// option's general default, as in `--io dec`, suits every language.
func CheckFlags(l *lang.Language, flags lang.Options) error {
	for _, o := range Options() {
		if value, set := flags[o.Name]; set && value != o.Choices()[0] {
			if err := l.CheckOption(o.Name, value); err != nil {
				return err
			}
		}
	}
	return nil
}

// A Section is a titled part of the catalogue of diagnostics.
type Section struct {
	Title string
	Codes []lang.Code
}

// Catalogue lists each language's own diagnostics, then the common ones.
func Catalogue() []Section {
	var sections []Section
	for _, l := range All {
		sections = append(sections, Section{l.Name, lang.ParseCodes(l.Codes)})
	}
	return append(sections, Section{"Every language", lang.ParseCodes(lang.CommonCodes)})
}
