package marie

import (
	"fmt"
	"slices"

	"lectern/vm"
	"lectern/vm/marie/internal/core"
	"lectern/vm/marie/internal/trace"
)

// A Machine is a running MARIE program.
type Machine struct {
	img   *Image
	env   *vm.Env
	state core.State
	calls core.CallStack
	// The halves of a UTF-16 surrogate pair in transit, or 0.
	lowIn, highOut uint16

	engine  *trace.Engine // built once the program has run for a while
	stepped int64         // the instructions that this copy of the machine has run without it
}

// A Call is a JnS that has not returned. Its field Site is the address of the
// JnS, and Cell is its operand.
type Call = core.Call

// New makes a machine in its initial state.
func (img *Image) New(env *vm.Env) *Machine {
	m := &Machine{img: img, env: env}
	m.state.PC = uint16(img.Origin)
	for i, word := range img.Words {
		m.state.Memory[img.Origin+i] = core.Widen(word)
	}
	return m
}

// Clone implements [vm.Machine].
func (m *Machine) Clone(env *vm.Env) vm.Machine { return m.Copy(env) }

// Copy is Clone with its own type.
func (m *Machine) Copy(env *vm.Env) *Machine {
	return &Machine{
		img:     m.img,
		env:     env,
		state:   m.state,
		calls:   m.calls.Clone(),
		lowIn:   m.lowIn,
		highOut: m.highOut,
	}
}

// Size implements [vm.Machine].
func (m *Machine) Size() int { return 4*MemorySize + 2100 + 4*len(m.calls.Frames) }

// PC implements [vm.Machine].
func (m *Machine) PC() int { return int(m.state.PC) }

// Depth implements [vm.Machine].
func (m *Machine) Depth() int { return len(m.calls.Frames) }

// Calls lists the calls that have not returned, outermost first.
func (m *Machine) Calls() []Call { return m.calls.Frames }

func (m *Machine) word(addr uint16) uint16 { return m.state.Memory.Word(addr) }

func (m *Machine) register(index int) *uint16 {
	registers := [...]*uint16{
		regAC:  &m.state.AC,
		regPC:  &m.state.PC,
		regIR:  &m.state.IR,
		regMAR: &m.state.MAR,
		regMBR: &m.state.MBR,
		regIN:  &m.state.IN,
		regOUT: &m.state.OUT,
	}
	return registers[index]
}

func (m *Machine) get(c vm.Cell) uint16 {
	if c.Space == Memory {
		return m.word(uint16(c.Index))
	}
	return *m.register(c.Index)
}

func (m *Machine) put(c vm.Cell, word uint16) {
	if c.Space == Memory {
		m.setWord(uint16(c.Index), word)
	} else {
		*m.register(c.Index) = word
	}
}

// setWord is the only way that memory changes outside a trace.
func (m *Machine) setWord(addr, word uint16) {
	m.state.Memory[addr] = core.Widen(word)
	if m.engine != nil {
		m.engine.Wrote(addr)
	}
}

// isAddress reports whether a cell is one of the 12-bit registers.
func isAddress(c vm.Cell) bool {
	return c.Space == vm.Registers && (c.Index == regPC || c.Index == regMAR)
}

// Get implements [vm.Machine].
func (m *Machine) Get(c vm.Cell) vm.Value { return vm.Int(int16(m.get(c))) }

// Set implements [vm.Machine].
func (m *Machine) Set(c vm.Cell, v vm.Value) error {
	word, err := v.Word(16)
	if err == nil && isAddress(c) {
		_, err = v.Index(MemorySize)
	}
	if err != nil {
		return err
	}
	m.put(c, uint16(word))
	return nil
}

// Frames implements [vm.Machine]. A frame is named after its return cell.
func (m *Machine) Frames() []vm.Frame {
	frames := make([]vm.Frame, 0, m.Depth()+1)
	addr := int(m.state.PC)
	for _, call := range slices.Backward(m.calls.Frames) {
		frames = append(frames, vm.Frame{Name: m.img.nameOf(call.Cell), Addr: addr})
		addr = int(call.Site)
	}
	return append(frames, vm.Frame{Name: "main", Addr: addr})
}

// Scopes implements [vm.Machine].
func (m *Machine) Scopes(int) []vm.Scope { return m.img.scopes }

func (img *Image) nameOf(addr uint16) string {
	if name, ok := img.names[int(addr)]; ok {
		return name
	}
	return Literal(addr)
}

// Instruction implements [vm.Machine]. A word that was declared as data is
// shown as data, unless it is about to be executed.
func (m *Machine) Instruction(addr int) vm.Instruction {
	word := m.word(uint16(addr))
	in := vm.Instruction{Raw: fmt.Sprintf("%04X", word), Label: m.img.names[addr], Size: 1}
	looksLikeData := !m.img.isCode(addr) && (m.img.holds(addr) || word == 0)
	isData := looksLikeData && addr != int(m.state.PC)
	op, x := Decode(word)
	switch {
	case isData || op == Illegal:
		in.Text = fmt.Sprintf("DEC %d", int16(word))
	case op == LoadImmi && (x == 0 || m.img.Model != JS):
		in.Text = "Clear"
	case Ops[op].Operand == None:
		in.Text = Ops[op].Name
	case op == Skipcond || op == LoadImmi:
		in.Text = Ops[op].Name + " " + Literal(x)
	default:
		in.Text = Ops[op].Name + " " + m.img.nameOf(x)
	}
	return in
}
