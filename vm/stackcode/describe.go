package stackcode

import "lectern/vm"

var stackPointer = vm.Cell{Space: vm.Registers, Index: 1}

var hows = [...]vm.How{Add: vm.Adds, Sub: vm.Subtracts, Mul: vm.Multiplies, Div: vm.Divides}

func (m *machine) term(space vm.SpaceID, index int) vm.Term {
	cell := vm.Cell{Space: space, Index: index}
	return vm.Term{Cell: cell, Value: m.Get(cell), Working: space == stack}
}

// Describe implements [vm.Describer].
func (m *machine) Describe(e *vm.Effect) {
	if m.pc >= len(m.img.decoded) {
		e.Place = vm.Outside
		return
	}
	in := m.img.decoded[m.pc]
	base := m.sp - int(in.Pops)
	e.Steers = append(e.Steers, stackPointer)
	if in.Size == 0 || base < 0 || base+int(in.Pushes) > StackSize {
		return
	}
	operand := func(i int) vm.Term { return m.term(stack, base+i) }
	result := vm.Cell{Space: stack, Index: base}
	switch in.Op {
	case Add, Sub, Mul, Div:
		e.Calculate(result, hows[in.Op], operand(0), operand(1), 32)
	case PushB, PushW:
		e.Move(result, vm.Copies, vm.Constant(in.Value))
	case Swap:
		e.Move(result, vm.Copies, operand(1))
		e.Move(result.Plus(1), vm.Copies, operand(0))
	case Load:
		e.Move(result, vm.Copies, m.term(memory, int(in.Value)))
	case Store:
		e.Move(vm.Cell{Space: memory, Index: int(in.Value)}, vm.Copies, operand(0))
	case ALoad:
		if target, ok := follow(e, operand(0), false); ok {
			e.Move(result, vm.Copies, m.term(memory, target.Index))
		}
	case AStore:
		if target, ok := follow(e, operand(1), true); ok {
			e.Move(target, vm.Copies, operand(0))
		}
	case Print:
		e.Prints = append(e.Prints, operand(0))
	case Beq, Bne, Blt, Bgt, Ble, Bge:
		next := m.pc + int(in.Size)
		e.Test(next, next+int(in.Value), operand(0), operand(1))
	}
}

func follow(e *vm.Effect, holder vm.Term, writes bool) (vm.Cell, bool) {
	addr, _ := holder.Value.Int64()
	target := vm.Cell{Space: memory, Index: int(addr)}
	return target, e.FollowWithin(MemorySize, vm.Pointer{Holder: holder, Target: target, Writes: writes})
}
