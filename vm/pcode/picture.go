package pcode

import "lectern/vm"

// Panels implements [vm.Illustrator].
func (m *machine) Panels() []vm.Panel {
	scopes := m.Scopes(0)
	frames := m.StackPanel(m.p, cellAt(m.t), scopes[0].Vars)
	frames.Tags = []vm.Tag{{Name: "B", Cell: cellAt(m.b)}, {Name: "T", Cell: cellAt(m.t)}}
	for _, r := range m.records() {
		hasLinks := r.base > m.first && r.base+1 < len(m.s)
		if hasLinks {
			frames.Links = append(frames.Links, m.link(r.base, 0), m.link(r.base, 1))
		}
	}
	panels := []vm.Panel{frames}
	if len(m.blocks) > 0 {
		allocated := vm.Var{Children: scopes[len(scopes)-1].Vars}
		panels = append(panels, vm.Panel{Kind: vm.StackPanel, Title: "Heap", Groups: []vm.Var{allocated}})
	}
	return panels
}

// link is the arrow from one of a frame's first two cells.
func (m *machine) link(base, offset int) vm.Link {
	from := base + offset
	return vm.Link{Kind: linkRoles[offset], From: cellAt(from), To: cellAt(int(m.s[from]))}
}
