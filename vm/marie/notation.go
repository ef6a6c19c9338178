package marie

import "lectern/vm"

// Notation implements [vm.Printer].
func (m *Machine) Notation() vm.Notation {
	if m.img.Out == textMode {
		return vm.Notation{}
	}
	return vm.Notation{Radix: int(radixes[m.img.Out].base)}
}
