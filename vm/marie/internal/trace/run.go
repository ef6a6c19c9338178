package trace

import "lectern/vm/marie/internal/core"

// Run executes up to limit instructions. It returns how many, and the words
// that they output, which are valid until the next Run. If it executes none,
// the next instruction is for the exact machine.
func (e *Engine) Run(limit int64) (steps int64, outputs []uint16) {
	if limit < MaxSteps {
		return 0, nil
	}
	first := e.traceAt(e.state.PC)
	if first.head == newHead {
		e.compile(first)
	}
	e.outputCount = 0
	left := e.run(first, limit)
	return limit - left, e.outputs[:e.outputCount]
}

// run goes from trace to trace, until a head cannot be done or the next trace
// might take more steps than are left. It returns the steps that are left.
//
// This is the hot loop. Every call in it is inlined or ends it, so that AC and
// the count stay in the processor's registers. A head that cannot be done must
// find that out before it changes anything.
func (e *Engine) run(o *op, left int64) int64 {
	memory := &e.state.Memory
	ac := core.Widen(e.state.AC)
	var came *edge // how the run got to the current trace
	for {
		next := o.next // read before any store, for the reason given at apply

		// The commonest heads come first, each with its own copy of apply.
		switch o.head {
		case noHead:
			ac = o.apply(ac)
		case loadHead:
			ac = o.apply(memory[memory.Pointer(o.operand)])
		case moveHead:
			target := memory.Pointer(o.moveTo)
			if e.needsExactStore(target, o.moveTo) {
				return e.stopBefore(o, came, ac, left)
			}
			item := memory[memory.Pointer(o.operand)]
			memory[target] = item
			ac = o.apply(item)
		default:
			switch o.head {
			case storeHead:
				target := memory.Pointer(o.operand)
				if e.needsExactStore(target, o.operand) {
					return e.stopBefore(o, came, ac, left)
				}
				ac += o.before.owed
				memory[target] = ac
			case addHead:
				ac += o.before.owed + memory[memory.Pointer(o.operand)]
			case callHead:
				call := core.Call{Site: o.addr, Cell: o.operand & core.AddrMask}
				pushed := e.calls.TryPush(call, e.program.Saved)
				if !pushed {
					return e.stopBefore(o, came, ac, left)
				}
				ac += o.before.owed
				memory[call.Cell] = core.Widen(core.After(o.addr))
			case returnHead:
				target := memory.Pointer(o.operand)
				caller := e.traces[target]
				popped := caller != nil && e.calls.TryPop(o.operand, target, e.floor)
				if !popped {
					return e.stopBefore(o, came, ac, left)
				}
				ac += o.before.owed
				o.exit.to = caller
			case outputHead:
				if e.outputCount == len(e.outputs) {
					return e.stopBefore(o, came, ac, left)
				}
				ac += o.before.owed
				e.outputs[e.outputCount] = ac.Word()
				e.outputCount++
			case volatileHead:
				opcode, cell := core.Decode(memory.Word(o.addr))
				switch {
				case opcode == core.Store && !e.needsExactStore(cell, o.addr):
					ac += o.before.owed
					memory[cell] = ac
				case opcode == core.Load && !e.needsExactLoad(cell):
					ac = memory[cell]
				case opcode == core.Add && !e.needsExactLoad(cell):
					ac += o.before.owed + memory[cell]
				case opcode == core.Subt && !e.needsExactLoad(cell):
					ac += o.before.owed - memory[cell]
				default:
					return e.stopBefore(o, came, ac, left)
				}
			default:
				return e.stopBefore(o, came, ac, left)
			}
			ac = o.apply(ac)
		}

		if !o.leaveIf.contains(ac) {
			o = next
			continue
		}

		came = &o.exit
		ac += came.owed
		left -= came.steps
		o = came.to
		if left < MaxSteps {
			e.settle(came, ac, o.addr)
			return left
		}
	}
}

// stopBefore ends a run in front of o, and returns the steps that are left.
func (e *Engine) stopBefore(o *op, came *edge, ac core.Wide, left int64) int64 {
	insideTrace := o.before.steps > 0
	if insideTrace {
		came = &o.before
		ac += came.owed
		left -= came.steps
	}
	if came != nil { // otherwise nothing has run
		e.settle(came, ac, o.addr)
	}
	return left
}

// settle brings the registers up to date at the end of an edge. It leans on one
// fact: after an instruction that uses memory, MBR equals the word at MAR.
func (e *Engine) settle(came *edge, ac core.Wide, pc uint16) {
	state := e.state
	state.AC = ac.Word()
	state.PC = pc
	state.IR = state.Memory.Word(came.last)

	opcode, _ := core.Decode(state.IR)
	switch {
	case opcode.UsesMemory():
		state.MAR = e.cellUsedBy(came.last)
		state.MBR = state.Memory.Word(state.MAR)
	case e.program.FetchViaMBR:
		state.MAR = came.last
		state.MBR = state.IR
	default:
		state.MAR = came.last
		state.MBR = state.Memory.Word(e.cellUsedBy(came.lastMemory))
	}
}

// cellUsedBy is the last cell that the instruction at addr reads or writes.
func (e *Engine) cellUsedBy(addr uint16) uint16 {
	opcode, operand := core.Decode(e.state.Memory.Word(addr))
	if opcode.Indirect() {
		return e.state.Memory.Pointer(operand)
	}
	return operand
}
