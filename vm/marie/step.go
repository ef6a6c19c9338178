package marie

import (
	"lectern/vm"
	"lectern/vm/marie/internal/core"
)

// Step executes one instruction, with every register exact.
func (m *Machine) Step() vm.Status {
	addr := m.state.PC
	word := m.word(addr)
	op, x := Decode(word)
	model := m.img.Model
	if op == Input { // before the fetch, so that starving changes nothing
		status := m.input()
		if status != vm.Running {
			return status
		}
	}
	m.state.MAR = addr
	m.state.IR = word
	m.state.PC = core.After(addr)
	if model == JS {
		m.state.MBR = word
	}
	if !model.executes(word) {
		return m.refuse(addr)
	}
	switch op {
	case Load:
		m.state.AC = m.read(x)
	case Store:
		m.write(x, m.state.AC)
	case Add:
		m.state.AC += m.read(x)
	case Subt:
		m.state.AC -= m.read(x)
	case LoadI:
		m.state.AC = m.read(m.read(x))
	case StoreI:
		m.write(m.read(x), m.state.AC)
	case AddI:
		m.state.AC += m.read(m.read(x))
	case LoadImmi:
		m.state.AC = x
		if model != JS {
			m.state.AC = 0
		}
	case Input:
		m.state.AC = m.state.IN
	case Output:
		m.output(m.state.AC)
	case Skipcond:
		if core.SkipRange(x).Contains(m.state.AC) {
			m.state.PC = core.After(m.state.PC)
		}
	case Jump:
		m.state.PC = x
	case JnS:
		m.call(addr, x)
	case JumpI:
		m.state.PC = m.read(x) & addrMask
		m.calls.Pop(x, m.state.PC)
	default:
		return vm.Halted
	}
	return vm.Running
}

// refuse faults on the word just fetched from addr. MarieSim leaves PC on a word
// whose opcode it does not know.
func (m *Machine) refuse(addr uint16) vm.Status {
	op, _ := Decode(m.state.IR)
	if m.img.Model != JS && op != Skipcond {
		m.state.PC = addr
	}
	return m.env.Fail(int(addr), "%s", refusal(m.state.IR))
}

// call is JnS, whose side effects on MBR and AC differ between the models.
func (m *Machine) call(site, cell uint16) {
	old := m.word(cell)
	m.write(cell, m.state.PC)
	m.state.PC = core.After(cell)
	switch m.img.Model {
	case Sim:
		m.state.MBR = cell
		m.state.AC = cell + 1
	case Classic:
		m.state.MBR = old
	case JS:
	}
	m.calls.Push(Call{Site: site, Cell: cell}, &m.img.saved)
}

func (m *Machine) read(addr uint16) uint16 {
	addr &= addrMask
	m.state.MAR = addr
	m.state.MBR = m.word(addr)
	m.env.Touch(Memory, int(addr), false)
	return m.state.MBR
}

func (m *Machine) write(addr, word uint16) {
	addr &= addrMask
	m.state.MAR = addr
	m.state.MBR = word
	m.setWord(addr, word)
	m.env.Touch(Memory, int(addr), true)
}
