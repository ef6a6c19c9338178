package marie

import (
	"fmt"
	"slices"

	"lectern/vm"
)

// A Machine is a running MARIE program.
type Machine struct {
	img *Image
	env *vm.Env
	state
	calls callStack

	engine *engine // built once the program has run for a while
	steps  int64   // run by this copy of the machine
}

type state struct {
	ac, pc, ir, mar, mbr, in, out uint16
	// The halves of a UTF-16 surrogate pair in transit, or 0.
	lowIn, highOut uint16
	// mem holds each word in the high half of 32 bits. A processor forwards a
	// store of that width to the next load faster, and sums wrap by themselves.
	mem [MemorySize]uint32
}

// New makes a machine in its initial state.
func (img *Image) New(env *vm.Env) *Machine {
	m := &Machine{img: img, env: env}
	m.pc = uint16(img.Origin)
	for i, word := range img.Words {
		m.mem[img.Origin+i] = widen(word)
	}
	return m
}

// Clone implements [vm.Machine].
func (m *Machine) Clone(env *vm.Env) vm.Machine { return m.Copy(env) }

// Copy is Clone with its own type.
func (m *Machine) Copy(env *vm.Env) *Machine {
	return &Machine{img: m.img, env: env, state: m.state, calls: callStack{frames: slices.Clone(m.calls.frames)}}
}

// Size implements [vm.Machine].
func (m *Machine) Size() int { return 4*MemorySize + 2100 + 4*len(m.calls.frames) }

// PC implements [vm.Machine].
func (m *Machine) PC() int { return int(m.pc) }

// Depth implements [vm.Machine].
func (m *Machine) Depth() int { return len(m.calls.frames) }

// Calls lists the calls that have not returned, outermost first.
func (m *Machine) Calls() []Call { return m.calls.frames }

func widen(word uint16) uint32 { return uint32(word) << 16 }

func (s *state) word(addr uint16) uint16 { return uint16(s.mem[addr&addrMask] >> 16) }

func (s *state) register(i int) *uint16 {
	return [...]*uint16{regAC: &s.ac, regPC: &s.pc, regIR: &s.ir, regMAR: &s.mar, regMBR: &s.mbr, regIN: &s.in, regOUT: &s.out}[i]
}

func (s *state) get(c vm.Cell) uint16 {
	if c.Space == Memory {
		return s.word(uint16(c.Index))
	}
	return *s.register(c.Index)
}

func (s *state) put(c vm.Cell, word uint16) {
	if c.Space == Memory {
		s.mem[c.Index] = widen(word)
	} else {
		*s.register(c.Index) = word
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
	if c.Space == Memory && m.engine != nil {
		m.engine.wrote(uint16(c.Index))
	}
	return nil
}

// Frames implements [vm.Machine]. A frame is named after its return cell.
func (m *Machine) Frames() []vm.Frame {
	frames := make([]vm.Frame, 0, m.Depth()+1)
	addr := int(m.pc)
	for _, call := range slices.Backward(m.calls.frames) {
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
	isData := !m.img.isCode(addr) && (m.img.holds(addr) || word == 0) && addr != int(m.pc)
	switch op, x := Decode(word); {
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
