package exp1

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"lectern/vm"
)

// large in a slot means that its value is in machine.large.
const large = math.MinInt64

// mostBytes bounds all of a program's large integers together.
const mostBytes = 32 << 20

type machine struct {
	img   *Image
	env   *vm.Env
	pc    int
	slots []int64
	// large holds values that never change. An entry may outlive its use.
	large      map[int32]*big.Int
	largeBytes int
	work       int // bytes of large operands in the current statement
}

func (img *Image) newMachine(env *vm.Env) vm.Machine {
	m := &machine{img: img, env: env, slots: make([]int64, img.Slots), large: map[int32]*big.Int{}}
	for slot, n := range img.Constants {
		_ = m.put(slot, n) // a source file is too small to hold too much
	}
	return m
}

func (m *machine) PC() int    { return m.pc }
func (m *machine) Depth() int { return 0 }
func (m *machine) Size() int  { return 8*len(m.slots) + m.largeBytes }

func (m *machine) Clone(env *vm.Env) vm.Machine {
	c := *m
	c.env, c.slots, c.large = env, slices.Clone(m.slots), maps.Clone(m.large)
	return &c
}

func (m *machine) Frames() []vm.Frame    { return []vm.Frame{{Name: "main", Addr: m.pc}} }
func (m *machine) Scopes(int) []vm.Scope { return m.img.scopes }

func (m *machine) Instruction(addr int) vm.Instruction {
	return vm.Instruction{Text: m.img.Statements[addr].Text, Label: m.img.Statements[addr].Label, Size: 1}
}

func (m *machine) Get(c vm.Cell) vm.Value {
	if c.Space == vm.Registers {
		return vm.Int(m.pc)
	}
	return m.value(int32(c.Index))
}

func (m *machine) Set(c vm.Cell, v vm.Value) error {
	if c.Space == vm.Registers {
		return vm.SetIndex(&m.pc, v, len(m.img.Statements))
	}
	if v.IsReal() {
		return errors.New("a variable holds a whole number")
	}
	return m.put(int32(c.Index), v.BigInt())
}

func (m *machine) value(slot int32) vm.Value {
	if n := m.slots[slot]; n != large {
		return vm.Int(n)
	}
	return vm.Big(m.large[slot])
}

var errTooLarge = fmt.Errorf("the number would have more than %d bits", MaxBits)

func bytesOf(n *big.Int) int {
	if n == nil {
		return 0
	}
	return 64 + n.BitLen()/8
}

// put stores a value of any size.
func (m *machine) put(slot int32, n *big.Int) error {
	if n.IsInt64() && n.Int64() != large {
		m.slots[slot] = n.Int64()
		return nil
	}
	total := m.largeBytes + bytesOf(n) - bytesOf(m.large[slot])
	switch {
	case n.BitLen() > MaxBits:
		return errTooLarge
	case total > mostBytes:
		return fmt.Errorf("the program's numbers would take more than %d MiB together", mostBytes>>20)
	}
	m.slots[slot], m.large[slot], m.largeBytes = large, n, total
	return nil
}
