package lang

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// CommonCodes is the catalogue of the diagnostics that every language has.
// Its examples are in MARIE.
//
//go:embed codes.txt
var CommonCodes string

// A Code documents one kind of diagnostic, for `lectern explain` and the docs.
type Code struct {
	Name     string
	Severity string
	Text     string
	// Wrong is a program that gets the diagnostic, and Right is its repair.
	// Both are empty where no small program can show it.
	Wrong, Right string
}

// Ignorable reports whether a comment or a setting can switch the code off.
func (c Code) Ignorable() bool { return c.Severity != SeverityError.String() }

// ParseCodes reads a catalogue, whose entries have this form:
//
//	== NAME SEVERITY
//	The explanation.
//	-- wrong
//	A program.
//	-- right
//	A program.
func ParseCodes(catalogue string) []Code {
	var codes []Code
	for _, entry := range strings.Split("\n"+catalogue, "\n== ")[1:] {
		var c Code
		head, body, _ := strings.Cut(strings.TrimRight(entry, "\n")+"\n", "\n")
		c.Name, c.Severity, _ = strings.Cut(head, " ")
		c.Text, body, _ = strings.Cut(body, "-- wrong\n")
		c.Wrong, c.Right, _ = strings.Cut(body, "-- right\n")
		c.Text = strings.TrimSpace(c.Text)
		codes = append(codes, c)
	}
	return codes
}

var parsedCodes sync.Map // []Code by *Language

// AllCodes lists the language's own codes, then the common ones.
func (l *Language) AllCodes() []Code {
	codes, ok := parsedCodes.Load(l)
	if !ok {
		codes, _ = parsedCodes.LoadOrStore(l, ParseCodes(l.Codes+"\n"+CommonCodes))
	}
	list, _ := codes.([]Code)
	return list
}

// Code finds a code that the language can report.
func (l *Language) Code(name string) (Code, bool) {
	codes := l.AllCodes()
	if i := slices.IndexFunc(codes, func(c Code) bool { return c.Name == name }); i >= 0 {
		return codes[i], true
	}
	return Code{}, false
}
