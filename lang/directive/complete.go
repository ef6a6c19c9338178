package directive

import (
	"slices"
	"strings"

	"lectern/lang/charset"
	"lectern/lang/source"
)

// A Suggestion is a word that can be typed in a directive.
type Suggestion struct {
	Label, Detail, Doc string
	Value              bool // whether it is a value, and not a keyword
}

// Complete lists what can replace the word at a cursor in a comment.
func (v Vocabulary) Complete(f *source.File, offset int) (source.Span, []Suggestion) {
	word := f.WordAt(offset, isWordChar)
	line := f.Line(offset)
	body, isDirective := v.Comments.body(f, line)
	switch {
	case !isDirective:
		return word, v.completePrefix(f.Text[f.LineSpan(line).Start:offset])
	case offset < body.Start:
		return word, nil
	}
	return word, v.completeAfter(strings.FieldsFunc(f.Text[body.Start:word.Start], charset.IsBlank))
}

func isWordChar(r rune) bool { return r == '-' || 'a' <= r && r <= 'z' || '0' <= r && r <= '9' }

// completePrefix waits for three letters, so that ordinary comments are left in peace.
func (v Vocabulary) completePrefix(lineSoFar string) []Suggestion {
	typed, isComment := v.Comments.Text(strings.TrimLeftFunc(lineSoFar, charset.IsBlank))
	if !isComment || len(typed) < 3 || !strings.HasPrefix(prefix, typed) {
		return nil
	}
	return []Suggestion{{Label: prefix, Detail: "an option or a test for this file"}}
}

func (v Vocabulary) completeAfter(before []string) []Suggestion {
	var items []Suggestion
	switch {
	case len(before) == 0:
		items = []Suggestion{
			{Label: "test", Detail: "INPUT => OUTPUT"},
			{Label: "inputs", Detail: "the values that the assignment promises, as in 0..100"},
			{Label: "ignore", Detail: "switch a diagnostic off in this file"},
		}
		for _, o := range v.Options {
			items = append(items, Suggestion{Label: o.Name, Detail: o.Doc})
		}
	case before[0] == "ignore":
		for _, code := range v.Codes {
			if code.Ignorable() && !slices.Contains(before, code.Name) {
				items = append(items, Suggestion{Label: code.Name, Doc: code.Text, Value: true})
			}
		}
	case len(before) == 1:
		o, _ := findOption(v.Options, before[0])
		for _, value := range o.Values {
			items = append(items, Suggestion{Label: value, Value: true})
		}
	}
	return items
}
