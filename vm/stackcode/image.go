package stackcode

import (
	"fmt"
	"strings"

	"lectern/vm"
)

const (
	memory vm.SpaceID = 1
	stack  vm.SpaceID = 2
)

var spaces = []vm.Space{
	vm.Registers: {Len: 2, Names: []string{"PC", "SP"}},
	memory:       {Name: "M", Len: MemorySize, Bits: 32},
	stack:        {Name: "S", Len: StackSize, Bits: 32},
}

// An Image is an assembled program.
type Image struct {
	Code   []byte
	Sites  []vm.Site // one for each byte
	Labels vm.Labels

	decoded []Decoded // at each byte
}

// Program finishes the image and describes it for the drivers.
func (img *Image) Program() *vm.Program {
	p := &vm.Program{
		New:     func(env *vm.Env) vm.Machine { return &machine{img: img, env: env} },
		Symbols: img.Labels.Addrs, Entries: img.Labels.Addrs, Sites: img.Sites,
		Binary:  func() []byte { return img.Code },
		CodeLen: len(img.Code), CodeBytes: 1, Spaces: spaces, Memory: memory, IntBits: 32,
	}
	for addr, b := range img.Code {
		p.Words, img.decoded = append(p.Words, int64(b)), append(img.decoded, Decode(img.Code, addr))
	}
	return p
}

func (m *machine) Instruction(addr int) vm.Instruction {
	d := m.img.decoded[addr]
	in := vm.Instruction{Text: "?", Label: m.img.Labels.Names[addr], Size: max(1, int(d.Size))}
	if in.Raw = strings.Trim(fmt.Sprintf("%d", m.img.Code[addr:addr+in.Size]), "[]"); d.Size > 0 {
		in.Text = Forms[d.Op].Text("", int64(d.Value))
	}
	if d.Size > 0 && d.Op >= Beq && d.Op <= Bra {
		in.Text += fmt.Sprintf(" (to %d)", addr+in.Size+int(d.Value))
	}
	return in
}
