package trace

import "lectern/vm/marie/internal/core"

// A trace ends at its first jump after enoughSteps instructions, which is likely
// to be the end of a loop, and in any case at MaxSteps.
const (
	enoughSteps = 64
	// MaxSteps is the most instructions in a trace. A shorter run has no use for one.
	MaxSteps = 128
)

// A path is the compiler's place in the program, and how it got there. To look
// ahead, the compiler walks on with a copy. The marks that a copy leaves in the
// engine stay, which can cost speed but never exactness.
type path struct {
	*Engine
	behind edge   // from the start of the trace to here
	pc     uint16 // the address of the next instruction
	// knowsMBR is whether [Engine.settle] would be right here, so that the trace
	// may be left. Unless the fetch goes through MBR, that takes an instruction
	// that used memory, other than JnS, and no JnS since.
	knowsMBR bool
	ended    bool
}

// isOpen reports whether the trace may grow.
func (p *path) isOpen() bool {
	return !p.ended && p.behind.steps < MaxSteps && !p.stopsAt(p.pc)
}

// peek decodes the next instruction. One that may not join the trace is Illegal.
func (p *path) peek() (core.Opcode, uint16) {
	word := p.state.Memory.Word(p.pc)
	opcode, operand := core.Decode(word)
	usable := p.isOpen() && !p.mayChange(p.pc) && p.program.Executes(word)
	if !usable || p.mayReadWatched(opcode, operand) {
		return core.Illegal, 0
	}
	return opcode, operand
}

func (p *path) mayReadWatched(opcode core.Opcode, operand uint16) bool {
	switch opcode {
	case core.LoadI, core.AddI: // which may read any cell
		return p.watchesReads
	case core.Load, core.Add, core.Subt, core.StoreI, core.JumpI:
		return p.needsExactLoad(operand)
	default:
		return false
	}
}

// take moves past the instruction that peek gave, and trusts it to stay as it is.
func (p *path) take() {
	opcode, _ := core.Decode(p.state.Memory.Word(p.pc))
	p.marks[p.pc] |= trusted
	p.advance(opcode.UsesMemory())
}

// advance moves past one instruction.
func (p *path) advance(usesMemory bool) {
	p.behind.steps++
	p.behind.last = p.pc
	if usesMemory {
		p.behind.lastMemory = p.pc
		p.knowsMBR = true
	}
	p.pc = core.After(p.pc)
}

// followJumps takes any Jump instructions that come next. They need no code.
func (p *path) followJumps() {
	jumped := false
	for {
		opcode, target := p.peek()
		if opcode != core.Jump {
			break
		}
		p.take()
		p.pc = target
		jumped = true
	}
	if jumped && p.behind.steps >= enoughSteps {
		p.ended = true
	}
}

// claimStore asks that the next instruction may write cell without a check at
// run time. If it may, no trace will trust that cell.
func (p *path) claimStore(cell uint16) bool {
	if p.needsExactStore(cell, p.pc) {
		return false
	}
	p.marks[cell] |= stored
	return true
}

// claimConstant gives the value of a cell that seems never to change, and
// trusts it as it does an instruction.
func (p *path) claimConstant(cell uint16) (value core.Wide, ok bool) {
	if p.mayChange(cell) || p.program.Stored[cell] {
		return 0, false
	}
	p.marks[cell] |= trusted
	return p.state.Memory[cell], true
}

// exit is an edge that leaves the trace here.
func (p *path) exit() edge {
	exit := p.behind
	exit.to = p.traceAt(p.pc)
	return exit
}
