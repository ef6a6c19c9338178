package debug

import (
	"errors"
	"fmt"

	"lectern/vm"
)

// cellBytes is the size of a cell of main memory, which is seen as big-endian
// bytes. It is 0 where there is no such memory, or its cells have no width.
func (d *Debugger) cellBytes() int {
	if d.prog.Memory == vm.Registers {
		return 0
	}
	return d.prog.Spaces[d.prog.Memory].Bits / 8
}

// MemoryBytes is the size of main memory.
func (d *Debugger) MemoryBytes() int { return d.cellBytes() * d.prog.Spaces[d.prog.Memory].Len }

// ByteAddress gives an item's place in main memory, if it has one.
func (d *Debugger) ByteAddress(item Item) (int, bool) {
	if !item.HasCell() {
		return 0, false
	}
	cell := d.scope(d.now.m, 0).Locate(item.Cell)
	return cell.Index * d.cellBytes(), cell.Space == d.prog.Memory && d.cellBytes() > 0
}

// byteAt gives the cell that holds a byte, and the byte's shift within it.
func (d *Debugger) byteAt(addr int) (vm.Cell, int) {
	size := d.cellBytes()
	return vm.Cell{Space: d.prog.Memory, Index: addr / size}, 8 * (size - 1 - addr%size)
}

// ReadBytes reads main memory from an address that is not negative, as far as it goes.
func (d *Debugger) ReadBytes(addr, count int) []byte {
	m := d.Machine()
	data := make([]byte, max(0, min(count, d.MemoryBytes()-addr)))
	for i := range data {
		cell, shift := d.byteAt(addr + i)
		word, _ := m.Get(cell).Int64()
		data[i] = byte(word >> shift)
	}
	return data
}

// WriteBytes changes main memory, as Set does.
func (d *Debugger) WriteBytes(addr int, data []byte) error {
	if addr < 0 || addr+len(data) > d.MemoryBytes() {
		return errors.New("that is outside the memory")
	}
	for i, b := range data {
		cell, shift := d.byteAt(addr + i)
		old, _ := d.now.m.Get(cell).Int64()
		word := vm.Wrap(old&^(0xFF<<shift)|int64(b)<<shift, 8*d.cellBytes())
		if word == old {
			continue
		}
		if err := d.Set(cell, vm.Int(word)); err != nil {
			return err
		}
	}
	return nil
}

// A Listed is an instruction in a listing. Outside the code its Size is 0.
type Listed struct {
	vm.Instruction
	Addr int
}

// Line is the instruction after its own address and its label.
func (in Listed) Line(p *vm.Program) string {
	return fmt.Sprintf("%-6s %-12s %s", p.CodeAddress(in.Addr), in.Label, in.Text)
}

// Disassemble lists count instructions, from the one that is skip instructions
// after that at addr. Each address outside the code counts as one instruction.
func (d *Debugger) Disassemble(addr, skip, count int) []Listed {
	m, end := d.Machine(), d.prog.CodeLen
	at := func(addr int) Listed {
		if addr < 0 || addr >= end {
			return Listed{Addr: addr}
		}
		return Listed{m.Instruction(addr), addr}
	}
	// Instructions may differ in size, so those before addr are found from the start.
	var starts []int
	for a := 0; a < min(addr, end) && skip < 0; a += at(a).Size {
		starts = append(starts, a)
	}
	after := max(0, addr-end) // rows between the code and addr
	list := make([]Listed, 0, count)
	for i := skip; i < 0 && len(list) < count; i++ {
		switch back := len(starts) + after + i; {
		case back >= len(starts):
			list = append(list, at(addr+i))
		case back >= 0:
			list = append(list, at(starts[back]))
		default:
			list = append(list, at(min(addr, 0)+back))
		}
	}
	for ; skip > 0 && addr < end; skip-- {
		if addr < 0 {
			gap := min(skip, -addr) - 1
			addr, skip = addr+gap, skip-gap
		}
		addr += max(1, at(addr).Size)
	}
	for addr += max(skip, 0); len(list) < count; addr += max(1, list[len(list)-1].Size) {
		list = append(list, at(addr))
	}
	return list
}
