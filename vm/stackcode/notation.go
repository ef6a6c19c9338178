package stackcode

import "lectern/vm"

// Notation implements [vm.Printer]. A new line takes an instruction of its own.
func (m *machine) Notation() vm.Notation { return vm.Notation{Radix: 10, Joined: true} }
