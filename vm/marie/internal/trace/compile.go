package trace

import (
	"cmp"

	"lectern/vm/marie/internal/core"
)

// compile makes the trace that starts at first, and overwrites first with its
// first op, since exits may already point there.
func (e *Engine) compile(first *op) {
	p := path{Engine: e, pc: first.addr, knowsMBR: e.program.FetchViaMBR}
	ops := p.compileOps()
	if len(ops) == 0 || !p.knowsMBR {
		first.head = exactHead
		return
	}

	// The trace must end in an exit that is always taken.
	last := &ops[len(ops)-1]
	if last.leaveIf.isEmpty() {
		last.leaveIf = always
		last.exit = p.exit()
	} else {
		last.next = e.testOp(always, p.exit())
	}
	for i := range len(ops) - 1 {
		ops[i].next = &ops[i+1]
		ops[i+1].reuseAC(ops[i].store)
	}
	for i := range ops {
		e.fillUnused(&ops[i])
	}
	*first = ops[0]
}

// compileOps makes ops until the path ends, or meets what no op can do.
func (p *path) compileOps() []op {
	var ops []op
	for !p.ended {
		ahead := *p
		o := ahead.compileOp()
		tookNothing := ahead.behind.steps == p.behind.steps
		lostMBR := p.knowsMBR && !ahead.knowsMBR
		if tookNothing || lostMBR {
			break
		}
		*p = ahead
		ops = append(ops, o)
	}
	return ops
}

// compileOp makes one op, from as many instructions as fit its shape.
func (p *path) compileOp() op {
	o := op{addr: p.pc, before: p.behind, sum: sum{keepAC: allBits}}
	p.compileHead(&o)

	// What the op before still owes to AC is paid by the head, or else by the sum.
	if o.head == noHead {
		o.sum.constant = p.behind.owed
	}
	p.behind.owed = 0

	p.compileBody(&o)
	p.compileTest(&o)
	return o
}

// compileHead takes the next instruction, if it is one that needs a head.
func (p *path) compileHead(o *op) {
	// A head may end the run in front of its op.
	mayStopHere := p.behind.steps == 0 || p.knowsMBR
	if !mayStopHere || !p.isOpen() {
		return
	}
	if p.mayChange(p.pc) {
		o.head = volatileHead
		p.advance(true) // it runs only as Load, Store, Add or Subt, which use memory
		return
	}

	opcode, operand := p.peek()
	o.operand = operand
	switch opcode {
	case core.LoadI:
		o.head = loadHead
		p.take()
		p.compileMove(o)
	case core.StoreI:
		o.head = storeHead
		p.take()
	case core.AddI:
		o.head = addHead
		p.take()
	case core.Output:
		o.head = outputHead
		p.take()
	case core.JumpI:
		o.head = returnHead
		p.take()
		p.ended = true // only the run knows where it goes
	case core.JnS:
		p.compileCall(o)
	default:
	}
}

// compileMove joins a StoreI to the LoadI that was just taken.
func (p *path) compileMove(o *op) {
	opcode, pointer := p.peek()
	if opcode == core.StoreI {
		o.head = moveHead
		o.moveTo = pointer
		p.take()
	}
}

// compileCall takes a JnS, and follows it into the subroutine.
func (p *path) compileCall(o *op) {
	returnCell := o.operand
	claimed := p.claimStore(returnCell)
	if !claimed {
		return
	}
	o.head = callHead
	p.take()
	p.pc = core.After(returnCell)
	p.knowsMBR = p.program.FetchViaMBR
	if p.program.JnSSetsAC {
		o.sum = sum{constant: core.Widen(returnCell + 1)}
	}
}

// reuseAC spares o from loading the cell that the op before it has just stored,
// since AC still has that value. A processor takes several cycles to read back
// what it has written, and a loop's counter would wait for that on every turn.
func (o *op) reuseAC(justStored *core.Wide) {
	loadsIt := justStored != nil && o.sum.keepAC == 0 && o.sum.first == justStored
	if loadsIt && o.head == noHead {
		o.sum.keepAC = allBits
		o.sum.first = nil
	}
}

// testOp is an op that does nothing but leave if AC is in an interval.
func (e *Engine) testOp(leaveIf interval, exit edge) *op {
	o := &op{sum: sum{keepAC: allBits}, leaveIf: leaveIf, exit: exit}
	e.fillUnused(o)
	return o
}

// fillUnused makes the parts that o does not use harmless to run.
func (e *Engine) fillUnused(o *op) {
	o.copyFrom = cmp.Or(o.copyFrom, &e.zero)
	o.copyTo = cmp.Or(o.copyTo, &e.scratch)
	o.sum.first = cmp.Or(o.sum.first, &e.zero)
	o.sum.second = cmp.Or(o.sum.second, &e.zero)
	o.store = cmp.Or(o.store, &e.scratch)
}
