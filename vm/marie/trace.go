package marie

// A trace is one likely path through the program, compiled into a chain of ops.
// Its instructions are counted only where it is left. It ends at its first jump
// after enoughSteps, and in any case at maxTrace.
const (
	enoughSteps = 24
	maxTrace    = 64
)

const ones = 1<<32 - 1

// An op is a run of instructions combined into one. All ops have the same
// shape, so most take no dispatch:
//
//	head                                 optional: LoadI, StoreI, JnS and the like
//	*to = *from                          Load and Store
//	AC = AC&keep + *a + (*b^flip) + k    Load, Clear, Add and Subt
//	*store = AC                          Store
//	leave if AC - low < span             Skipcond
//
// A part that is not needed points at a zero or at a scratch word. Cells that
// have never been written are folded into k, and jumps cost nothing.
type op struct {
	next                     *op
	from, to, a, b, store    *uint32
	keep, flip, k, low, span uint32
	head                     head
	addr, x                  uint16 // of the first instruction
	// exit leaves the trace if the test passes, and before if the head needs Step.
	exit, before edge
}

// An edge leaves a trace.
type edge struct {
	to    *op
	steps int64
	// bias is the constants that have yet to be added to AC.
	bias uint32
	// The last instruction on the way, and the last one that used memory.
	// These two determine IR, MAR and MBR.
	last, lastMemory uint16
}

type head uint8

const (
	noHead  head = iota
	endHead      // leaves by exit
	loadHead
	addHead
	storeHead
	callHead
	returnHead
	volatileHead // a word that the program rewrites, decoded each time
	stepHead     // an instruction for Step
	newHead      // a trace that is not compiled yet
)

// A builder adds instructions to an op for as long as they fit its shape.
type builder struct {
	*engine
	path edge   // so far
	next uint16 // the address of the next instruction
	// settled is whether an edge can tell MBR. In MarieSim an instruction that
	// uses no memory leaves it as it was, and JnS leaves no word of memory in it.
	settled bool
	over    bool // whether the trace is long enough
}

// blank is an op that changes nothing, and never leaves.
func (e *engine) blank() op {
	return op{from: &e.zero, to: &e.scratch, a: &e.zero, b: &e.zero, store: &e.scratch, keep: ones}
}

// compile makes the trace that starts with first.
func (e *engine) compile(first *op) {
	c := builder{engine: e, next: first.addr, settled: e.m.img.Model == JS}
	var last *op
	for o := first; !c.over; o = new(op) {
		start := c
		*o = e.blank()
		o.before = c.path
		if c.head(o); o.head == noHead {
			o.k = c.path.bias
		}
		if c.path.bias = 0; o.head != returnHead {
			c.body(o)
		}
		if c.path.steps == start.path.steps || start.settled && !c.settled {
			c = start
			break
		}
		if last != nil {
			last.next = o
		}
		last = o
	}
	switch {
	case last == nil || !c.settled:
		first.head = stepHead
	case last.span == 0:
		last.exit, last.span = c.edge(), ones
	default:
		last.next = &op{head: endHead, exit: c.edge()}
	}
}

// peek decodes the next instruction, if it may join the trace.
func (c *builder) peek() (op Opcode, x uint16, ok bool) {
	word := c.m.word(c.next)
	op, x = Decode(word)
	ok = c.open() && c.flags[c.next]&(isStored|isVolatile) == 0 && op != Illegal && c.m.img.Model.refusal(word) == ""
	if op.usesMemory() && op != Store && op != JnS && c.flags[x]&readWatched != 0 {
		ok = false
	}
	if (op == LoadI || op == AddI) && c.watchesReads {
		ok = false
	}
	return op, x, ok
}

func (c *builder) open() bool { return !c.over && c.path.steps < maxTrace && !c.stopsAt(c.next) }

// take adds the instruction that peek gave.
func (c *builder) take(op Opcode) {
	c.flags[c.next] |= isCompiled
	c.pass(op.usesMemory())
}

func (c *builder) pass(usesMemory bool) {
	c.path.steps++
	c.path.last = c.next
	if usesMemory {
		c.path.lastMemory, c.settled = c.next, true
	}
	c.next = (c.next + 1) & addrMask
}

// canStore reports whether an op may write x unchecked, and if so keeps x
// from being compiled.
func (c *builder) canStore(x uint16) bool {
	if c.flags[x]&(isCompiled|writeWatched) != 0 || x == c.next {
		return false
	}
	c.flags[x] |= isStored
	return true
}

// constant gives the value of a cell that seems never to change. A write to it
// then discards the traces, as one to code does.
func (c *builder) constant(x uint16) (uint32, bool) {
	if c.flags[x]&(isStored|isVolatile) != 0 || c.m.img.stored[x] {
		return 0, false
	}
	c.flags[x] |= isCompiled
	return c.m.mem[x], true
}

var heads = map[Opcode]head{LoadI: loadHead, AddI: addHead, StoreI: storeHead, JumpI: returnHead, JnS: callHead}

func (c *builder) head(o *op) {
	op, x, ok := c.peek()
	switch o.addr, o.x = c.next, x; {
	case c.path.steps > 0 && !c.settled:
	case c.open() && c.flags[c.next]&(isStored|isVolatile) != 0:
		o.head = volatileHead
		c.pass(true)
	case ok && heads[op] != noHead && (op != JnS || c.canStore(x)):
		o.head, c.over = heads[op], op == JumpI
		if c.take(op); op == JnS {
			c.next, c.settled = (x+1)&addrMask, c.m.img.Model == JS
		}
		if op == JnS && c.m.img.Model == Sim {
			o.keep, o.k = 0, widen(x+1)
		}
	}
}

