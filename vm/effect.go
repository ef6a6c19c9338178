package vm

// A Describer is a machine that can say what its next instruction will do. That
// is all it takes for notices, exploring and the debugger's why to work on it.
type Describer interface {
	// Describe fills in an empty effect, and changes nothing. For an instruction
	// that will fault, it says as much as it can.
	Describe(e *Effect)
}

// An Effect is what one instruction does with values. It has to be complete: a
// cell that it does not name has no influence on the instruction.
type Effect struct {
	// Moves happen at once, so each of them sees the values from before.
	Moves []Move
	// Tests are the values that choose which of Ways the run goes on at.
	Tests []Term
	Ways  [2]int
	// Steers are the other cells that decide what the instruction does, or whether
	// it can: a pointer, a divisor, a return address, the top of a stack.
	Steers []Cell
	// Prints are the values that go to the output.
	Prints []Term
	// Pointer is set if the instruction uses an address that the program worked out.
	Pointer *Pointer
	// Place says what the machine is about to execute.
	Place Place
	// Library marks an instruction of a compiler's own routines, which is no concern of the user's.
	Library bool
	// Opaque marks an instruction that also depends on state that no cell shows.
	Opaque bool

	terms   []Term // backs every Move.From
	pointer Pointer
}

// A Term is a value that goes into an instruction.
type Term struct {
	Value Value
	Cell  Cell // where it comes from, unless it is a constant
	// Constant marks a value that is part of the instruction.
	Constant bool
	// Working marks a value in the accumulator or on the operand stack, as opposed to a variable.
	Working bool
}

// Constant is the term for a number in an instruction.
func Constant[T ~int | ~int16 | ~int32 | ~int64](n T) Term {
	return Term{Value: Int(n), Constant: true}
}

// A Move gives a cell a new value.
type Move struct {
	To   Cell
	How  How
	From []Term
	// Overflows is set if the true result, Exact, is too large for the machine's word.
	Overflows bool
	Exact     Value
}

// How says how a move makes its value.
type How uint8

// The ways to make a value. Copies has one term, Reads none, Computes any
// number, and the others two.
const (
	Copies How = iota
	Adds
	Subtracts
	Multiplies
	Divides
	Compares
	Computes // in some other way
	Reads    // from the input
)

// A Pointer is an address that the program worked out.
type Pointer struct {
	Holder Term
	Target Cell // which may lie outside its space
	Place  Place
	Writes bool
}

// A Place is the kind of thing that an address holds.
type Place uint8

// The places.
const (
	InCode  Place = iota
	InData        // a cell that the program declares, or that needs no declaring
	InBlank       // memory into which nothing was loaded
	Outside       // no cell at all
)

// Reset empties the effect, and keeps its memory for the next one.
func (e *Effect) Reset() {
	e.Moves, e.terms = e.Moves[:0], e.terms[:0]
	e.Tests, e.Steers, e.Prints = e.Tests[:0], e.Steers[:0], e.Prints[:0]
	e.Pointer, e.Place = nil, InCode
	e.Library, e.Opaque = false, false
}

// Move adds a move. The result is for changing it, until the next one is added.
func (e *Effect) Move(to Cell, how How, from ...Term) *Move {
	start := len(e.terms)
	e.terms = append(e.terms, from...)
	e.Moves = append(e.Moves, Move{To: to, How: how, From: e.terms[start:]})
	return &e.Moves[len(e.Moves)-1]
}

// Calculate adds the move of an arithmetic instruction on signed words of at
// most 32 bits, with its overflow. A divisor steers, since 0 is a fault.
func (e *Effect) Calculate(to Cell, how How, x, y Term, bits int) {
	a, _ := x.Value.Int64()
	b, _ := y.Value.Int64()
	var exact int64
	switch how {
	case Adds:
		exact = a + b
	case Subtracts:
		exact = a - b
	case Multiplies:
		exact = a * b
	case Divides:
		e.Steer(y)
		if b != 0 {
			exact = a / b
		}
	default:
	}
	move := e.Move(to, how, x, y)
	move.Exact = Int(exact)
	move.Overflows = exact != Wrap(exact, bits)
}

// Test adds a choice between two code addresses.
func (e *Effect) Test(way, otherWay int, terms ...Term) {
	e.Tests = append(e.Tests, terms...)
	e.Ways = [2]int{way, otherWay}
}

// Steer adds the cells of terms to Steers.
func (e *Effect) Steer(terms ...Term) {
	for _, t := range terms {
		if !t.Constant {
			e.Steers = append(e.Steers, t.Cell)
		}
	}
}

// Follow sets Pointer. Its holder steers.
func (e *Effect) Follow(p Pointer) {
	e.pointer = p
	e.Pointer = &e.pointer
	e.Steer(p.Holder)
}

// FollowWithin is Follow into a space of that size, in which nothing was loaded.
// It reports whether the target is there.
func (e *Effect) FollowWithin(size int, p Pointer) bool {
	p.Place = InBlank
	if uint(p.Target.Index) >= uint(size) {
		p.Place = Outside
	}
	e.Follow(p)
	return p.Place != Outside
}
