package debug

import (
	"cmp"
	"maps"
	"slices"

	"lectern/vm"
)

// A Word is a cell as a watch list shows it.
type Word struct {
	Address string `json:"address"` // empty outside the main memory
	Value   string `json:"value"`   // in signed decimal
	Bits    int    `json:"bits"`    // 0 if the cell has no width
}

// A Label is a name of the program's that stands for one cell.
type Label struct {
	Name string `json:"name"`
	Word
	// Target is the cell that it points to, if its value can be an address.
	Target *Word `json:"target,omitempty"`

	cell vm.Cell
}

// Labels lists the named cells that the innermost call sees, apart from registers, in the order of their addresses.
func (d *Debugger) Labels() []Label {
	names := slices.Concat(d.Names(0), slices.Collect(maps.Keys(d.prog.Symbols)))
	slices.Sort(names)
	inner := d.scope(d.Machine(), 0)
	labels := []Label{}
	for _, name := range slices.Compact(names) {
		v, isKnown := inner.LookUp(name)
		isOneCell := isKnown && v.Len == 0 && v.Children == nil
		if isOneCell && v.Cell.Space != vm.Registers {
			labels = append(labels, d.label(name, locate(d.Machine(), v.Cell)))
		}
	}
	slices.SortStableFunc(labels, func(a, b Label) int { return cmp.Compare(a.cell.Index, b.cell.Index) })
	return labels
}

func (d *Debugger) label(name string, cell vm.Cell) Label {
	label := Label{Name: name, Word: d.word(cell), cell: cell}
	address, err := d.Machine().Get(cell).Index(d.prog.Spaces[d.prog.Memory].Len)
	if err == nil && cell.Space == d.prog.Memory {
		label.Target = new(d.word(vm.Cell{Space: d.prog.Memory, Index: address}))
	}
	return label
}

func (d *Debugger) word(cell vm.Cell) Word {
	space := d.prog.Spaces[cell.Space]
	word := Word{Value: brief(d.Machine().Get(cell)), Bits: space.Bits}
	if cell.Space == d.prog.Memory {
		word.Address = space.Address(cell.Index)
	}
	return word
}