func (c *builder) body(o *op) {
	for c.jumps(); c.arithmetic(o); {
		c.jumps()
	}
	stored := -1
	if op, x, ok := c.peek(); ok && op == Store && c.canStore(x) {
		o.store, stored = &c.m.mem[x], int(x)
		if c.take(op); o.asCopy(c.engine) {
			c.body(o)
			return
		}
	}
	for c.jumps(); c.adjust(stored); {
		c.jumps()
	}
	if op, x, ok := c.peek(); ok && op == Skipcond && c.settled {
		c.take(op)
		o.low, o.span, o.exit = c.branch(TestOf(x))
		c.narrow(o)
	}
}

// asCopy moves a store of one cell or of a constant to the op's first part, if
// that is free. AC stays what it was, and the rest has room for another store.
func (o *op) asCopy(e *engine) bool {
	if o.to != &e.scratch || o.keep != 0 || o.b != &e.zero || o.a != &e.zero && o.k != 0 {
		return false
	}
	if o.from = o.a; o.k != 0 {
		o.from = new(o.k)
	}
	o.to, o.store = o.store, &e.scratch
	return true
}

// arithmetic adds one instruction that computes AC, if there is room for it.
func (c *builder) arithmetic(o *op) bool {
	op, x, ok := c.peek()
	if !ok || op != Load && op != LoadImmi && op != Add && op != Subt {
		return false
	}
	if op == Load || op == LoadImmi {
		o.keep, o.a, o.b, o.flip, o.k = 0, &c.zero, &c.zero, 0, 0
	}
	value, known := widen(x), op == LoadImmi
	if !known {
		value, known = c.constant(x)
	}
	switch {
	case op == LoadImmi && c.m.img.Model != JS:
	case known && op == Subt:
		o.k -= value
	case known:
		o.k += value
	case op != Subt && o.a == &c.zero:
		o.a = &c.m.mem[x]
	case o.b != &c.zero:
		return false
	case op == Subt: // the negation is the complement plus 1
		o.b, o.flip, o.k = &c.m.mem[x], ones, o.k+1
	default:
		o.b = &c.m.mem[x]
	}
	c.take(op)
	return true
}

// adjust adds one instruction that moves AC by a known amount from what was just
// stored, which is put off until AC is needed.
func (c *builder) adjust(stored int) bool {
	op, x, ok := c.peek()
	switch {
	case ok && op == Load && int(x) == stored:
		c.path.bias = 0
	case ok && (op == Add || op == Subt):
		value, known := c.constant(x)
		if !known {
			return false
		}
		if op == Subt {
			value = -value
		}
		c.path.bias += value
	default:
		return false
	}
	c.take(op)
	return true
}

// rank is lower for a likelier way on. A low address is round a loop or in the
// first arm of a choice, and an instruction that leaves is mostly skipped.
func (c *builder) rank() int {
	if op, _ := Decode(c.m.word(c.next)); op == JnS || op == JumpI || op == Halt {
		return MemorySize + int(c.next)
	}
	return int(c.next)
}

// branch goes on along the likelier way, and gives the test for the other.
func (c *builder) branch(test *Test) (low, span uint32, exit edge) {
	other := *c
	other.next = (c.next + 1) & addrMask
	other.jumps()
	c.jumps()
	low, span = widen(test.low)-c.path.bias, widen(test.span+1)
	if other.rank() < c.rank() {
		*c, other = other, *c
		low, span = low+span, -span
	}
	return low, span, other.edge()
}

// narrow takes a second test of the same value, as a range check has, if the
// values that stay in the trace still form one range. The op then leaves to a
// pair of ops that tell the two exits apart.
func (c *builder) narrow(o *op) {
	next := *c
	for next.adjust(-1) {
	}
	code, x, ok := next.peek()
	if !ok || code != Skipcond {
		return
	}
	next.take(code)
	low, span, exit := next.branch(TestOf(x))
	start, length, joined := union(o.low, o.span, low, span)
	if !joined {
		start, length, joined = union(low, span, o.low, o.span)
	}
	if joined {
		first := new(c.blank())
		first.low, first.span, first.exit, first.next = o.low, o.span, o.exit, &op{head: endHead, exit: exit}
		*c, o.low, o.span, o.exit = next, start, length, edge{to: first}
	}
}

// union joins two ranges on the circle of words, if the second starts within the
// first or right after it, and they leave a gap.
func union(low, span, otherLow, otherSpan uint32) (start, length uint32, ok bool) {
	end := uint64(otherLow-low) + uint64(otherSpan)
	return low, max(span, uint32(end)), otherLow-low <= span && end <= ones
}

func (c *builder) jumps() {
	jumped := false
	for op, x, ok := c.peek(); ok && op == Jump; op, x, ok = c.peek() {
		c.take(op)
		c.next, jumped = x, true
	}
	c.over = c.over || jumped && c.path.steps >= enoughSteps
}

func (c *builder) edge() edge {
	e := c.path
	e.to = c.traceAt(c.next)
	return e
}
