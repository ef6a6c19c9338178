package trace

import "lectern/vm/marie/internal/core"

const allBits = ^core.Wide(0)

// An op is a run of instructions combined into one. Its parts take effect in
// the order of the fields.
//
// While an op is being compiled, a part that it does not use has nil pointers.
// Then they are pointed at a zero or at a scratch word, since doing a useless
// part is quicker than asking whether to do it.
type op struct {
	head    head
	addr    uint16 // of the first instruction
	operand uint16 // of the first instruction
	// moveTo is the operand of the StoreI in a moveHead.
	moveTo uint16

	sum              sum
	copyFrom, copyTo *core.Wide
	store            *core.Wide
	// If AC is in leaveIf, the run goes on by exit, and otherwise with next.
	leaveIf interval
	next    *op
	exit    edge

	// before is the way from the start of the trace to this op. A run ends by
	// it if the head cannot be done.
	before edge
}

// A head is an op's first instruction, where that does not fit the common shape.
type head uint8

const (
	noHead       head = iota
	loadHead          // LoadI
	storeHead         // StoreI
	moveHead          // LoadI and then StoreI, which moves an item of an array
	addHead           // AddI
	callHead          // JnS
	returnHead        // JumpI; the op has no other parts
	outputHead        // Output
	volatileHead      // a word that the program rewrites, decoded each time
	exactHead         // an instruction for the exact machine
	newHead           // a trace that is not compiled yet
)

// A sum is the new value of AC. Its masks choose without a branch.
type sum struct {
	first, second *core.Wide
	keepAC        core.Wide // allBits to add to AC, 0 to replace it
	flipSecond    core.Wide // allBits to complement the second term, or 0
	constant      core.Wide
}

// apply does the sum, the copy and the store, and returns the new AC. It reads
// all that it needs before it writes, since a processor may hold back a read
// until it knows where each earlier write goes.
func (o *op) apply(ac core.Wide) core.Wide {
	terms := (*o.sum.second ^ o.sum.flipSecond) + o.sum.constant + *o.sum.first
	ac = ac&o.sum.keepAC + terms
	store := o.store
	*o.copyTo = *o.copyFrom
	*store = ac
	return ac
}

// An edge is a way from the start of a trace to a place where it can be left.
type edge struct {
	to    *op   // the trace that starts there
	steps int64 // the instructions on the way
	// owed is the constants that have yet to be added to AC.
	owed core.Wide
	// The addresses of the last instruction on the way, and of the last one that
	// used memory. These two determine IR, MAR and MBR.
	last, lastMemory uint16
}

// An interval is the values from low up to, but without, low+length. It may wrap
// round, so one comparison serves for "negative", "zero" and their opposites.
type interval struct{ low, length core.Wide }

// always holds every word: the one value that it lacks has bits in its low half.
var always = interval{length: allBits}

func (i interval) contains(ac core.Wide) bool { return ac-i.low < i.length }

func (i interval) isEmpty() bool { return i.length == 0 }

func (i interval) opposite() interval { return interval{low: i.low + i.length, length: -i.length} }

// union joins two intervals, if they make one that still leaves some value out.
func union(a, b interval) (interval, bool) {
	joined, ok := a.extendedBy(b)
	if ok {
		return joined, true
	}
	return b.extendedBy(a)
}

// extendedBy is union for another interval that starts within i or right after it.
func (i interval) extendedBy(other interval) (interval, bool) {
	offset := other.low - i.low
	end := uint64(offset) + uint64(other.length)
	touches := offset <= i.length
	leavesGap := end <= uint64(allBits)
	return interval{low: i.low, length: max(i.length, core.Wide(end))}, touches && leavesGap
}
