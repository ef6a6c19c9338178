package picture

import "lectern/vm"

// Words is the state of a machine with transfers as plain unsigned numbers, for
// a client that draws in its own way.
type Words struct {
	Registers map[string]int64 `json:"registers"`
	Memory    []int64          `json:"memory"`
	Labels    map[string]int   `json:"labels"`
	Display   *vm.Display      `json:"display"`
	Log       []Logged         `json:"log"`
}

// A Logged is one of the latest instructions. The last may be half done.
type Logged struct {
	Address   int        `json:"address"`
	Text      string     `json:"text"`
	Transfers []Transfer `json:"transfers"`
}

// A Transfer is one movement of a value.
type Transfer struct {
	Text    string `json:"text"`
	From    string `json:"from"`
	To      string `json:"to"`
	Value   *int64 `json:"value,omitempty"`
	Address *int   `json:"address,omitempty"` // of the memory cell that it writes
}

func (s *scene) words() *Words {
	w := &Words{
		Registers: map[string]int64{},
		Memory:    make([]int64, s.prog.Spaces[s.prog.Memory].Len),
		Labels:    s.prog.Symbols,
		Display:   s.prog.Display,
		Log:       []Logged{},
	}
	for i, name := range s.prog.Spaces[vm.Registers].Names {
		w.Registers[name] = s.word(vm.Cell{Space: vm.Registers, Index: i})
	}
	for i := range w.Memory {
		w.Memory[i] = s.word(vm.Cell{Space: s.prog.Memory, Index: i})
	}
	for _, done := range s.recent {
		entry := Logged{Address: done.Addr, Text: done.Text}
		for _, t := range done.Transfers {
			entry.Transfers = append(entry.Transfers, s.transfer(t))
		}
		w.Log = append(w.Log, entry)
	}
	return w
}

func (s *scene) transfer(t vm.Transfer) Transfer {
	out := Transfer{Text: t.Text, From: t.From, To: t.To}
	if !t.Writes {
		return out
	}
	n, _ := t.Value.Int64()
	out.Value = new(vm.Unsigned(n, s.prog.Spaces[t.Cell.Space].Bits))
	if t.Cell.Space == s.prog.Memory {
		out.Address = &t.Cell.Index
	}
	return out
}
