package trace

import (
	"lectern/vm"
	"lectern/vm/marie/internal/core"
)

// A Program is what the engine is told about the code that it runs.
type Program struct {
	// Stored marks the cells that some instruction names to write. It is only a
	// hint, that they will not do as constants.
	Stored *core.CellSet
	// Saved is for [core.CallStack.Push].
	Saved *core.CellSet
	// Space is what a probe's watches call the memory.
	Space vm.SpaceID

	// The rest is where the simulators differ.

	Executes    func(word uint16) bool // false for a word that faults
	FetchViaMBR bool                   // every fetch leaves the instruction in MBR
	HasLoadImmi bool                   // otherwise that opcode is always Clear
	JnSSetsAC   bool                   // JnS leaves the address that it goes to in AC
}

// An Engine holds the traces of one machine.
type Engine struct {
	state   *core.State
	calls   *core.CallStack
	program Program

	// The traces stop wherever this probe might, so they serve for no other.
	probe        *vm.Probe
	floor        int // the probe's, or 0
	watchesReads bool

	traces [core.MemorySize]*op // by the address that they start at
	marks  [core.MemorySize]mark

	// Output only puts AC here, since printing it would take a call.
	outputs     [256]uint16
	outputCount int

	zero, scratch core.Wide // for the parts that an op does not use
}

// A mark is a set of facts about a cell. No cell is both trusted and stored.
type mark uint8

const (
	trusted  mark = 1 << iota // some trace assumes that it keeps its value
	stored                    // some trace stores to it without asking
	volatile                  // it was trusted once, and then written
	readWatched
	writeWatched
)

// New makes an engine that works on the given state and call stack.
func New(state *core.State, calls *core.CallStack, program Program) *Engine {
	return &Engine{state: state, calls: calls, program: program}
}

// SetProbe says where runs must stop; nil for nowhere.
func (e *Engine) SetProbe(probe *vm.Probe) {
	if probe != e.probe {
		e.probe = probe
		e.reset()
	}
}

// Wrote must be told of every write to memory from outside the engine. Each cell
// causes at most one reset, since it is not trusted again.
func (e *Engine) Wrote(addr uint16) {
	if e.marks[addr]&trusted != 0 {
		e.marks[addr] |= volatile
		e.reset()
	}
}

// reset forgets every trace, and all that they assumed.
func (e *Engine) reset() {
	clear(e.traces[:])
	for addr := range e.marks {
		e.marks[addr] &= volatile
	}
	e.floor = 0
	e.watchesReads = false
	if e.probe == nil {
		return
	}
	e.floor = e.probe.Floor
	for _, watch := range e.probe.Watches {
		if watch.Cell.Space == e.program.Space {
			e.markWatched(watch)
		}
	}
}

func (e *Engine) markWatched(watch vm.Watch) {
	for i := range watch.Len {
		addr := watch.Cell.Index + i
		if watch.Read {
			e.marks[addr] |= readWatched
			e.watchesReads = true
		}
		if watch.Write {
			e.marks[addr] |= writeWatched
		}
	}
}

// traceAt is the first op of the trace that starts at addr. A trace is compiled
// only once a run starts there, but exits can point to it before that.
func (e *Engine) traceAt(addr uint16) *op {
	if e.traces[addr] == nil {
		e.traces[addr] = &op{head: newHead, addr: addr}
	}
	return e.traces[addr]
}

func (e *Engine) stopsAt(addr uint16) bool { return e.probe != nil && e.probe.StopsAt(int(addr)) }

// mayChange reports whether a cell is known to be written.
func (e *Engine) mayChange(addr uint16) bool { return e.marks[addr]&(stored|volatile) != 0 }

func (e *Engine) needsExactLoad(addr uint16) bool { return e.marks[addr]&readWatched != 0 }

// needsExactStore reports whether a write to target must be left to the exact
// machine. namedBy is the cell that gave the address: the pointer, or else the
// instruction. It must survive the write, for [Engine.settle] to read.
func (e *Engine) needsExactStore(target, namedBy uint16) bool {
	return e.marks[target]&(trusted|writeWatched) != 0 || target == namedBy
}
