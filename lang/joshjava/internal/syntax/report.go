package syntax

import (
	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/source"
)

// A reporter gives each line one error at most. The scanner and the parser
// share one.
type reporter struct {
	analysis *lang.Analysis
	broken   map[int]bool
}

// breakLine reports an error if it is the first of its line. Otherwise it gives
// nil, to which fixes and notes can be added in vain.
func (r *reporter) breakLine(code string, span source.Span, format string, args ...any) *diag.Diagnostic {
	line := r.analysis.File.Line(span.Start)
	if r.broken[line] {
		return nil
	}
	r.broken[line] = true
	return r.analysis.Error(code, span, format, args...)
}

func (r *reporter) syntaxError(span source.Span, format string, args ...any) *diag.Diagnostic {
	return r.breakLine("syntax", span, format, args...)
}

// unsupported reports Java that is not JoshJava.
func (r *reporter) unsupported(span source.Span, what string) {
	r.breakLine("unsupported-java", span, "JoshJava has no %s", what)
}

func (r *reporter) notStrict(span source.Span, what string) { NotStrict(r.analysis, span, what) }

// NotStrict notes everyday Java that the paper's grammar lacks. Only the
// dialect strict warns of it.
func NotStrict(a *lang.Analysis, span source.Span, what string) {
	if a.Options["dialect"] == "strict" {
		a.Warn("not-strict", span, "strict JoshJava has no %s", what)
	}
}

// ReportEqualsSign reports an = that stands where == was meant.
func ReportEqualsSign(a *lang.Analysis, sign source.Span) {
	a.Error("assignment-in-condition", sign, "= sets a variable; to compare two values, write ==").
		Fix("change it to ==", source.Edit{Span: sign, Text: "=="})
}
