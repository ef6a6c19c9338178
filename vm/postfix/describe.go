package postfix

import "lectern/vm"

// shape is the registers B, T and TP, which say where on the stack an instruction works.
var shape = []vm.Cell{{Index: 1}, {Index: 2}, {Index: 3}}

var hows = [...]vm.How{Plus: vm.Adds, Minus: vm.Subtracts, Times: vm.Multiplies, Divide: vm.Divides}

func cellAt(addr int) vm.Cell { return vm.Cell{Space: stack, Index: addr} }

func (m *machine) term(addr int) vm.Term {
	return vm.Term{Cell: cellAt(addr), Value: vm.Int(m.peek(addr)), Working: addr > m.floor}
}

func (m *machine) displayTerm(level int) vm.Term {
	return vm.Term{Cell: vm.Cell{Space: display, Index: level}, Value: vm.Int(m.display[level])}
}

// Describe implements [vm.Describer].
func (m *machine) Describe(e *vm.Effect) {
	if m.pc >= len(m.Ops) {
		e.Place = vm.Outside
		return
	}
	op := m.Ops[m.pc]
	base := m.t + 1 - int(op.Pops)
	e.Steers = append(e.Steers, shape...)
	underflows := base <= m.floor && op.Pops > 0
	if underflows || m.t+Header >= StackSize {
		e.Opaque = true
		return
	}
	first, second, result := m.term(base), m.term(base+1), cellAt(base)
	switch op.Code {
	case TakeAddress:
		e.Steer(m.displayTerm(int(op.X)))
		e.Move(result, vm.Copies, vm.Constant(m.display[op.X]+int(op.Y)))
	case TakeConstant:
		e.Move(result, vm.Copies, vm.Constant(op.X))
	case Dereference, Store, Read:
		m.describeAccess(e, op, base)
	case JumpIfFalse:
		e.Test(m.pc+1, int(op.X), first)
	case Plus, Minus, Times, Divide:
		e.Calculate(result, hows[op.Code], first, second, 32)
	case Negate:
		e.Calculate(result, vm.Subtracts, vm.Constant(0), first, 32)
	case Relation:
		e.Move(result, vm.Compares, first, second)
	case And, Or:
		e.Move(result, vm.Computes, first, second)
	case Not, Odd:
		e.Move(result, vm.Computes, first)
	case Write:
		e.Prints = append(e.Prints, first)
	default:
		m.describeLinkage(e, op)
	}
}

func (m *machine) describeAccess(e *vm.Effect, op vm.Op, base int) {
	target := cellAt(m.peek(base))
	if !e.FollowWithin(StackSize, vm.Pointer{Holder: m.term(base), Target: target, Writes: op.Code != Dereference}) {
		return
	}
	switch op.Code {
	case Dereference:
		e.Move(cellAt(base), vm.Copies, m.term(target.Index))
	case Store:
		e.Move(target, vm.Copies, m.term(base+1))
	default:
		e.Move(target, vm.Reads)
	}
}

// describeLinkage describes the instructions that make and drop activation records.
func (m *machine) describeLinkage(e *vm.Effect, op vm.Op) {
	switch op.Code {
	case Call:
		e.Move(cellAt(m.t+1), vm.Copies, vm.Constant(m.pc+1))
	case Begin:
		entry := m.displayTerm(int(op.X))
		e.Move(cellAt(m.t+1), vm.Copies, vm.Constant(m.b))
		e.Move(cellAt(m.t+2), vm.Copies, entry)
		e.Move(cellAt(m.t+3), vm.Copies, vm.Constant(op.X))
		e.Move(entry.Cell, vm.Copies, vm.Constant(m.t))
	case Parameter:
		m.describeParameter(e, op.X)
	case Return:
		e.Steer(m.term(m.b), m.term(m.b+1), m.term(m.b+2), m.term(m.b+3))
		if level := m.peek(m.b + 3); 1 <= level && level <= MaxLevel {
			e.Move(m.displayTerm(level).Cell, vm.Copies, m.term(m.b+2))
		}
	}
}

func (m *machine) describeParameter(e *vm.Effect, mode int32) {
	at := m.peek(m.b)
	e.Steer(m.term(m.b))
	if uint(at) >= uint(len(m.Ops)) || m.Ops[at].Code != Argument {
		return
	}
	level, offset := int(m.Ops[at].X), int(m.Ops[at].Y)
	addr := m.display[level] + offset
	if addr >= StackSize || m.tp >= StackSize {
		return
	}
	argument := vm.Constant(addr)
	if mode == ByValue {
		argument = m.term(addr)
	}
	e.Steer(m.displayTerm(level))
	e.Move(cellAt(m.tp), vm.Copies, argument)
	e.Move(cellAt(m.b), vm.Copies, vm.Constant(at+1))
}
