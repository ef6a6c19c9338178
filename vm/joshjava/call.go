package joshjava

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"lectern/vm"
	"lectern/vm/marie"
)

// Call implements [vm.Caller]. The globals get their initial values first.
func (m *machine) Call(name string, args []vm.Value) error {
	r := m.layout.procedure(name)
	if r == nil {
		return vm.NoSubroutine(name)
	}
	cells := m.layout.argumentCells(r)
	if len(args) != len(cells) {
		return fmt.Errorf("the number of arguments of %s is %d, and the test gives %d", name, len(cells), len(args))
	}
	if err := m.initialiseGlobals(); err != nil {
		return err
	}
	for i, arg := range args {
		if err := m.Machine.Set(memoryCell(cells[i]), arg); err != nil {
			return err
		}
	}
	m.Enter(r.Start, m.layout.Routines[0].End-1)
	return nil
}

// initialiseGlobals runs up to main's first statement, cut off from the input and the output.
func (m *machine) initialiseGlobals() error {
	const mostSteps = 1_000_000
	outside := *m.env
	*m.env = vm.Env{}
	defer func() { *m.env = outside }()
	for range mostSteps {
		if m.PC() == m.layout.Routines[0].Entry {
			return nil
		}
		if m.Step() != vm.Running || len(m.env.Out) > 0 {
			break
		}
	}
	return errors.New("no procedure can run alone, since the initialiser of a global reads, prints, fails or runs too long")
}

// CheckPreset implements [vm.Declarer].
func (m *machine) CheckPreset(c vm.Cell) error {
	if c.Space == vm.Registers {
		return nil
	}
	addr := m.Locate(c).Index
	main := &m.layout.Routines[0]
	for _, v := range main.Locals {
		if v.holds(addr) {
			return fmt.Errorf("%s is a local of main, and gets its value there; only a global can be given one", v.Name)
		}
	}
	for _, v := range m.layout.Globals {
		if v.holds(addr) && m.layout.findStore(addr, main.Start, main.Entry) >= 0 {
			return fmt.Errorf("the initialiser of %s runs when the program starts, and would replace the value; make it a constant", v.Name)
		}
	}
	return nil
}

// Results implements [vm.Declarer].
func (m *machine) Results(called string) []vm.Var {
	if called != "" {
		return m.layout.resultOf(m.layout.procedure(called))
	}
	var vars []vm.Var
	main := &m.layout.Routines[0]
	for _, v := range main.Locals {
		lastsToTheEnd := v.To >= main.End
		if lastsToTheEnd {
			vars = append(vars, vm.Var{Name: v.Name, Cell: memoryCell(v.Addr), Len: v.Len, Role: vm.RoleNumber})
		}
	}
	return vars
}

func (v Variable) holds(addr int) bool { return v.Addr <= addr && addr < v.Addr+max(v.Len, 1) }

// procedure finds a routine other than main, or gives nil.
func (l *Layout) procedure(name string) *Routine {
	i := slices.IndexFunc(l.Routines, func(r Routine) bool { return r.Name == name })
	if i <= 0 {
		return nil
	}
	return &l.Routines[i]
}

// findStore gives the address, from start up to end, of the first Store to a cell, or -1.
func (l *Layout) findStore(cell, start, end int) int {
	for addr := start; addr < end; addr++ {
		op, operand := marie.Decode(l.Image.Words[addr])
		if op == marie.Store && int(operand) == cell {
			return addr
		}
	}
	return -1
}

// argumentCells lists where a caller puts the arguments. Those are the parameters
// themselves, unless the procedure first saves its frame and then copies them in.
func (l *Layout) argumentCells(r *Routine) []int {
	var cells []int
	for _, v := range r.Locals {
		isParameter := v.From <= r.Entry
		if !isParameter {
			break
		}
		cell := v.Addr
		if store := l.findStore(v.Addr, r.Start, r.Entry); store >= 0 {
			_, loaded := marie.Decode(l.Image.Words[store-1])
			cell = int(loaded)
		}
		cells = append(cells, cell)
	}
	return cells
}

// resultLabel is that of the word in which every procedure leaves its result. It has
// a number if the program uses the name, whose own variables come earlier in memory.
var resultLabel = regexp.MustCompile(`^Result_?\d*$`)

// resultOf gives the variable result, if the procedure has one.
func (l *Layout) resultOf(r *Routine) []vm.Var {
	for _, label := range slices.Backward(l.Image.Labels) {
		if r == nil || !resultLabel.MatchString(label.Name) {
			continue
		}
		isGlobal := slices.ContainsFunc(l.Globals, func(v Variable) bool { return v.holds(label.Addr) })
		if !isGlobal && l.findStore(label.Addr, r.Entry, r.End) >= 0 {
			return []vm.Var{{Name: "result", Cell: memoryCell(label.Addr), Role: vm.RoleNumber}}
		}
	}
	return nil
}
