package marie

import (
	"slices"
	"strings"

	"lectern/vm"
	"lectern/vm/marie/internal/core"
)

var (
	fetchJS     = transfers("MAR ← PC; MBR ← M[MAR]; IR ← MBR; PC ← PC + 1; decode IR")
	fetchSim    = transfers("MAR ← PC; IR ← M[MAR]; PC ← PC + 1")
	fetchSimX   = transfers("MAR ← PC; IR ← M[MAR]; " + readX + "; PC ← PC + 1")
	callSim     = transfers("MBR ← PC; MAR ← X; M[MAR] ← MBR; MBR ← X; AC ← 1; AC ← AC + MBR; PC ← AC")
	callClassic = transfers("M[MAR] ← PC; PC ← MAR; PC ← PC + 1")
)

// fetch lists how the model fetches an instruction with this opcode.
func (model Model) fetch(op Opcode) []string {
	switch {
	case model == JS:
		return fetchJS
	case op.usesMemory():
		return fetchSimX
	default:
		return fetchSim
	}
}

// Transfers lists what the model does for an opcode, after its fetch.
func (model Model) Transfers(op Opcode) []string {
	list := Ops[op].Transfers
	switch {
	case model == JS:
		return list
	case op == JnS && model == Sim:
		return callSim
	case op == JnS:
		return callClassic
	case op == LoadImmi:
		return transfers("AC ← 0")
	case op == Store: // MarieSim's fetch has already set MAR,
		return list[1:]
	case op.usesMemory(): // and MBR.
		return list[2:]
	}
	return list
}

// Transfers implements [vm.MicroStepper] by interpreting the instruction table
// on a copy of the machine.
func (m *Machine) Transfers() []vm.Transfer {
	list := m.interpret()
	assignRoles(list)
	return list
}

func (m *Machine) interpret() []vm.Transfer {
	scratch := m.Copy(&vm.Env{In: m.env.In})
	model := m.img.Model
	word := m.word(m.state.PC)
	op, x := Decode(word)
	script := model.fetch(op)
	legal := model.executes(word)
	if legal {
		script = slices.Concat(script, model.Transfers(op))
	}
	var done []vm.Transfer
	for _, line := range script {
		text, conditional := strings.CutPrefix(line, "if true, ")
		if conditional && !core.SkipRange(x).Contains(scratch.state.AC) {
			continue
		}
		if text == "IN ← input" {
			status := scratch.input()
			if status != vm.Running {
				return done
			}
		}
		done = append(done, scratch.transfer(text))
	}
	done[len(done)-1].Last = legal
	return done
}

// transfer performs "TO ← FROM", "TO ← FROM + MORE", or an action such as
// "decode IR" that moves nothing.
func (m *Machine) transfer(text string) vm.Transfer {
	words := strings.Fields(text)
	if len(words) < 3 {
		return vm.Transfer{Text: text, From: strings.Join(words[1:], ""), To: "control"}
	}
	to, from := words[0], words[2]
	value := m.term(from)
	if len(words) == 5 {
		from = "ALU"
		if words[3] == "+" {
			value += m.term(words[4])
		} else {
			value -= m.term(words[4])
		}
	}
	t := vm.Transfer{Text: text, From: part(from), To: part(to)}
	t.Cell, t.Writes = m.cellNamed(to)
	if t.Writes {
		if isAddress(t.Cell) {
			value &= addrMask
		}
		m.put(t.Cell, value)
	}
	t.Value = vm.Int(int16(value))
	return t
}

func (m *Machine) cellNamed(name string) (vm.Cell, bool) {
	if name == "M[MAR]" {
		return vm.Cell{Space: Memory, Index: int(m.state.MAR)}, true
	}
	i := slices.Index(spaces[vm.Registers].Names, name)
	return vm.Cell{Space: vm.Registers, Index: i}, i >= 0
}

func (m *Machine) term(name string) uint16 {
	switch name {
	case "0":
		return 0
	case "1":
		return 1
	case "X":
		return m.state.IR & addrMask
	case "input":
		return m.state.IN
	}
	c, _ := m.cellNamed(name)
	return m.get(c)
}

// part is the box of the data path that a term belongs to.
func part(term string) string {
	switch term {
	case "M[MAR]":
		return "M"
	case "X":
		return "IR"
	case "0", "1":
		return "control"
	}
	return term
}
