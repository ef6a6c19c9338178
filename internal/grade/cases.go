package grade

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"lectern/lang/charset"
	"lectern/lang/directive"
	"lectern/lang/source"
)

// asComment starts a test that was copied from a program.
var asComment = regexp.MustCompile(`^[/#;]*\s*lectern:\s*test\b`)

// ParseCases reads a teacher's file: one test a line, apart from blank lines and
// those that start with # or //.
func ParseCases(f *source.File) ([]directive.Test, error) {
	var tests []directive.Test
	for line := 1; line <= f.Lines(); line++ {
		text := f.Slice(f.Trim(f.LineSpan(line)))
		if prefix := asComment.FindString(text); prefix != "" {
			text = text[len(prefix):]
		} else if text == "" || strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//") {
			continue
		}
		test, err := directive.ParseTest(text)
		if pasted := test.Pasted(err != nil); len(pasted) > 0 {
			err = errors.New(charset.DescribePasted(test.Name[pasted[0]:]))
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		tests = append(tests, test)
	}
	return tests, nil
}
