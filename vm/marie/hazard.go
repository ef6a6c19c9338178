package marie

import (
	"fmt"

	"lectern/vm"
)

// Filters are the suspicious events that a MARIE user can stop on.
var Filters = []vm.Filter{
	{ID: "overflow", Label: "MARIE: signed overflow", Description: "Stop before an addition or subtraction whose result does not fit in 16 bits."},
	{ID: "execute-data", Label: "MARIE: executing data", Description: "Stop before the machine executes a word that was not written as an instruction."},
	{ID: "overwrite-code", Label: "MARIE: overwriting code", Description: "Stop before a write to a word that was written as an instruction."},
}

// Hazard implements [vm.Lookout].
func (m *Machine) Hazard(filter string) string {
	op, x := Decode(m.word(m.pc))
	if op.Indirect() {
		x = m.word(x) & addrMask
	}
	switch filter {
	case "overflow":
		a, b, sign := int(int16(m.ac)), int(int16(m.word(x))), "+"
		result := a + b
		if op == Subt {
			result, sign = a-b, "-"
		}
		if (op == Add || op == AddI || op == Subt) && result != int(int16(result)) {
			return fmt.Sprintf("%d %s %d is %d, which does not fit in 16 bits: AC will be %d", a, sign, b, result, int16(result))
		}
	case "execute-data":
		if !m.img.isInstruction(int(m.pc)) {
			return fmt.Sprintf("the word at %s is data, but the machine is about to execute it as %s", m.img.nameOf(m.pc), m.Instruction(int(m.pc)).Text)
		}
	case "overwrite-code":
		if (op == Store || op == StoreI || op == JnS) && m.img.isInstruction(int(x)) {
			return fmt.Sprintf("this %s is about to overwrite the instruction %s at %s", Ops[op].Name, m.Instruction(int(x)).Text, m.img.nameOf(x))
		}
	}
	return ""
}

func (img *Image) isInstruction(addr int) bool {
	return img.holds(addr) && !img.Data[addr-img.Origin]
}
