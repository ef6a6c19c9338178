package marie

import "lectern/internal/vm"

// warmUp is how many instructions a machine steps before it builds an engine.
// Most runs of a test, and most steps in the debugger, are shorter.
var warmUp int64 = 2000

// Run implements [vm.Machine].
func (m *Machine) Run(limit int64) (int64, vm.Status) {
	var done int64
	if m.steps < warmUp || limit < maxBlock {
		n, status := m.env.Loop(m, min(limit, max(warmUp-m.steps, maxBlock)))
		m.steps += n
		return n, status
	}
	if m.engine == nil {
		m.engine = &engine{m: m}
	}
	e := m.engine
	if e.probe != m.env.Probe {
		e.reset()
	}
	for done < limit {
		b := e.blockAt(m.pc)
		if !b.compiled {
			e.compile(b)
		}
		var n int64
		if b.cost != never {
			n = e.run(b, limit-done)
		}
		if n == 0 {
			switch status := m.Step(); status {
			case vm.Running:
				n = 1
			case vm.Halted:
				return done + 1, status
			default:
				return done, status
			}
		}
		done += n
		if status, stop := m.env.Check(m.PC(), m.Depth()); stop {
			return done, status
		}
	}
	return done, vm.Running
}

// run executes blocks from b on, until one does not fit in limit or needs
// Step. It makes no calls, so that AC and the count stay in registers.
func (e *engine) run(b *block, limit int64) int64 {
	m := e.m
	ac, left := m.ac, limit
	var came *edge
loop:
	for left >= b.cost {
		if b.head != noHead {
			p := m.mem[b.x&addrMask] & addrMask
			switch b.head {
			case loadHead:
				if e.flags[p]&readWatched != 0 {
					break loop
				}
				ac = m.mem[p]
			case addHead:
				if e.flags[p]&readWatched != 0 {
					break loop
				}
				ac += m.mem[p]
			case storeHead:
				if e.flags[p]&(isCompiled|writeWatched) != 0 || p == b.x {
					break loop
				}
				m.mem[p] = ac
			case callHead:
				if !e.enter(b) {
					break loop
				}
			case returnHead:
				to := e.blocks[p]
				if to == nil || !e.leave(b.x, p) {
					break loop
				}
				came, b = &b.stay, to
				left--
				continue
			default:
				op, x := Decode(m.mem[b.addr&addrMask])
				switch flags := e.flags[x]; {
				case op == Store && flags&(isCompiled|writeWatched) == 0 && x != b.addr:
					m.mem[x] = ac
				case flags&readWatched != 0:
					break loop
				case op == Load:
					ac = m.mem[x]
				case op == Add:
					ac += m.mem[x]
				case op == Subt:
					ac -= m.mem[x]
				default:
					break loop
				}
			}
		}
		ac = ac&b.keep + *b.plus2 - *b.minus + *b.plus1
		*b.store = ac
		if ac-b.low <= b.span {
			came = &b.skip
			left -= b.skip.steps
			b = b.skip.to
		} else {
			came = &b.stay
			left -= b.stay.steps
			b = b.stay.to
		}
	}
	if came != nil {
		m.ac, m.pc = ac, b.addr
		m.settle(came)
	}
	return limit - left
}

// enter performs a JnS, if it is a plain push on the call stack.
func (e *engine) enter(b *block) bool {
	s, x := &e.m.calls, b.x&addrMask
	n := len(s.frames)
	if s.newest == nil || n >= min(cap(s.frames), maxCalls) || !e.m.img.saved[x] && s.active(x) {
		return false
	}
	s.frames = s.frames[:n+1]
	s.frames[n], s.newest[x] = Call{b.addr, x}, uint16(n)
	e.m.mem[x] = (b.addr + 1) & addrMask
	return true
}

// leave records a JumpI, if it is a plain pop that the probe does not want.
func (e *engine) leave(cell, target uint16) bool {
	s := &e.m.calls
	top := len(s.frames) - 1
	if top < 0 {
		return true
	}
	if !s.frames[top].endedBy(cell, target) || e.probe != nil && top < e.probe.Floor {
		return false
	}
	s.frames = s.frames[:top]
	return true
}

// settle works out IR, MAR and MBR, which run does not keep up. After any
// instruction that uses memory, MBR equals the word at MAR.
func (m *Machine) settle(came *edge) {
	m.ir, m.mar = m.mem[came.last], came.last
	op, _ := Decode(m.ir)
	if !op.usesMemory() && m.img.Model == JS {
		m.mbr = m.ir
		return
	}
	memoryOp, cell := Decode(m.mem[came.lastMemory])
	if memoryOp.Indirect() {
		cell = m.mem[cell] & addrMask
	}
	if m.mbr = m.mem[cell]; op.usesMemory() {
		m.mar = cell
	}
}
