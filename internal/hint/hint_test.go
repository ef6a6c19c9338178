package hint_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"lectern/internal/grade"
	"lectern/internal/hint"
	"lectern/lang"
	"lectern/lang/registry"
	"lectern/lang/source"
	"lectern/vm"
)

func analyze(name, text string) *lang.Analysis {
	return registry.ByName(name).Analyze(source.NewFile(text), lang.Config{})
}

// Each file of an archive in testdata/marked is a program that fails its tests. A comment "want: TEXT" marks
// a line whose hint has that text in its message or fix, and "never" one that gets no hint.
// A file named like.mas is the solution for those after it.
func TestMarkedPrograms(t *testing.T) {
	paths, _ := filepath.Glob("testdata/marked/*.txtar")
	if len(paths) == 0 {
		t.Fatal("found no archives")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var like *vm.Program
		for _, file := range archive.Files {
			a := analyze(file.Name, string(file.Data))
			if file.Name == "like.mas" {
				like = a.Program
				continue
			}
			t.Run(file.Name, func(t *testing.T) { checkMarks(t, a, like) })
		}
	}
}

func checkMarks(t *testing.T, a *lang.Analysis, like *vm.Program) {
	hints, err := hint.Find(t.Context(), a, a.Tests, like)
	if err != nil || len(hints) == 0 || len(hints) > 3 {
		t.Fatalf("got %+v, %v", hints, err)
	}
	said := map[int]string{}
	for _, h := range hints {
		said[h.Line] = h.Message + " " + h.Fix
		if h.Fix != "" {
			checkPasses(t, a.Reanalyze(a.File.Apply(h.Edits)))
		}
	}
	for i, line := range strings.Split(a.File.Text, "\n") {
		_, want, isMarked := strings.Cut(line, "want: ")
		isMissed := isMarked && !strings.Contains(said[i+1], want)
		isWronged := strings.HasSuffix(line, "/ never") && said[i+1] != ""
		if isMissed || isWronged {
			t.Errorf("line %d is %q, but the hints are %v", i+1, line, said)
		}
	}
}

func checkPasses(t *testing.T, mended *lang.Analysis) {
	for _, test := range mended.Tests {
		outcome, _ := grade.Run(t.Context(), mended, test, grade.DefaultLimits, nil)
		if !outcome.Passed {
			t.Errorf("after a fix, %s: %s", outcome.Name, outcome.Message)
		}
	}
}

const double = "/ lectern: test 3 => 6\nInput\nStore N\nAdd N\nOutput\nHalt\nN, DEC 0\n"

func TestOnlyAFailureGetsHints(t *testing.T) {
	a := analyze("a.mas", double)
	hints, err := hint.Find(t.Context(), a, a.Tests, nil)
	if hints != nil || err != nil {
		t.Errorf("got %+v, %v", hints, err)
	}
}

func TestTheSearchEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a := analyze("a.mas", strings.Replace(double, "Add", "Subt", 1))
	_, err := hint.Find(ctx, a, a.Tests, nil)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// stages makes a program of about so many lines, with six tests. Each stage of ten lines
// has variables of its own, and adds the input to a total in a loop.
func stages(lines int) string {
	count := lines/10 - 1
	var code, data strings.Builder
	for n := 1; n <= 6; n++ {
		fmt.Fprintf(&code, "/ lectern: test %d => %d\n", n, count*n*(n+1)/2)
	}
	code.WriteString("Input\nStore N\n")
	for i := range count {
		fmt.Fprintf(&code, "Load N\nL%[1]d, Store C%[1]d\nAdd Total\nStore Total\nLoad C%[1]d\nSubt One\nSkipcond 400\nJump L%[1]d\nStore C%[1]d\n", i)
		fmt.Fprintf(&data, "C%d, DEC 0\n", i)
	}
	return code.String() + "Load Total\nOutput\nHalt\nN, DEC 0\nTotal, DEC 0\nOne, DEC 1\n" + data.String()
}

// BenchmarkFind gives the median time. Two slips have no repair, so that search runs to its end.
func BenchmarkFind(b *testing.B) {
	for _, lines := range []int{100, 1000, 4000} {
		right := stages(lines)
		programs := []struct{ name, text string }{
			{"condition", strings.Replace(right, "Skipcond 400\nJump L4\n", "Skipcond 800\nJump L4\n", 1)},
			{"variable", strings.Replace(right, "Load C4\n", "Load C3\n", 1)},
			{"missing", strings.Replace(right, "Store Total\nLoad C4\n", "Load C4\n", 1)},
			{"endless", strings.Replace(right, "Subt One\n", "", 2)},
			{"two", strings.Replace(right, "Store Total\n", "", 2)},
		}
		for _, program := range programs {
			b.Run(fmt.Sprintf("%d/%s", lines, program.name), func(b *testing.B) {
				a := analyze("a.mas", program.text)
				var times []time.Duration
				var hints []hint.Hint
				for b.Loop() {
					start := time.Now()
					hints, _ = hint.Find(b.Context(), a, a.Tests, nil)
					times = append(times, time.Since(start))
				}
				slices.Sort(times)
				b.ReportMetric(float64(times[len(times)/2].Milliseconds()), "median-ms")
				b.ReportMetric(float64(len(slices.DeleteFunc(hints, func(h hint.Hint) bool { return h.Fix == "" }))), "fixes")
			})
		}
	}
}

func TestALargeProgramIsStillSearched(t *testing.T) {
	checkMarks(t, analyze("a.mas", strings.Replace(stages(1000), "Skipcond 400\nJump L4\n", "Skipcond 800 / want: for which values\nJump L4\n", 1)), nil)
}
