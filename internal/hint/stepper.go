package hint

import (
	"lectern/internal/yield"
	"lectern/vm"
)

// A stepper runs a machine one instruction at a time. Given more, a machine may compile
// its code, and for a short run of a large program that costs far more than it saves.
type stepper struct {
	machine vm.Machine
	env     *vm.Env
}

// Run implements [vm.Engine].
func (s stepper) Run(limit int64) (done int64, status vm.Status) {
	effort := s.env.Effort
	for done < limit {
		yield.After(stepPrice)
		steps, status := s.machine.Run(1)
		done += steps
		needsRunner := status != vm.Running || steps == 0 || s.env.Full() || s.env.Effort > effort
		if needsRunner {
			return done, status
		}
	}
	return done, vm.Running
}
