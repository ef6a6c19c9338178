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
	"time"

	"lectern/internal/grade"
	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/directive"
	"lectern/lang/source"
	"lectern/vm"
)

const (
	most = 3
	// longestRun ends a run whose numbers grow without end, and whose steps get ever slower.
	longestRun = 2 * time.Second
)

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
// its tests. like is a right solution, or nil.
func Find(ctx context.Context, a *lang.Analysis, tests []directive.Test, like *vm.Program) ([]Hint, error) {
	return FindWithin(ctx, a, tests, like, grade.DefaultLimits.Steps)
}

// FindWithin is [Find] for tests that fail after so many steps; 0 is no limit.
func FindWithin(ctx context.Context, a *lang.Analysis, tests []directive.Test, like *vm.Program, steps int64) (hints []Hint, err error) {
	if a.Program == nil {
		return nil, nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the search for hints failed, which is a bug in Lectern: %v", cause)
		}
	}()
	s := &search{ctx: ctx, analysis: a, like: like, limits: grade.Limits{Steps: steps, Time: longestRun}}
	err = s.tryAll(tests)
	if err != nil || len(s.trials) == 0 || s.trials[0].Passed {
		return nil, err
	}
	// Such a program is right on small inputs, so a change that alters those passes by luck.
	if like == nil && s.failsOnlyByOverflow() {
		s.like = a.Program
	}
	hints = s.choose(s.rank(s.repairs()))
	if len(hints) == 0 {
		hints = s.withoutRepair()
	}
	return hints, ctx.Err()
}

// tryAll puts the failing tests first, and among those the quickest, since most repairs fall at the first.
// Once a few runs have proved slow, the other tests are only kept for repairs to pass.
func (s *search) tryAll(tests []directive.Test) error {
	const mostSteps = 25_000_000
	var trials []trial
	var untried []directive.Test
	var spent int64
	for _, test := range tests {
		if test.Problem != "" || test.Want == directive.Unknown {
			continue
		}
		if spent > mostSteps {
			untried = append(untried, test)
			continue
		}
		var cover grade.Coverage
		outcome, err := grade.Run(s.ctx, s.analysis, test, s.limits, &cover)
		if err != nil {
			return err
		}
		spent += outcome.Steps
		if outcome.Status == "time-limit" {
			spent += mostSteps
		}
		lines, _ := cover.Lines(s.analysis.Program)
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
	s.trials = trials
	for _, t := range trials {
		s.tests = append(s.tests, t.Test)
	}
	s.tests = append(s.tests, untried...)
	return nil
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
