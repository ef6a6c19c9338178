package picture

import (
	"slices"

	"lectern/vm"
)

// registers draws a plain row of them. They all count or point, so no base suits them but the machine's.
func (s *scene) registers() Panel {
	panel := Panel{Kind: "registers", Title: "Registers"}
	for _, v := range vm.RegisterScope(s.prog.Spaces[vm.Registers].Names).Vars {
		v.Role = vm.RoleAddress
		panel.Cells = append(panel.Cells, s.variable(v))
	}
	return panel
}

// path draws the boxes round the bus, and lights the two ends of the last transfer.
func (s *scene) path(described vm.Panel) Panel {
	panel := Panel{Kind: "path"}
	var instruction string
	var last vm.Transfer
	if len(s.recent) > 0 {
		done := s.recent[len(s.recent)-1]
		instruction = done.Text
		last = done.Transfers[len(done.Transfers)-1]
		panel.Note = last.Text
	}
	for _, part := range described.Parts {
		cell := Cell{Name: part.Name}
		switch {
		case part.Decodes:
			cell.Text = instruction
		case part.Shows != nil:
			cell = s.variable(s.asLastWritten(*part.Shows))
		}
		if part.Name == last.From && last.From != last.To {
			cell.Marks = append(cell.Marks, "from")
		}
		if part.Name == last.To {
			cell.Marks = append(cell.Marks, "to")
		}
		panel.Cells = append(panel.Cells, cell)
	}
	return panel
}

// asLastWritten gives a register that has no role the role of the value that last came to it.
func (s *scene) asLastWritten(v vm.Var) vm.Var {
	if v.Role != vm.RoleWord || v.Cell.Space != vm.Registers {
		return v
	}
	for _, done := range slices.Backward(s.recent) {
		for _, t := range slices.Backward(done.Transfers) {
			if t.Writes && t.Cell == v.Cell {
				v.Role = t.Role
				return v
			}
		}
	}
	return v
}

// transfers lists the latest instructions, each with its transfers.
func (s *scene) transfers() Panel {
	panel := Panel{Kind: "list", Grows: "down"}
	for i, done := range s.recent {
		group := Group{Title: done.Text, Note: s.prog.CodeAddress(done.Addr), Line: s.prog.LineAt(done.Addr)}
		for _, t := range done.Transfers {
			cell := Cell{Name: t.Text}
			if t.Writes {
				cell = s.valued(vm.Var{Name: t.Text, Cell: t.Cell, Role: t.Role}, t.Value)
			}
			group.Cells = append(group.Cells, cell)
		}
		if i == len(s.recent)-1 {
			group.Cells[len(group.Cells)-1].Marks = []string{"to"}
		}
		panel.Groups = append(panel.Groups, group)
	}
	return panel
}
