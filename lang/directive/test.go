package directive

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lectern/internal/words"
	"lectern/lang/charset"
	"lectern/lang/diag"
	"lectern/lang/source"
)

// A Test is one `INPUT => OUTPUT`.
type Test struct {
	Span  source.Span
	Name  string // as it is written
	Title string // its name clause, or else Name
	Input string
	Want  string
	// HasOutput is false where the test says nothing of the output, so that any passes.
	HasOutput bool
	// Points is what the test is worth, and Hidden keeps it from students.
	Points float64
	Hidden bool
	// ExactInput and Exact mark the sides that were in double quotes.
	ExactInput, Exact bool
	// Problem says why a test in a comment is malformed. Such a test fails.
	Problem string
}

const arrow = "=>"

// Unknown stands for the output in a test whose author has yet to fill that in.
const Unknown = "?"

// ParseTest reads `INPUT => OUTPUT`. The name is set even if that fails.
func ParseTest(text string) (Test, error) {
	t := Test{Name: strings.TrimFunc(text, charset.IsBlank), Points: 1, HasOutput: true}
	t.Title = t.Name
	rest, err := t.Name, error(nil)
	if t.ExactInput = strings.HasPrefix(rest, `"`); t.ExactInput {
		if t.Input, rest, err = cutQuoted(rest); err != nil {
			return t, err
		}
	}
	bare, rest, found := strings.Cut(rest, arrow)
	if bare = strings.TrimFunc(bare, charset.IsBlank); !found || t.ExactInput && bare != "" {
		return t, errors.New("a test is its input, then =>, then the output, as in 3 4 => 12")
	}
	t.Input += bare
	t.Want = strings.TrimFunc(rest, charset.IsBlank)
	if t.Exact = strings.HasPrefix(t.Want, `"`); t.Exact {
		if t.Want, rest, err = cutQuoted(t.Want); err == nil && rest != "" {
			err = fmt.Errorf("%s follows the quoted output; put all of the output inside the quotes", words.Clip(rest))
		}
	} else if strings.Contains(t.Want, arrow) {
		err = errors.New("a test has one =>; put output that holds another in double quotes")
	}
	return t, err
}

func cutQuoted(text string) (value, rest string, err error) {
	quoted, err := strconv.QuotedPrefix(text)
	if err == nil {
		value, err = strconv.Unquote(quoted)
	}
	if err != nil {
		return "", "", errors.New(`the quoted text needs a closing ", and a \ in it starts an escape such as \n, \t, \" or \\`)
	}
	return value, strings.TrimFunc(text[len(quoted):], charset.IsBlank), nil
}

// Pasted lists the offsets in Name of the dashes and quotes that were meant to be
// plain. Inside an exact side of a well-formed test they are meant as they are.
func (t Test) Pasted(malformed bool) []int {
	var offsets []int
	for i, r := range t.Name {
		exact := !malformed && (t.Exact && strings.ContainsRune(t.Want, r) || t.ExactInput && strings.ContainsRune(t.Input, r))
		if plain, _ := charset.Plain(r); (plain == "-" || plain == `"`) && !exact && len(offsets) < diag.MaxDiagnostics {
			offsets = append(offsets, i)
		}
	}
	return offsets
}

// Accepts reports whether a program's output is the wanted one.
func (t Test) Accepts(output []byte) bool {
	if t.Exact {
		return string(output) == t.Want
	}
	want := strings.FieldsFunc(t.Want, charset.IsBlank)
	for word := range bytes.FieldsFuncSeq(output, charset.IsBlank) {
		if len(want) == 0 || want[0] != string(word) {
			return false
		}
		want = want[1:]
	}
	return len(want) == 0
}
