package lang

import (
	"regexp"
	"slices"
	"sync"

	"lectern/internal/lazy"
	"lectern/internal/words"
	"lectern/lang/diag"
	"lectern/lang/source"
)

// This file explains a program that came wrapped in something, such as line
// numbers. It takes each wrapping off in a copy, and believes in it only if the
// copy is clearly better. Only a file with errors gets here.

// A Wrapping is something that was pasted along with a program.
type Wrapping struct {
	Code, Message string
	Span          source.Span // where it first shows
	// Removal takes it off. It is offered as a fix if it has a title, and
	// otherwise only shows whether a program is inside.
	Removal diag.Fix

	evidence evidence
}

// evidence is how much the shape of a wrapping alone shows.
type evidence uint8

const (
	everywhere   evidence = iota // it is on most lines, so it has to explain half of the errors
	inPlaces                     // it has to explain an error
	unmistakable                 // it has to be where the errors start
)

// A finder gives the wrapping of its kind that a file seems to have, or nil.
type finder func(a *Analysis) *Wrapping

// finders lists the kinds from the outside in. HTML may be escaped twice. A title
// and a language's own wrapping may each be outside line numbers or inside them.
func finders() []finder {
	own, lineNumbers := withHeading(findOwn), withHeading(findLineNumbers)
	return []finder{findColourCodes, findHTML, findHTML, findFence, findTitleAboveHeading, findFullWidth, own, lineNumbers, own, findTitle}
}

func findOwn(a *Analysis) *Wrapping {
	if a.Language.FindWrapping == nil {
		return nil
	}
	return a.Language.FindWrapping(a)
}

// largestWrapped is the size of the largest text that is worth checking again.
const largestWrapped = 1 << 20

// unwrap replaces the errors that a wrapping causes with one that names it.
// It gives the number of errors that no wrapping explains.
func (a *Analysis) unwrap(kinds []finder) int {
	if !a.Failed() || len(a.File.Text) > largestWrapped {
		return a.Errors()
	}
	for i, find := range kinds {
		w := find(a)
		if w == nil {
			continue
		}
		inner := a.Language.check(a.File.Apply(w.Removal.Edits), a.Config)
		unexplained := inner.unwrap(kinds[i+1:])
		if a.believes(w, unexplained) {
			a.reportWrapping(w, inner)
			return unexplained
		}
	}
	return a.Errors()
}

func (a *Analysis) believes(w *Wrapping, unexplained int) bool {
	if unexplained >= diag.MaxDiagnostics {
		return false
	}
	switch w.evidence {
	case everywhere:
		return 2*unexplained <= a.Errors()
	case unmistakable:
		startsTheErrors := a.FirstError().Span.Start <= w.Span.End
		return startsTheErrors || unexplained < a.Errors()
	default:
		return unexplained < a.Errors()
	}
}

var citesLine = lazy.Regexp(`\blines? \d`)

// reportWrapping reports a wrapping, and what is wrong with the program inside.
// Those mistakes get their fixes once the wrapping is off.
func (a *Analysis) reportWrapping(w *Wrapping, inner *Analysis) {
	a.Unwrapped = inner.File
	if inner.Unwrapped != nil {
		a.Unwrapped = inner.Unwrapped
	}
	a.Actions = nil
	a.Report = diag.Report{}
	a.Ignore(a.Config.Ignore...)
	named := a.Error(w.Code, w.Span, "%s", w.Message)
	isRemovable := w.Removal.Title != ""
	if isRemovable {
		named.Offer(w.Removal)
	}

	edits := source.Sorted(w.Removal.Edits)
	for _, d := range inner.Diagnostics {
		matters := d.Severity == diag.SeverityError || d.Severity == diag.SeverityWarning && isRemovable
		span, isUsersText := spanBefore(edits, d.Span)
		if !matters || !isUsersText {
			continue
		}
		hasMoved := a.File.Line(span.Start) != inner.File.Line(d.Span.Start)
		if !hasMoved || !citesLine().MatchString(d.Message) {
			a.repeat(d, span)
		}
	}
	a.Finish()
}

// repeat reports a diagnostic of another text at a span of this one.
func (a *Analysis) repeat(d *diag.Diagnostic, span source.Span) {
	report := a.Warn
	if d.Severity == diag.SeverityError {
		report = a.Error
	}
	repeated := report(d.Code, span, "")
	if repeated != nil {
		repeated.Message = d.Message
	}
}

// spanBefore gives where a span was before sorted edits, unless it starts in what they wrote.
func spanBefore(edits []source.Edit, span source.Span) (source.Span, bool) {
	growth := 0 // of the text before the span
	for _, e := range edits {
		start := span.Start - growth
		if start < e.Span.Start {
			return source.Span{Start: start, End: min(span.End-growth, e.Span.Start)}, true
		}
		if start < e.Span.Start+len(e.Text) {
			return source.Span{}, false
		}
		growth += len(e.Text) - (e.Span.End - e.Span.Start)
	}
	return source.Span{Start: span.Start - growth, End: span.End - growth}, true
}

// replaceMarkup gives an edit for each match of a pattern, and the index of the
// first that is outside comments and strings, or -1.
func (a *Analysis) replaceMarkup(pattern *regexp.Regexp, plain func(source.Span) string) (edits []source.Edit, first int) {
	for _, match := range pattern.FindAllStringIndex(a.File.Text, -1) {
		span := source.Span{Start: match[0], End: match[1]}
		edits = append(edits, source.Edit{Span: span, Text: plain(span)})
	}
	return edits, slices.IndexFunc(edits, func(e source.Edit) bool { return !a.InProse(e.Span.Start) })
}

// trimmedLine is a line without the blanks at its ends.
func (a *Analysis) trimmedLine(line int) source.Span { return a.File.Trim(a.File.LineBody(line)) }

// isCode reports whether a trimmed line is neither empty nor a comment.
func (l *Language) isCode(text string) bool {
	_, isComment := l.CommentText(text)
	return text != "" && !isComment
}

// commentOut is the edit that makes a line a comment.
func (a *Analysis) commentOut(line int) source.Edit {
	return source.Insert(a.File.LineBody(line).Start, a.Language.Comments[0]+" ")
}

var typicalPatterns sync.Map // *regexp.Regexp by its source

// IsTypical reports whether a line looks like the language's code.
func (l *Language) IsTypical(line string) bool {
	const width = 200
	cached, ok := typicalPatterns.Load(l.Typical)
	if !ok {
		cached, _ = typicalPatterns.LoadOrStore(l.Typical, regexp.MustCompile(l.Typical))
	}
	pattern, _ := cached.(*regexp.Regexp)
	return pattern.MatchString(words.Squeeze(line[:min(len(line), width)]))
}
