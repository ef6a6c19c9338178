package joshjava

import (
	"slices"

	"lectern/vm"
	"lectern/vm/marie"
)

// A machine is a MARIE machine, seen through the layout of its program.
type machine struct {
	*marie.Machine
	layout *Layout
	env    *vm.Env
	// outer is the driver's probe, and inner the same in terms of memory.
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
	addr, assumed := m.layout.Assumes[m.PC()]
	if assumed && c != marie.AC {
		return m.Machine.Set(marie.AC, m.Machine.Get(memoryCell(addr)))
	}
	return nil
}

// Run implements [vm.Machine].
func (m *machine) Run(limit int64) (int64, vm.Status) {
	if m.outer != m.env.Probe {
		m.outer = m.env.Probe
		m.inner = inMemory(m.outer)
	}
	m.env.Probe = m.inner
	n, status := m.Machine.Run(limit)
	m.env.Probe = m.outer
	watchesLocals := m.inner != m.outer
	if watchesLocals {
		m.env.Hits = m.identify(m.env.Hits)
	}
	trap, trapped := m.trap()
	if trapped && status == vm.Halted {
		return n - 1, m.env.Fail(m.Frames()[0].Addr, "%s", m.explain(trap))
	}
	if status == vm.Faulted {
		m.env.Fault.Addr = m.Frames()[0].Addr
	}
	return n, status
}

// inMemory moves each watch of a local to the cells that hold the newest call's.
func inMemory(probe *vm.Probe) *vm.Probe {
	isLocal := func(w vm.Watch) bool { return w.Cell.Space == locals }
	if probe == nil || !slices.ContainsFunc(probe.Watches, isLocal) {
		return probe
	}
	inner := *probe
	inner.Watches = slices.Clone(probe.Watches)
	for i, w := range inner.Watches {
		if isLocal(w) {
			addr := w.Cell.Index % marie.MemorySize
			inner.Watches[i].Cell = memoryCell(addr)
			inner.Watches[i].Len = min(w.Len, marie.MemorySize-addr)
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
		restoring := top.addr == top.Restored-1
		inOwnFrame := top.hasSaved() && top.Routine == m.layout.owner(hit.Cell.Index)
		if !wanted(hit) && inOwnFrame && !restoring {
			newestCall := countSaved(list, top.Routine) - 1
			hit.Cell = localCell(newestCall, hit.Cell.Index)
		}
		if wanted(hit) {
			kept = append(kept, hit)
		}
	}
	return kept
}
