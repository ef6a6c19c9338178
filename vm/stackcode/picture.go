package stackcode

import "lectern/vm"

// Panels implements [vm.Illustrator].
func (m *machine) Panels() []vm.Panel {
	values := vm.Var{Children: []vm.Var{}}
	for i := range m.sp {
		values.Children = append(values.Children, vm.Slot(spaces[stack], vm.Cell{Space: stack, Index: i}, ""))
	}
	top := vm.Cell{Space: stack, Index: m.sp - 1}
	operands := vm.Panel{Kind: vm.StackPanel, Title: "Stack", Groups: []vm.Var{values}, Top: top}
	operands.Tags = []vm.Tag{{Name: "top", Cell: top}}
	if m.pc < len(m.img.decoded) {
		next := m.img.decoded[m.pc]
		operands.Pops = int(next.Pops)
		operands.Pushes = int(next.Pushes)
	}
	return []vm.Panel{
		operands,
		{Kind: vm.GridPanel, Title: "Memory", Space: memory},
		{Kind: vm.CodePanel, Title: "Bytes"},
	}
}
