package joshjava

import (
	"lectern/vm"
	"lectern/vm/marie"
)

// Follow implements [vm.Referrer]. A reference is the address of a length, which the elements follow.
func (m *machine) Follow(reference vm.Cell) (first vm.Cell, length int, ok bool) {
	addr := int(m.integerAt(m.Locate(reference).Index))
	if addr <= 0 || addr >= marie.MemorySize {
		return vm.Cell{}, 0, false
	}
	length = int(m.integerAt(addr))
	if length < 0 || addr+length >= marie.MemorySize {
		return vm.Cell{}, 0, false
	}
	return memoryCell(addr + 1), length, true
}

// show gives a variable as the source sees it, so an array stands in the place
// of its reference. Its address counts from base.
func (m *machine) show(v Variable, base vm.Cell) vm.Var {
	shown := vm.Var{Name: v.Name, Cell: base.Plus(v.Addr), Len: v.Len, Role: v.Type.Role, References: v.Type.References}
	return shown.Followed(m)
}

func (t Type) isReference() bool { return t.References > 0 || t.Role == vm.RoleText }
