package lang

import (
	"cmp"
	"fmt"
	"slices"
)

// MaxDiagnostics is the most diagnostics of one file. One more counts the rest.
const MaxDiagnostics = 200

// Severity ranks a diagnostic, the gravest first.
type Severity uint8

// The severities. Editors fade the code of a SeverityHint.
const (
	SeverityError Severity = iota
	SeverityWarning
	SeverityInfo
	SeverityHint
)

func (s Severity) String() string { return [...]string{"error", "warning", "info", "hint"}[s] }

// A Diagnostic tells a student what is wrong and what to do. The same value
// serves the terminal, the editor and the quick fix.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     string
	Message  string
	Notes    []Note
	Fixes    []Fix // the likeliest first
}

// A Note points to another place that matters.
type Note struct {
	Span    Span
	Message string
}

// A Fix is a titled change.
type Fix struct {
	Title string
	Edits []Edit
	// Safe marks a fix that guesses nothing, which `check --fix` applies.
	Safe bool
}

// Fix offers a change that needs the student's judgement. The methods that add
// to a diagnostic accept nil, which is what a dropped report returns.
func (d *Diagnostic) Fix(title string, edits ...Edit) *Diagnostic {
	return d.Offer(Fix{Title: title, Edits: edits})
}

// SafeFix offers a change that guesses nothing.
func (d *Diagnostic) SafeFix(title string, edits ...Edit) *Diagnostic {
	return d.Offer(Fix{Title: title, Edits: edits, Safe: true})
}

// Offer adds a fix, unless it has no edits.
func (d *Diagnostic) Offer(fix Fix) *Diagnostic {
	if d != nil && len(fix.Edits) > 0 {
		d.Fixes = append(d.Fixes, fix)
	}
	return d
}

// Note points to another place.
func (d *Diagnostic) Note(span Span, message string) *Diagnostic {
	if d != nil {
		d.Notes = append(d.Notes, Note{span, message})
	}
	return d
}

// Suggest offers the candidate nearest to the text of the diagnostic's span.
func (d *Diagnostic) Suggest(written string, candidates []string) *Diagnostic {
	if d == nil {
		return nil
	}
	if name := Nearest(written, candidates); name != "" {
		d.Message += "; did you mean " + name + "?"
		d.Fix("change it to "+name, Edit{d.Span, name})
	}
	return d
}

// report counts an analysis's diagnostics, the dropped ones too.
type report struct {
	ignored []string
	counts  [SeverityHint + 1]int
}

// Error reports a mistake that keeps the program from running. Like the other
// three it returns nil if the diagnostic is dropped, and clips string arguments,
// which may be the user's text.
func (a *Analysis) Error(code string, span Span, format string, args ...any) *Diagnostic {
	return a.add(SeverityError, code, span, format, args)
}

// Warn reports a likely mistake.
func (a *Analysis) Warn(code string, span Span, format string, args ...any) *Diagnostic {
	return a.add(SeverityWarning, code, span, format, args)
}

// Inform reports something worth knowing.
func (a *Analysis) Inform(code string, span Span, format string, args ...any) *Diagnostic {
	return a.add(SeverityInfo, code, span, format, args)
}

// Fade reports code that has no effect.
func (a *Analysis) Fade(code string, span Span, format string, args ...any) *Diagnostic {
	return a.add(SeverityHint, code, span, format, args)
}

// Failed reports whether there is an error.
func (a *Analysis) Failed() bool { return a.counts[SeverityError] > 0 }

// Overwhelmed reports whether there are so many errors that reading on is no use.
func (a *Analysis) Overwhelmed() bool { return a.counts[SeverityError] > 100*MaxDiagnostics }

// Ignores reports whether a comment or a setting has switched a code off.
func (a *Analysis) Ignores(code string) bool { return slices.Contains(a.ignored, code) }

// FirstError is the earliest error, or nil.
func (a *Analysis) FirstError() *Diagnostic {
	for _, d := range a.Diagnostics {
		if d.Severity == SeverityError {
			return d
		}
	}
	return nil
}

// longestArgument is longer than any phrase that a language passes as an argument.
const longestArgument = 240

func (a *Analysis) add(severity Severity, code string, span Span, format string, args []any) *Diagnostic {
	if severity != SeverityError && a.Ignores(code) {
		return nil
	}
	// Reports come pass by pass, not in source order, so keep some in reserve.
	if a.counts[severity]++; a.counts[severity] > 2*MaxDiagnostics {
		return nil
	}
	for i, arg := range args {
		if text, ok := arg.(string); ok && len(text) > longestArgument {
			args[i] = Clip(text)
		}
	}
	d := &Diagnostic{Span: span, Severity: severity, Code: code, Message: Printable(fmt.Sprintf(format, args...))}
	a.Diagnostics = append(a.Diagnostics, d)
	return d
}

// finishReport keeps the gravest diagnostics, in source order.
func (a *Analysis) finishReport() {
	byPlace := func(x, y *Diagnostic) int {
		return cmp.Or(cmp.Compare(x.Span.Start, y.Span.Start), cmp.Compare(x.Severity, y.Severity))
	}
	var rest *Diagnostic
	if len(a.Diagnostics) > MaxDiagnostics {
		slices.SortStableFunc(a.Diagnostics, func(x, y *Diagnostic) int {
			return cmp.Or(cmp.Compare(x.Severity, y.Severity), byPlace(x, y))
		})
		left := -MaxDiagnostics
		for _, n := range a.counts {
			left += n
		}
		next := a.Diagnostics[MaxDiagnostics]
		rest = &Diagnostic{
			Span: next.Span, Severity: next.Severity, Code: "too-many-diagnostics",
			Message: fmt.Sprintf("%d more not shown; mend the first %d and check again", left, MaxDiagnostics),
		}
		a.Diagnostics = a.Diagnostics[:MaxDiagnostics]
	}
	slices.SortStableFunc(a.Diagnostics, byPlace)
	if rest != nil {
		a.Diagnostics = append(a.Diagnostics, rest)
	}
}
