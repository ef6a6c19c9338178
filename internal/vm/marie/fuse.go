package marie

import (
	"math"

	"lectern/internal/vm"
)

// A block is a run of instructions combined into one. All blocks have the same
// shape, so running one takes no dispatch:
//
//	head                                  optional: LoadI, StoreI, JnS and the like
//	AC = AC&keep + *plus1 + *plus2 - *minus   Load, Clear, Add and Subt
//	*store = AC                           Store
//	go to skip or stay                    Skipcond and Jump
//
// A part that is not needed points at a zero or at a scratch word.
type block struct {
	// cost is the most instructions that the block executes. It is never for a
	// block that is not compiled yet, or that Step has to execute.
	cost                       int64
	plus1, plus2, minus, store *uint16
	skip, stay                 edge
	keep, low, span            uint16
	head                       head
	addr, x                    uint16 // of the first instruction
	constant                   uint16 // LoadImmi's operand
	compiled                   bool
}

const never = math.MaxInt64

// An edge leaves a block.
type edge struct {
	to    *block
	steps int64
	// The last instruction on the way, and the last one that used memory.
	// These two determine IR, MAR and MBR.
	last, lastMemory uint16
}

type head uint8

const (
	noHead head = iota
	loadHead
	addHead
	storeHead
	callHead
	returnHead
	volatileHead // a word that the program rewrites, decoded each time
)

// What the engine knows about a cell.
const (
	isCompiled uint8 = 1 << iota // some block was made from it
	isStored                     // some block stores to it without looking
	isVolatile                   // it is both written and executed
	readWatched
	writeWatched
)

// maxBlock bounds a chain of jumps, which may be a cycle.
const maxBlock = 12

// An engine holds the blocks of one machine, made for one probe.
type engine struct {
	m             *Machine
	probe         *vm.Probe
	blocks        [MemorySize]*block
	flags         [MemorySize]uint8
	zero, scratch uint16
}

// reset forgets every block.
func (e *engine) reset() {
	e.probe = e.m.env.Probe
	clear(e.blocks[:])
	for i := range e.flags {
		e.flags[i] &= isVolatile
	}
	if e.probe == nil {
		return
	}
	for _, w := range e.probe.Watches {
		for i := w.Cell.Index; w.Cell.Space == Memory && i < w.Cell.Index+w.Len; i++ {
			if w.Read {
				e.flags[i] |= readWatched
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

func (e *engine) blockAt(addr uint16) *block {
	addr &= addrMask
	if e.blocks[addr] == nil {
		e.blocks[addr] = &block{cost: never, addr: addr}
	}
	return e.blocks[addr]
}

func (e *engine) stopsAt(addr uint16) bool { return e.probe != nil && e.probe.StopsAt(int(addr)) }

// A builder adds instructions to a block for as long as they fit its shape.
type builder struct {
	*engine
	b      *block
	path   edge   // so far
	next   uint16 // the address of the next instruction
	memory bool   // whether any instruction has used memory
}

// compile fills in b, or leaves its cost at never.
func (e *engine) compile(b *block) {
	*b = block{
		cost: never, addr: b.addr, x: e.m.mem[b.addr] & addrMask, compiled: true,
		plus1: &e.zero, plus2: &e.zero, minus: &e.zero, store: &e.scratch, keep: 0xFFFF, span: 0xFFFF,
	}
	if e.stopsAt(b.addr) {
		return
	}
	c := builder{engine: e, b: b, next: b.addr}
	if c.head(); b.head == returnHead {
		b.stay, b.cost = c.path, 1
		return
	}
	for c.arithmetic() {
	}
	if op, x, ok := c.peek(); ok && op == Store && c.canStore(x) {
		b.store = &e.m.mem[x]
		c.take(op)
	}
	c.branch()
	// In MarieSim an instruction that uses no memory leaves MBR as it was,
	// which the block's edges could not tell.
	if c.path.steps > 0 && (c.memory || e.m.img.Model == JS) {
		b.cost = max(b.skip.steps, b.stay.steps)
	}
}

// peek decodes the next instruction, if it may join the block.
func (c *builder) peek() (op Opcode, x uint16, ok bool) {
	word := c.m.mem[c.next]
	op, x = Decode(word)
	ok = c.path.steps < maxBlock && !c.stopsAt(c.next) && c.flags[c.next]&(isStored|isVolatile) == 0 &&
		op != Illegal && c.m.img.Model.refusal(word) == ""
	if op.usesMemory() && op != Store && op != JnS && c.flags[x]&readWatched != 0 {
		ok = false
	}
	return op, x, ok
}

// take adds the instruction that peek gave.
func (c *builder) take(op Opcode) {
	c.flags[c.next] |= isCompiled
	c.pass(op.usesMemory())
}

func (c *builder) pass(usesMemory bool) {
	c.path.steps++
	c.path.last = c.next
	if usesMemory {
		c.path.lastMemory, c.memory = c.next, true
	}
	c.next = (c.next + 1) & addrMask
}

// canStore reports whether a block may write x unchecked, and if so keeps x
// from being compiled.
func (c *builder) canStore(x uint16) bool {
	if c.flags[x]&(isCompiled|writeWatched) != 0 || x == c.next {
		return false
	}
	c.flags[x] |= isStored
	return true
}

func (c *builder) head() {
	if c.flags[c.next]&(isStored|isVolatile) != 0 {
		c.b.head = volatileHead
		c.pass(true)
		return
	}
	op, x, ok := c.peek()
	switch {
	case !ok:
		return
	case op == LoadI:
		c.b.head = loadHead
	case op == AddI:
		c.b.head = addHead
	case op == StoreI:
		c.b.head = storeHead
	case op == JumpI:
		c.b.head = returnHead
	case op == JnS && c.m.img.Model == JS && c.canStore(x):
		c.b.head = callHead
	default:
		return
	}
	if c.take(op); op == JnS {
		c.next = (x + 1) & addrMask
	}
}

// arithmetic adds one instruction that computes AC, if there is room for it.
func (c *builder) arithmetic() bool {
	op, x, ok := c.peek()
	b, cell := c.b, &c.m.mem[x]
	switch {
	case !ok:
		return false
	case op == Load || op == LoadImmi:
		if op == LoadImmi {
			if cell, b.constant = &b.constant, x; c.m.img.Model != JS {
				b.constant = 0
			}
		}
		b.keep, b.plus1, b.plus2, b.minus = 0, cell, &c.zero, &c.zero
	case op == Add && b.plus1 == &c.zero:
		b.plus1 = cell
	case op == Add && b.plus2 == &c.zero:
		b.plus2 = cell
	case op == Subt && b.minus == &c.zero:
		b.minus = cell
	default:
		return false
	}
	c.take(op)
	return true
}

// branch ends the block with a Skipcond, if one follows, and any jumps.
func (c *builder) branch() {
	c.jumps()
	skipped := *c
	if op, x, ok := c.peek(); ok && op == Skipcond {
		c.b.low, c.b.span = TestOf(x).low, TestOf(x).span
		c.take(op)
		skipped = *c
		skipped.next = (c.next + 1) & addrMask
		skipped.jumps()
		c.jumps()
	}
	c.b.skip, c.b.stay = skipped.edge(), c.edge()
}

func (c *builder) jumps() {
	for {
		op, x, ok := c.peek()
		if !ok || op != Jump {
			return
		}
		c.take(op)
		c.next = x
	}
}

func (c *builder) edge() edge {
	e := c.path
	e.to = c.blockAt(c.next)
	return e
}
