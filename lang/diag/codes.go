package diag

import (
	"strings"
)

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
