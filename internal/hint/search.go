package hint

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"lectern/internal/grade"
	"lectern/internal/yield"
	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/directive"
	"lectern/vm"
)

// The search's budget and prices are in steps, so that it ends at the same place on every computer.
const (
	budget    = 1_200_000_000
	runPrice  = 6000 // to start a machine
	stepPrice = 20   // for a step of a large program, which is taken by itself
	bytePrice = 80   // to analyse a byte of source
	// batch is how many slips are tried side by side.
	batch = 128
	// patience is how much odder than the best so far a slip may be, and still be tried.
	patience = 14
)

type search struct {
	ctx      context.Context
	analysis *lang.Analysis
	limits   grade.Limits
	trials   []trial
	tests    []directive.Test // those of the trials, and then any that were not tried
	like     *vm.Program
}

// A repair is a slip whose mending passes every test.
type repair struct {
	lang.Slip
	question string
	fix      diag.Fix
	mended   *lang.Analysis
	score    int  // lower is better
	differs  bool // from the solution
}

// suspects lists the slips that could change every failing run, the most natural first.
func (s *search) suspects() []lang.Slip {
	if s.analysis.Language.Slips == nil {
		return nil
	}
	isCode := map[int]bool{}
	for _, site := range s.analysis.Program.Sites {
		isCode[site.Line] = isCode[site.Line] || site.Stop
	}
	slips := slices.DeleteFunc(s.analysis.Language.Slips(s.analysis), func(slip lang.Slip) bool {
		misses := func(t trial) bool {
			_, runsIt := slices.BinarySearch(t.lines, slip.Line)
			return !t.Passed && !runsIt
		}
		return !slip.Unexecuted && isCode[slip.Line] && slices.ContainsFunc(s.trials, misses)
	})
	slices.SortStableFunc(slips, func(a, b lang.Slip) int { return cmp.Compare(a.Oddness, b.Oddness) })
	return slips
}

func (s *search) repairs() []*repair {
	var found []*repair
	var spent int64
	// The budget is looked at between batches, so one batch of endless runs must be a small part of it.
	size := min(batch, max(2, int(budget/8/s.stepLimit())))
	for slips := range slices.Chunk(s.suspects(), size) {
		isBeaten := len(found) > 0 && slips[0].Oddness > found[0].Oddness+patience
		if isBeaten || spent > budget || s.ctx.Err() != nil {
			break
		}
		repairs, costs := make([]*repair, len(slips)), make([]int64, len(slips))
		inParallel(len(slips), func(i int) { repairs[i], costs[i] = s.try(slips[i]) })
		for i, r := range repairs {
			spent += costs[i]
			if r != nil {
				found = append(found, r)
			}
		}
	}
	return found
}

// inParallel hands a panic on to its caller, since nobody could recover it on another goroutine.
func inParallel(count int, work func(i int)) {
	var wait sync.WaitGroup
	workers := min(runtime.GOMAXPROCS(0), 4)
	panics := make([]any, workers)
	for first := range workers {
		wait.Go(func() {
			defer func() { panics[first] = recover() }()
			for i := first; i < count; i += workers {
				work(i)
			}
		})
	}
	wait.Wait()
	for _, cause := range panics {
		if cause != nil {
			panic(cause)
		}
	}
}

// try gives the slip's repair, or nil if that does not pass.
func (s *search) try(slip lang.Slip) (r *repair, cost int64) {
	yield.Point()
	if slip.Sketch != nil {
		passes, spent := s.passes(s.analysis.Program, slip.Sketch)
		if !passes {
			return nil, spent
		}
		cost = spent
	}
	r = &repair{Slip: slip}
	r.question, r.fix = slip.Repair()
	r.mended = s.analysis.Reanalyze(s.analysis.File.Apply(r.fix.Edits))
	cost += bytePrice * int64(len(r.mended.File.Text))
	if r.mended.Program == nil {
		return nil, cost
	}
	passes, spent := s.passes(r.mended.Program, nil)
	if !passes {
		return nil, cost + spent
	}
	return r, cost + spent
}

func (s *search) passes(p *vm.Program, sketch func(vm.Machine)) (ok bool, cost int64) {
	const large = 500 // instructions
	isLarge := len(p.Sites) > large && !p.Compiled
	start := func(m vm.Machine, env *vm.Env) vm.Engine {
		if sketch != nil {
			sketch(m)
		}
		if isLarge {
			return stepper{m, env}
		}
		return nil
	}
	limit := s.stepLimit()
	for _, test := range s.tests {
		passed, spent := grade.Try(s.ctx, p, test, limit, start)
		if isLarge {
			spent *= stepPrice
		}
		cost += runPrice + spent
		if !passed {
			return false, cost
		}
	}
	return true, cost
}

// stepLimit is generous beside the tests that end. It also turns down a repair that gets the answer by wrapping round.
func (s *search) stepLimit() int64 {
	const least, wrapping = 30_000, 150_000
	limit := int64(least)
	if s.analysis.Program.Compiled {
		limit *= 8
	}
	for _, t := range s.trials {
		isTypical := t.Passed || t.Status == vm.Halted.Ending() && t.Steps < wrapping
		if isTypical {
			limit = max(limit, 3*t.Steps)
		}
	}
	return min(limit, cmp.Or(s.limits.Steps, limit))
}
