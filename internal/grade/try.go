package grade

import (
	"context"

	"lectern/lang/directive"
	"lectern/vm"
)

// Try gives a verdict without words or notices, cheaply enough to ask of thousands of
// programs. Its cost is the steps run plus [vm.Env.Effort], and it gives up once that
// passes steps. start is as [vm.Runner.Start], after the test's own setting up; it may be nil.
func Try(ctx context.Context, p *vm.Program, t directive.Test, steps int64, start func(vm.Machine, *vm.Env) vm.Engine) (passed bool, cost int64) {
	if t.Problem != "" {
		return false, 0
	}
	res, err := vm.Runner{Input: t.Input, MaxSteps: steps, Start: start}.Run(ctx, p)
	return err == nil && res.Status == vm.Halted && t.Accepts(res.Output), res.Steps
}
