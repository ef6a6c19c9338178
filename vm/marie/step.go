package marie

import "lectern/vm"

// Step executes one instruction, with every register exact.
func (m *Machine) Step() vm.Status {
	addr := m.pc
	word := m.word(addr)
	op, x := Decode(word)
	model := m.img.Model
	if op == Input { // before the fetch, so that starving changes nothing
		if status := m.input(); status != vm.Running {
			return status
		}
	}
	m.mar, m.ir, m.pc = addr, word, (addr+1)&addrMask
	if model == JS {
		m.mbr = word
	}
	if op == Illegal || model != JS {
		if why := model.refusal(word); why != "" {
			if model != JS && op != Skipcond {
				m.pc = addr
			}
			return m.env.Fail(int(addr), "%s", why)
		}
	}
	switch op {
	case Load:
		m.ac = m.read(x)
	case Store:
		m.write(x, m.ac)
	case Add:
		m.ac += m.read(x)
	case Subt:
		m.ac -= m.read(x)
	case LoadI:
		m.ac = m.read(m.read(x))
	case StoreI:
		m.write(m.read(x), m.ac)
	case AddI:
		m.ac += m.read(m.read(x))
	case LoadImmi:
		if m.ac = x; model != JS {
			m.ac = 0
		}
	case Input:
		m.ac = m.in
	case Output:
		m.out = m.ac
		m.output()
	case Skipcond:
		if TestOf(x).Passes(m.ac) {
			m.pc = (m.pc + 1) & addrMask
		}
	case Jump:
		m.pc = x
	case JnS:
		m.call(addr, x)
	case JumpI:
		m.pc = m.read(x) & addrMask
		m.calls.pop(x, m.pc)
	default:
		return vm.Halted
	}
	return vm.Running
}

func (m *Machine) call(site, cell uint16) {
	old := m.word(cell)
	m.write(cell, m.pc)
	m.pc = (cell + 1) & addrMask
	switch m.img.Model {
	case Sim:
		m.mbr, m.ac = cell, cell+1
	case Classic:
		m.mbr = old
	case JS:
	}
	m.calls.push(Call{site, cell}, m.img.saved[cell])
}

func (m *Machine) read(addr uint16) uint16 {
	addr &= addrMask
	m.mar, m.mbr = addr, m.word(addr)
	m.env.Touch(Memory, int(addr), false)
	return m.mbr
}

func (m *Machine) write(addr, word uint16) {
	addr &= addrMask
	m.mar, m.mbr, m.mem[addr] = addr, word, widen(word)
	m.env.Touch(Memory, int(addr), true)
	if m.engine != nil {
		m.engine.wrote(addr)
	}
}
