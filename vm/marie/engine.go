package marie

import "lectern/vm"

// warmUp is how many instructions a machine steps before it builds an engine.
// Most runs of a test, and most steps in the debugger, are shorter.
var warmUp int64 = 2000

// What the engine knows about a cell.
const (
	isCompiled uint8 = 1 << iota // some trace was made from it
	isStored                     // some trace stores to it without looking
	isVolatile                   // it was written after it was compiled
	readWatched
	writeWatched
)

// An engine holds the traces of one machine, made for one probe.
type engine struct {
	m             *Machine
	probe         *vm.Probe
	traces        [MemorySize]*op
	flags         [MemorySize]uint8
	watchesReads  bool
	floor         int // the probe's
	zero, scratch uint32
}

// reset forgets every trace.
func (e *engine) reset() {
	e.probe, e.watchesReads, e.floor = e.m.env.Probe, false, 0
	clear(e.traces[:])
	for i := range e.flags {
		e.flags[i] &= isVolatile
	}
	if e.probe == nil {
		return
	}
	e.floor = e.probe.Floor
	for _, w := range e.probe.Watches {
		for i := w.Cell.Index; w.Cell.Space == Memory && i < w.Cell.Index+w.Len; i++ {
			if w.Read {
				e.flags[i] |= readWatched
				e.watchesReads = true
			}
			if w.Write {
				e.flags[i] |= writeWatched
			}
		}
	}
}

// wrote notes a write to memory. Each cell causes at most one reset, since it
// is not compiled again.
func (e *engine) wrote(addr uint16) {
	if e.flags[addr]&isCompiled != 0 {
		e.flags[addr] |= isVolatile
		e.reset()
	}
}

func (e *engine) traceAt(addr uint16) *op {
	addr &= addrMask
	if e.traces[addr] == nil {
		e.traces[addr] = &op{head: newHead, addr: addr}
	}
	return e.traces[addr]
}

func (e *engine) stopsAt(addr uint16) bool { return e.probe != nil && e.probe.StopsAt(int(addr)) }

// Run implements [vm.Machine].
func (m *Machine) Run(limit int64) (int64, vm.Status) {
	if m.steps < warmUp || limit < maxTrace {
		n, status := m.env.Loop(m, min(limit, max(warmUp-m.steps, maxTrace)))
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
	var done int64
	for done < limit {
		var n int64
		if limit-done >= maxTrace {
			o := e.traceAt(m.pc)
			if o.head == newHead {
				e.compile(o)
			}
			n = e.run(o, limit-done)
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

// run executes traces from o on, until one may not fit in limit or needs Step.
//
//nolint:gocognit // It makes no calls, so that AC and the count stay in registers.
func (e *engine) run(o *op, limit int64) int64 {
	m := e.m
	ac, left := widen(m.ac), limit
	var came *edge
	for {
		for ; o.head == noHead; o = o.next {
			if ac = o.apply(ac); o.passes(ac) {
				goto leave
			}
		}
		if o.head == loadHead { // the commonest, so it is spared the jump table
			if ac = o.apply(m.mem[m.word(o.x)&addrMask]); o.passes(ac) {
				goto leave
			}
			o = o.next
			continue
		}
		switch p := m.word(o.x) & addrMask; o.head {
		case endHead:
			goto leave
		case addHead:
			ac += o.before.bias + m.mem[p]
		case storeHead:
			if e.flags[p]&(isCompiled|writeWatched) != 0 || p == o.x {
				goto refuse
			}
			ac += o.before.bias
			m.mem[p] = ac
		case callHead:
			if !m.calls.tryPush(Call{o.addr, o.x & addrMask}, m.img) {
				goto refuse
			}
			ac += o.before.bias
			m.mem[o.x&addrMask] = widen((o.addr + 1) & addrMask)
		case returnHead:
			if e.traces[p] == nil || !m.calls.tryPop(o.x, p, e.floor) {
				goto refuse
			}
			came, ac, o = &o.exit, ac+o.before.bias, e.traces[p]
			goto count
		case volatileHead:
			switch op, x := Decode(m.word(o.addr)); {
			case op == Store && e.flags[x]&(isCompiled|writeWatched) == 0 && x != o.addr:
				ac += o.before.bias
				m.mem[x] = ac
			case e.flags[x]&readWatched != 0:
				goto refuse
			case op == Load:
				ac = m.mem[x]
			case op == Add:
				ac += o.before.bias + m.mem[x]
			case op == Subt:
				ac += o.before.bias - m.mem[x]
			default:
				goto refuse
			}
		default:
			goto refuse
		}
		if ac = o.apply(ac); !o.passes(ac) {
			o = o.next
			continue
		}
	leave:
		came, ac, o = &o.exit, ac+o.exit.bias, o.exit.to
	count:
		if left -= came.steps; left < maxTrace {
			goto done
		}
	}
refuse:
	if o.before.steps > 0 {
		came, ac, left = &o.before, ac+o.before.bias, left-o.before.steps
	}
done:
	if came != nil {
		m.ac, m.pc = uint16(ac>>16), o.addr
		m.settle(came)
	}
	return limit - left
}

func (o *op) apply(ac uint32) uint32 {
	*o.to = *o.from
	ac = ac&o.keep + (*o.b ^ o.flip + o.k + *o.a)
	*o.store = ac
	return ac
}

func (o *op) passes(ac uint32) bool { return ac-o.low < o.span }

// settle works out IR, MAR and MBR, which run does not keep up. After any
// instruction that uses memory, MBR equals the word at MAR.
func (m *Machine) settle(came *edge) {
	m.ir, m.mar = m.word(came.last), came.last
	op, _ := Decode(m.ir)
	if !op.usesMemory() && m.img.Model == JS {
		m.mbr = m.ir
		return
	}
	memoryOp, cell := Decode(m.word(came.lastMemory))
	if memoryOp.Indirect() {
		cell = m.word(cell) & addrMask
	}
	if m.mbr = m.word(cell); op.usesMemory() {
		m.mar = cell
	}
}
