package core

// MemorySize is the number of words in memory.
const MemorySize = 4096

// AddrMask keeps the twelve bits of a word that make an address.
const AddrMask = MemorySize - 1

// After is the address that follows addr. 000 comes after FFF.
func After(addr uint16) uint16 { return (addr + 1) & AddrMask }

// A Wide is a word in the high half of 32 bits, with zeros in the low half.
// A processor forwards a store of that width to the next load faster than one
// of 16 bits, and sums still wrap by themselves.
type Wide uint32

// Widen moves a word to the high half.
func Widen(word uint16) Wide { return Wide(word) << 16 }

// Word undoes [Widen].
func (w Wide) Word() uint16 { return uint16(w >> 16) }

// Memory is all the words of a machine.
type Memory [MemorySize]Wide

// Word is the word at addr.
func (m *Memory) Word(addr uint16) uint16 { return m[addr&AddrMask].Word() }

// Pointer is the address that the word at addr points to.
func (m *Memory) Pointer(addr uint16) uint16 { return m.Word(addr) & AddrMask }

// A CellSet says yes or no for each address.
type CellSet [MemorySize]bool

// State is the registers and the memory.
type State struct {
	AC, PC, IR, MAR, MBR, IN, OUT uint16
	Memory                        Memory
}
