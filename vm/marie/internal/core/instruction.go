// Package core holds what the exact machine and the trace compiler both work
// on: the format of an instruction, the registers and memory, and the call stack.
package core

// An Opcode is the top four bits of an instruction.
type Opcode uint8

// The opcodes, in the order of their numbers.
const (
	JnS Opcode = iota
	Load
	Store
	Add
	Subt
	Input
	Output
	Halt
	Skipcond
	Jump
	LoadImmi
	AddI
	JumpI
	LoadI
	StoreI
	Illegal
)

// Decode splits a word into its opcode and its operand.
func Decode(word uint16) (Opcode, uint16) { return Opcode(word >> 12), word & AddrMask }

// Indirect reports whether the operand points to the cell that is used.
func (op Opcode) Indirect() bool { return op == AddI || op == LoadI || op == StoreI }

// UsesMemory reports whether an instruction goes through MAR and MBR.
func (op Opcode) UsesMemory() bool {
	switch op {
	case JnS, Load, Store, Add, Subt, AddI, JumpI, LoadI, StoreI:
		return true
	default:
		return false
	}
}

// ConditionOf is the number, from 0 to 3, of a Skipcond operand's condition.
func ConditionOf(operand uint16) int { return int(operand >> 10 & 3) }

// A Range is Count words in a row, from First on. 0000 comes after FFFF.
type Range struct{ First, Count uint16 }

var skipRanges = [4]Range{
	{First: 0x8000, Count: 0x8000}, // negative
	{First: 0, Count: 1},           // zero
	{First: 1, Count: 0x7FFF},      // positive
	{First: 1, Count: 0xFFFF},      // not zero
}

// SkipRange is the values of AC for which a Skipcond with this operand skips.
func SkipRange(operand uint16) Range { return skipRanges[ConditionOf(operand)] }

// Contains reports whether word is in the range.
func (r Range) Contains(word uint16) bool { return word-r.First < r.Count }
