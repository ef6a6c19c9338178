package grade

import (
	"fmt"
	"regexp"
	"strings"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/directive"
)

// This file reads the => lines that no program could pass as they were meant.

// separators are what a spreadsheet puts between cells.
const separators = ",;\t "

var (
	trailingComment = regexp.MustCompile(`(?:[\s,;]#|[\s,;]/|//).*$`)
	headerRow       = regexp.MustCompile(`(?i)^[\s",;]*in(?:puts?)?\b\D*=>\D*$`)
	decimalWord     = regexp.MustCompile(`^[-+]?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|Inf|NaN)$`)
	hexWord         = regexp.MustCompile(`^-?(?:0[xX])?[[:xdigit:]]+$`)
	prefixedWord    = regexp.MustCompile(`^0[xXoObB][[:xdigit:]]+$`)
	withoutCells    = strings.NewReplacer(",", " ", ";", " ", `"`, " ")
)

func withoutComment(text string) string { return trailingComment.ReplaceAllString(text, "") }

// An output is the most that the programs under test can print, and how they read.
type output struct {
	isText    bool // any character
	isHex     bool
	isUnended bool // numbers with no line end after them
	readsText bool
}

func outputOf(languages []*lang.Language, options directive.Options) output {
	mode := options["print"]
	if mode == "" || mode == "io" {
		mode = options["io"]
	}
	o := output{isText: len(languages) == 0 || mode == "text", isHex: mode == "hex", readsText: options["io"] == "text"}
	for _, l := range languages {
		switch l.ID {
		case "marie", "exp1", "postfix", "pseudocode":
		case "stackcode":
			o.isUnended = true
		case "joshjava":
			o.isText = o.isText || !options.On("numbers")
		default:
			o.isText = true
		}
	}
	return o
}

// readTest takes the first reading of a line that a program could pass: as it stands,
// without a trailing comment, or without a spreadsheet's marks as well.
func (o output) readTest(text string) (directive.Test, error) {
	written, err := parseCase(text)
	if !strings.Contains(text, "=>") || o.isText {
		return written, err
	}
	readings := []string{text, withoutComment(text)}
	if !o.readsText {
		readings = append(readings, words.Squeeze(withoutCells.Replace(withoutComment(text))))
	}
	for _, reading := range readings {
		test, err := parseCase(reading)
		if err == nil && o.couldPass(test) {
			return test, nil
		}
	}
	if err != nil {
		return written, err
	}
	return written, fmt.Errorf("no program could pass %s, since these read and print only numbers; "+
		"start a comment with #, or add the line io text or io hex", words.Clip(strings.TrimSpace(text)))
}

// couldPass reports whether a machine that prints numbers can do what a test wants.
func (o output) couldPass(t directive.Test) bool {
	if !o.readsText && strings.ContainsAny(t.Input, `;"`) {
		return false
	}
	isUnended := t.Exact && t.Want != "" && !strings.HasSuffix(t.Want, "\n")
	if isUnended && !o.isUnended {
		return false
	}
	if t.Want == directive.Unknown {
		return true
	}
	if strings.Trim(t.Want, ",") != t.Want {
		return false
	}
	for word := range strings.FieldsSeq(words.Squeeze(strings.ReplaceAll(t.Want, ",", " "))) {
		isNumber := decimalWord.MatchString(word) || prefixedWord.MatchString(word) || o.isHex && hexWord.MatchString(word)
		isNumbersInARow := o.isUnended && strings.Trim(word, "-0123456789") == ""
		if !isNumber && !isNumbersInARow {
			return false
		}
	}
	return true
}
