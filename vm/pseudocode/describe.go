package pseudocode

import (
	"math"

	"lectern/vm"
)

func (m *machine) term(addr uint8) vm.Term {
	return vm.Term{Cell: vm.Cell{Space: memory, Index: int(addr)}, Value: vm.Real(m.data[addr])}
}

// Describe implements [vm.Describer].
func (m *machine) Describe(e *vm.Effect) {
	if m.ip >= len(m.img.Code) {
		e.Place = vm.Outside
		return
	}
	in := m.img.Code[m.ip]
	a, b, c := m.term(in.Fields[0]), m.term(in.Fields[1]), m.term(in.Fields[2])
	target := int(in.Fields[2])
	switch {
	case in.Digit == 0:
		e.Move(c.Cell, vm.Copies, a)
	case in.Digit == 1 && in.Minus:
		calculate(e, c.Cell, vm.Subtracts, a, b)
	case in.Digit == 1:
		calculate(e, c.Cell, vm.Adds, a, b)
	case in.Digit == 2 && in.Minus:
		calculate(e, c.Cell, vm.Divides, a, b)
	case in.Digit == 2:
		calculate(e, c.Cell, vm.Multiplies, a, b)
	case in.Digit == 3 && in.Minus:
		e.Steer(a) // a negative number has no root
		e.Move(c.Cell, vm.Computes, a)
	case in.Digit == 3:
		calculate(e, c.Cell, vm.Multiplies, a, a)
	case in.Digit == 4, in.Digit == 5:
		e.Test(m.ip+1, target, a, b)
	case in.Digit == 6 && in.Minus:
		if element, ok := m.follow(e, in.Fields[1], c, true); ok {
			e.Move(element.Cell, vm.Copies, a)
		}
	case in.Digit == 6:
		if element, ok := m.follow(e, in.Fields[0], b, false); ok {
			e.Move(c.Cell, vm.Copies, element)
		}
	case in.Digit == 7:
		calculate(e, a.Cell, vm.Adds, a, vm.Constant(1))
		e.Test(m.ip+1, target, a, b)
	case in.Digit == 8 && in.Minus:
		e.Prints = append(e.Prints, a)
	case in.Digit == 8:
		e.Move(c.Cell, vm.Reads)
	}
}

// calculate adds a move on reals. They do not wrap, so a product or a quotient
// that keeps changing may end the run by growing past every number.
func calculate(e *vm.Effect, to vm.Cell, how vm.How, x, y vm.Term) {
	a, b := x.Value.Float(), y.Value.Float()
	var result float64
	switch how {
	case vm.Adds:
		result = a + b
	case vm.Subtracts:
		result = a - b
	case vm.Multiplies:
		result = a * b
		e.Steer(x, y)
	default:
		result = a / b
		e.Steer(x, y)
	}
	move := e.Move(to, how, x, y)
	move.Exact = vm.Real(result)
	move.Overflows = math.Abs(result) > Largest && !math.IsInf(result, 0)
}

// follow finds the element of the array at first, unless the index is bad.
func (m *machine) follow(e *vm.Effect, first uint8, index vm.Term, writes bool) (vm.Term, bool) {
	offset, isWhole := index.Value.Int64()
	if !isWhole {
		e.Steer(index)
		return vm.Term{}, false
	}
	target := vm.Cell{Space: memory, Index: int(first) + int(offset)}
	if !e.FollowWithin(Size, vm.Pointer{Holder: index, Target: target, Writes: writes}) {
		return vm.Term{}, false
	}
	if target.Index < len(m.img.Data) {
		e.Pointer.Place = vm.InData
	}
	return m.term(uint8(target.Index)), true
}
