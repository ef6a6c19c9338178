package pseudocode

import "lectern/vm"

// Panels implements [vm.Illustrator]. The machine keeps its program and its data apart.
func (m *machine) Panels() []vm.Panel {
	return []vm.Panel{
		{Kind: vm.CodePanel, Title: "Program memory"},
		{Kind: vm.GridPanel, Title: "Data memory", Space: memory},
	}
}
