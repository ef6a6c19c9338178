// Package hint looks for the smallest change that makes a program pass its tests.
//
// A language lists the slips that its students make, each with its repair. They are
// tried from the most natural on, within a budget of steps. The repairs that pass are
// ranked by how natural the slip is, and by how sound the repaired program looks, since
// a change that passes only by luck is worse than none.
package hint

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"lectern/internal/grade"
	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/directive"
	"lectern/lang/source"
	"lectern/vm"
)

const most = 3

// A Hint is a suspect line. Its JSON is that of `lectern test --hints`.
type Hint struct {
	Line int `json:"line"`
	// Message says what to ask, without the answer.
	Message string `json:"message"`
	// Fix is the change in words, and Edits makes it. Both are empty where no small change passes.
	Fix   string        `json:"fix,omitempty"`
	Edits []source.Edit `json:"-"`
}

// A trial is a test, with how the program as it stands does on it.
type trial struct {
	directive.Test
	grade.Outcome
	lines []int // that it runs, in order
}

// Find gives at most three hints, the best first, for a program that fails some of
// its tests. like is a right solution, or nil. It fails only if ctx ends.
func Find(ctx context.Context, a *lang.Analysis, tests []directive.Test, like *vm.Program) ([]Hint, error) {
	if a.Program == nil {
		return nil, nil
	}
	trials, err := tryAll(ctx, a, tests)
	if err != nil || len(trials) == 0 || trials[0].Passed {
		return nil, err
	}
	s := &search{ctx: ctx, analysis: a, trials: trials, like: like}
	hints := s.choose(s.rank(s.repairs()))
	if len(hints) == 0 {
		hints = onlyInFailures(trials)
	}
	return hints, ctx.Err()
}

// tryAll puts the failing tests first, and among those the quickest, since most repairs fall at the first.
func tryAll(ctx context.Context, a *lang.Analysis, tests []directive.Test) ([]trial, error) {
	var trials []trial
	for _, test := range tests {
		if test.Problem != "" || test.Want == directive.Unknown {
			continue
		}
		var cover grade.Coverage
		outcome, err := grade.Run(ctx, a, test, limits, &cover)
		if err != nil {
			return nil, err
		}
		lines, _ := cover.Lines(a.Program)
		trials = append(trials, trial{test, outcome, lines})
	}
	slices.SortStableFunc(trials, func(x, y trial) int {
		switch {
		case x.Passed == y.Passed:
			return int(x.Steps - y.Steps)
		case x.Passed:
			return 1
		}
		return -1
	})
	return trials, nil
}

// onlyInFailures names the runs of lines that failing tests reach and passing ones do not.
func onlyInFailures(trials []trial) []Hint {
	failures := map[int]int{} // by line
	var inPasses []int
	for _, t := range trials {
		if t.Passed {
			inPasses = append(inPasses, t.lines...)
			continue
		}
		for _, line := range t.lines {
			failures[line]++
		}
	}
	if inPasses == nil {
		return nil // every line would be named
	}
	type stretch struct{ first, last, failures int }
	var stretches []stretch
	all := slices.Concat(inPasses, slices.Collect(maps.Keys(failures)))
	slices.Sort(all)
	isOpen := false
	for _, line := range slices.Compact(all) {
		switch {
		case slices.Contains(inPasses, line):
			isOpen = false
		case isOpen && stretches[len(stretches)-1].failures == failures[line]:
			stretches[len(stretches)-1].last = line
		default:
			stretches = append(stretches, stretch{line, line, failures[line]})
			isOpen = true
		}
	}
	slices.SortStableFunc(stretches, func(x, y stretch) int { return y.failures - x.failures })
	var hints []Hint
	for _, s := range stretches[:min(len(stretches), most)] {
		message := fmt.Sprintf("only failing tests run %s (%d of them): does the program do the right thing there, and should it get there?",
			words.Lines(s.first, s.last), s.failures)
		hints = append(hints, Hint{Line: s.first, Message: message})
	}
	return hints
}
