package pcode

import (
	"errors"

	"lectern/vm"
)

// Call implements [vm.Caller]. The main block gets its variables first, and is the static link.
func (m *machine) Call(name string, args []vm.Value) error {
	entry, err := m.PlainCall(name, args)
	if err != nil {
		return err
	}
	opening, ok := m.Opening(Jump, Allocate, func(op vm.Op) int { return int(op.Y) })
	if !ok {
		return errors.New("no procedure can run alone, since the main block does not start with INT")
	}
	for _, op := range []vm.Op{m.Ops[opening], {Code: Call, Y: int32(entry)}} {
		m.p = opening
		if m.control(&op) != vm.Running {
			return errors.New(m.env.Fault.Message)
		}
	}
	return nil
}
