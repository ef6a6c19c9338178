package joshjava

import (
	"fmt"
	"slices"

	"lectern/vm"
	"lectern/vm/marie"
)

type machine struct {
	*marie.Machine
	layout *Layout
	env    *vm.Env
	// inner is the probe outer in terms of memory.
	outer, inner *vm.Probe
}

// Clone implements [vm.Machine].
func (m *machine) Clone(env *vm.Env) vm.Machine {
	return &machine{Machine: m.Copy(env), layout: m.layout, env: env}
}

// Get implements [vm.Machine].
func (m *machine) Get(c vm.Cell) vm.Value { return m.Machine.Get(m.Locate(c)) }

// Set implements [vm.Machine]. A statement that counts on AC to hold its first
// operand gets the new value, also when PC has been moved to it.
func (m *machine) Set(c vm.Cell, v vm.Value) error {
	if err := m.Machine.Set(m.Locate(c), v); err != nil {
		return err
	}
	if addr, ok := m.layout.Assumes[m.PC()]; ok && c != marie.AC {
		return m.Machine.Set(marie.AC, m.Machine.Get(vm.Cell{Space: marie.Memory, Index: addr}))
	}
	return nil
}

// Run implements [vm.Machine].
func (m *machine) Run(limit int64) (int64, vm.Status) {
	if m.outer != m.env.Probe {
		m.outer, m.inner = m.env.Probe, inMemory(m.env.Probe)
	}
	m.env.Probe = m.inner
	n, status := m.Machine.Run(limit)
	if m.env.Probe = m.outer; m.inner != m.outer {
		m.env.Hits = m.identify(m.env.Hits)
	}
	if trap, trapped := m.trap(); trapped && status == vm.Halted {
		return n - 1, m.env.Fail(m.Frames()[0].Addr, "%s", m.explain(trap))
	}
	if status == vm.Faulted {
		m.env.Fault.Addr = m.Frames()[0].Addr
	}
	return n, status
}

// inMemory moves each watch of a local to the cells that hold the newest call's.
func inMemory(probe *vm.Probe) *vm.Probe {
	if probe == nil || !slices.ContainsFunc(probe.Watches, func(w vm.Watch) bool { return w.Cell.Space == locals }) {
		return probe
	}
	inner := *probe
	inner.Watches = slices.Clone(probe.Watches)
	for i, w := range inner.Watches {
		if addr := w.Cell.Index % marie.MemorySize; w.Cell.Space == locals {
			inner.Watches[i].Cell, inner.Watches[i].Len = vm.Cell{Space: marie.Memory, Index: addr}, min(w.Len, marie.MemorySize-addr)
		}
	}
	return &inner
}

// identify keeps the accesses that the outer probe asked for. Saving and
// restoring a frame is no access to anyone's variable.
func (m *machine) identify(hits []vm.Access) []vm.Access {
	wanted := func(a vm.Access) bool {
		return slices.ContainsFunc(m.outer.Watches, func(w vm.Watch) bool { return w.Matches(a) })
	}
	kept := hits[:0]
	for _, hit := range hits {
		list := m.activations()
		top := list[len(list)-1]
		if !wanted(hit) && top.hasSaved() && top.addr != top.Restored-1 && top.Routine == m.layout.owner(hit.Cell.Index) {
			hit.Cell = vm.Cell{Space: locals, Index: (countSaved(list, top.Routine)-1)*marie.MemorySize + hit.Cell.Index}
		}
		if wanted(hit) {
			kept = append(kept, hit)
		}
	}
	return kept
}

// trap reports whether the innermost call is that of a failed check.
func (m *machine) trap() (Trap, bool) {
	calls := m.Calls()
	if len(calls) == 0 {
		return 0, false
	}
	trap, ok := m.layout.Traps[int(calls[len(calls)-1].Cell)+1]
	return trap, ok
}

func (m *machine) explain(trap Trap) string {
	switch trap {
	case ZeroDivisor:
		return "division by zero"
	case StackOverflow:
		return fmt.Sprintf("stack overflow: there is no room for another call on top of these %d; does the recursion ever end?", len(m.Frames()))
	default:
		check, index := m.layout.Checks[m.Frames()[0].Addr], "the index"
		if ac, _ := m.Machine.Get(marie.AC).Int64(); m.layout.Image.Model != marie.Sim { // whose JnS overwrites AC
			index = fmt.Sprint("the index ", int16(int(ac)+check.Bias))
		}
		return fmt.Sprintf("%s is out of range: %s has the elements 0 to %d", index, check.Array, check.Len-1)
	}
}
