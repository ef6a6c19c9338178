package marie

import (
	"lectern/vm"
	"lectern/vm/marie/internal/core"
)

func cellAt(addr uint16) vm.Cell { return vm.Cell{Space: Memory, Index: int(addr & addrMask)} }

func (m *Machine) termAt(c vm.Cell) vm.Term { return vm.Term{Cell: c, Value: m.Get(c)} }

// Describe implements [vm.Describer].
func (m *Machine) Describe(e *vm.Effect) {
	addr := m.state.PC
	op, x := Decode(m.word(addr))
	e.Steers = append(e.Steers, cellAt(addr)) // a program can rewrite its instructions
	e.Place = m.placeToExecute(addr)

	ac := vm.Term{Cell: AC, Value: m.Get(AC), Working: true}
	operand := m.termAt(cellAt(x))
	if op.Indirect() {
		target, place := m.follow(x)
		e.Follow(vm.Pointer{Holder: operand, Target: cellAt(target), Place: place, Writes: op == StoreI})
		operand = m.termAt(cellAt(target))
	}
	switch op {
	case Load, LoadI:
		e.Move(AC, vm.Copies, operand)
	case Store, StoreI:
		e.Move(operand.Cell, vm.Copies, ac)
	case Add, AddI:
		e.Calculate(AC, vm.Adds, ac, operand, 16)
	case Subt:
		e.Calculate(AC, vm.Subtracts, ac, operand, 16)
	case LoadImmi:
		if m.img.Model != JS {
			x = 0
		}
		e.Move(AC, vm.Copies, vm.Constant(int(x)))
	case Input:
		e.Move(AC, vm.Reads)
	case Output:
		e.Prints = append(e.Prints, ac)
	case Skipcond:
		next := core.After(addr)
		e.Test(int(next), int(core.After(next)), ac)
	case JnS:
		e.Move(operand.Cell, vm.Copies, vm.Constant(int(core.After(addr))))
		if m.img.Model == Sim {
			e.Move(AC, vm.Copies, vm.Constant(int(x)+1))
		}
	case JumpI:
		e.Steer(operand)
	default:
	}
}

// placeToExecute takes a declared word for an instruction unless it is a small
// number, positive or negative: people do write instructions in HEX, and build
// them at run time.
func (m *Machine) placeToExecute(addr uint16) vm.Place {
	op, _ := Decode(m.word(addr))
	isSmallNumber := op == JnS || op == Illegal
	switch {
	case m.img.isCode(int(addr)) || !isSmallNumber:
		return vm.InCode
	case !m.img.holds(int(addr)):
		return vm.InBlank
	case !m.img.hasInstructions:
		return vm.InCode // it is all in HEX
	}
	return vm.InData
}

// follow gives the address that the pointer at holder leads to, and what is there.
func (m *Machine) follow(holder uint16) (uint16, vm.Place) {
	pointer := m.word(holder)
	target := pointer & addrMask
	// `Ptr, Load X` is a way to write the address of X.
	opcodeIsMeant := m.img.isInstruction(int(holder))
	targetOp, _ := Decode(m.word(target))
	switch {
	case pointer != target && !opcodeIsMeant:
		return target, vm.Outside
	case m.img.isInstruction(int(target)) && targetOp != JnS: // a JnS may be another pointer
		return target, vm.InCode
	case m.img.holds(int(target)) || target >= displayStart:
		return target, vm.InData
	}
	return target, vm.InBlank
}
