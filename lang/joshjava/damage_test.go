package joshjava_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/joshjava"
	"lectern/lang/source"
)

// A program with one token lost or replaced is refused or compiled, and what
// is compiled assembles.
func TestDamagedProgramsAreRefusedOrCompiled(t *testing.T) {
	token := regexp.MustCompile(`"[^"]*"|'.'|\w+|\S`)
	random := rand.New(rand.NewPCG(1, 0))
	for seed := range uint64(600) {
		text := asJoshJava.Replace(randomCourseProgram(seed))
		tokens := token.FindAllStringIndex(text, -1)
		lost, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
		replacement := []string{"", text[other[0]:other[1]], "null"}[seed%3]
		damaged := text[:lost[0]] + replacement + text[lost[1]:]

		a := joshjava.Language.Analyze(source.NewFile(damaged), lang.Config{})
		blamesCompiler := slices.ContainsFunc(a.Diagnostics, func(d *diag.Diagnostic) bool {
			return strings.Contains(d.Message, "does not assemble") || strings.Contains(d.Code, "internal")
		})
		if blamesCompiler || a.Failed() == (a.Program != nil) {
			t.Fatalf("%v\n%s", a.Diagnostics, damaged)
		}
	}
}
