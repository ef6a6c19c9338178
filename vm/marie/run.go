package marie

import (
	"lectern/vm"
	"lectern/vm/marie/internal/trace"
)

// warmUp is how many instructions a machine steps before it compiles traces.
// Most runs of a test, and most steps in the debugger, are shorter.
var warmUp int64 = 2000

// Run implements [vm.Machine].
func (m *Machine) Run(limit int64) (int64, vm.Status) {
	worthTracing := m.stepped >= warmUp && limit >= trace.MaxSteps
	if worthTracing {
		return m.runTraces(limit)
	}
	untilWarm := max(warmUp-m.stepped, trace.MaxSteps)
	steps, status := m.env.Loop(m, min(limit, untilWarm))
	m.stepped += steps
	return steps, status
}

// runTraces is Run by traces, with a Step wherever they cannot go on.
func (m *Machine) runTraces(limit int64) (int64, vm.Status) {
	if m.engine == nil {
		m.engine = trace.New(&m.state, &m.calls, m.img.traceProgram())
	}
	m.engine.SetProbe(m.env.Probe)

	var done int64
	for done < limit {
		steps, outputs := m.engine.Run(limit - done)
		for _, word := range outputs {
			m.output(word)
		}
		if steps == 0 {
			status := m.Step()
			if status == vm.Halted {
				return done + 1, status
			}
			if status != vm.Running {
				return done, status
			}
			steps = 1
		}
		done += steps
		status, mustReturn := m.env.Check(m.PC(), m.Depth())
		if mustReturn {
			return done, status
		}
	}
	return done, vm.Running
}

// traceProgram describes the image and its model to the trace compiler.
func (img *Image) traceProgram() trace.Program {
	return trace.Program{
		Stored:      &img.stored,
		Saved:       &img.saved,
		Space:       Memory,
		Executes:    img.Model.executes,
		FetchViaMBR: img.Model == JS,
		HasLoadImmi: img.Model == JS,
		JnSSetsAC:   img.Model == Sim,
	}
}
