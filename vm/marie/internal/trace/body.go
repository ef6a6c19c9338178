package trace

import "lectern/vm/marie/internal/core"

// compileBody fills in an op's sum, copy and store.
func (p *path) compileBody(o *op) {
	p.compileSum(o)
	p.compileStore(o)
	if o.couldBeCopy() {
		o.turnIntoCopy()
		p.compileSum(o)
		p.compileStore(o)
	}
	p.compileOwed(o)
}

// compileSum takes the instructions that compute AC, while the sum has room.
func (p *path) compileSum(o *op) {
	for {
		p.followJumps()
		opcode, operand := p.peek()
		fits := p.addToSum(o, opcode, operand)
		if !fits {
			return
		}
		p.take()
	}
}

// addToSum makes an instruction part of o's sum, and reports whether it could.
func (p *path) addToSum(o *op, opcode core.Opcode, operand uint16) bool {
	switch opcode {
	case core.LoadImmi:
		o.sum = sum{}
		if p.program.HasLoadImmi {
			o.sum.constant = core.Widen(operand)
		}
		return true
	case core.Load:
		o.sum = sum{}
		return p.addTerm(o, operand)
	case core.Add:
		return p.addTerm(o, operand)
	case core.Subt:
		return p.subtractTerm(o, operand)
	default:
		return false
	}
}

func (p *path) addTerm(o *op, cell uint16) bool {
	value, isConstant := p.claimConstant(cell)
	switch {
	case isConstant:
		o.sum.constant += value
	case o.sum.first == nil:
		o.sum.first = p.source(o, cell)
	case o.sum.second == nil:
		o.sum.second = p.source(o, cell)
	default:
		return false
	}
	return true
}

func (p *path) subtractTerm(o *op, cell uint16) bool {
	value, isConstant := p.claimConstant(cell)
	switch {
	case isConstant:
		o.sum.constant -= value
	case o.sum.second == nil: // in two's complement, -x is ^x + 1
		o.sum.second = p.source(o, cell)
		o.sum.flipSecond = allBits
		o.sum.constant++
	default:
		return false
	}
	return true
}

// source is where o's sum finds the value of a cell. If o copies to
// that cell, the sum must read the original, since it runs before the copy.
func (p *path) source(o *op, cell uint16) *core.Wide {
	word := &p.state.Memory[cell]
	if word == o.copyTo {
		return o.copyFrom
	}
	return word
}

// compileStore takes a Store, if one comes next.
func (p *path) compileStore(o *op) {
	opcode, cell := p.peek()
	claimed := opcode == core.Store && p.claimStore(cell)
	if claimed {
		o.store = &p.state.Memory[cell]
		p.take()
	}
}

// couldBeCopy reports whether o stores just one cell or one constant, and has
// its copy free to do that.
func (o *op) couldBeCopy() bool {
	replacesAC := o.sum.keepAC == 0
	hasOneTerm := o.sum.second == nil && (o.sum.first == nil || o.sum.constant == 0)
	return o.store != nil && o.copyTo == nil && replacesAC && hasOneTerm
}

// turnIntoCopy makes room for a second store. The sum stays, since AC still
// has to get that value.
func (o *op) turnIntoCopy() {
	o.copyFrom = o.sum.first
	if o.copyFrom == nil {
		o.copyFrom = new(o.sum.constant)
	}
	o.copyTo = o.store
	o.store = nil
}

// compileOwed takes the instructions after the store that move AC by a known
// amount, such as the Subt Limit before a Skipcond. They need no code: the
// amount is owed to AC, and whatever needs AC next allows for it.
func (p *path) compileOwed(o *op) {
	for {
		p.followJumps()
		p.oweConstants()
		opcode, cell := p.peek()
		reloadsStore := opcode == core.Load && &p.state.Memory[cell] == o.store
		switch {
		case reloadsStore:
			p.behind.owed = 0
			p.take()
		case opcode != core.Jump:
			return
		}
	}
}

// oweConstants takes each Add and Subt of a constant that comes next.
func (p *path) oweConstants() {
	for {
		opcode, cell := p.peek()
		if opcode != core.Add && opcode != core.Subt {
			return
		}
		value, isConstant := p.claimConstant(cell)
		if !isConstant {
			return
		}
		if opcode == core.Subt {
			value = -value
		}
		p.behind.owed += value
		p.take()
	}
}
