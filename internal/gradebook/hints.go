package gradebook

import (
	"context"
	"slices"

	"lectern/internal/hint"
	"lectern/internal/roster"
	"lectern/lang/directive"
)

// hints looks into a program's failures. The student reads the result, so hidden tests have no part in it.
func (a *Assignment) hints(ctx context.Context, part Part, found roster.Program, results []Result) []hint.Hint {
	failsInView := slices.ContainsFunc(results, func(r Result) bool { return !r.Passed && !r.Hidden })
	if !a.WantsHints || !failsInView {
		return nil
	}
	visible := slices.DeleteFunc(slices.Clone(part.Tests), func(t directive.Test) bool { return t.Hidden })
	hints, _ := hint.FindWithin(ctx, a.Analyze(found), visible, a.solutions[part.Name], a.Limits.Steps) // the grade stands without them
	return hints
}
