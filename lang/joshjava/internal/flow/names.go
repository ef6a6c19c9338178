package flow

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"lectern/lang"
	"lectern/lang/joshjava/internal/resolve"
	"lectern/lang/joshjava/internal/syntax"
)

// checkVariables reports each variable that is never read, or that strict finds in the wrong case.
func checkVariables(a *lang.Analysis, program *resolve.Program) {
	taken := map[string]bool{}
	for _, symbol := range a.Symbols {
		taken[symbol.Name] = true
	}
	for _, symbol := range a.Symbols {
		v := program.VariableOf[symbol]
		if v == nil {
			continue
		}
		if !v.Read {
			a.Fade("unused-name", v.Span, "%s is never read", v.Name)
		}
		isNamedConstant := v.Final && isInCapitals(v.Name)
		if a.Options["dialect"] == "strict" && !isNamedConstant {
			checkCase(a, v, taken)
		}
	}
}

func isInCapitals(name string) bool { return name == strings.ToUpper(name) }

// checkCase holds a name to the paper's rule for its first letter.
func checkCase(a *lang.Analysis, v *syntax.Variable, taken map[string]bool) {
	rule, recase := "a local starts with a small letter", unicode.ToLower
	if v.IsGlobal() {
		rule, recase = "a global starts with a capital", unicode.ToUpper
	}
	first, size := utf8.DecodeRuneInString(v.Name)
	proper := string(recase(first)) + v.Name[size:]
	if proper == v.Name {
		return
	}
	if isInCapitals(v.Name) { // so that MAX does not become mAX
		proper = strings.ToLower(v.Name)
	}
	report := a.Warn("name-case", v.Span, "in strict JoshJava %s", rule)
	isFree := !taken[proper] && !syntax.IsKeyword(proper)
	if report != nil && isFree {
		report.Fix("rename it to "+proper, a.Renaming(&v.Symbol, proper)...)
	}
}
