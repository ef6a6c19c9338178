package debug

import (
	"slices"

	"lectern/vm"
)

// This file tells a picture of the machine what has just happened, and what is about to.

// An Executed is an instruction with what it has done.
type Executed struct {
	Addr      int
	Text      string
	Transfers []vm.Transfer // none, on a machine that has no transfers
	Writes    []vm.Cell
}

// Recent lists up to n whole instructions before the present, then any that is half done.
func (d *Debugger) Recent(n int64) []Executed {
	var log []Executed
	c := d.hist.cursorAt(max(d.now.step-n, d.hist.first()))
	for c.step < d.now.step {
		log = append(log, execution(c, transfersOf(c)))
		d.hist.replay(c, c.step+1)
	}
	if d.micro > 0 {
		log = append(log, execution(d.now, transfersOf(d.now)[:d.micro]))
	}
	return log
}

// execution describes a cursor's next instruction. Its writes are those of the
// transfers, or else those of its effect.
func execution(c *cursor, transfers []vm.Transfer) Executed {
	done := Executed{Addr: c.m.PC(), Text: c.m.Instruction(c.m.PC()).Text, Transfers: transfers}
	for _, t := range transfers {
		if t.Writes {
			done.Writes = append(done.Writes, t.Cell)
		}
	}
	describer, describes := c.m.(vm.Describer)
	if describes && transfers == nil {
		var effect vm.Effect
		describer.Describe(&effect)
		for _, move := range effect.Moves {
			done.Writes = append(done.Writes, move.To)
		}
	}
	return done
}

// Ahead runs the next instruction on a copy of the machine. The copy is of use
// only if the status is Running.
func (d *Debugger) Ahead() (vm.Machine, vm.Status) {
	if d.Halted() {
		return nil, vm.Halted
	}
	c := d.now.clone(d.hist.input)
	_, status := c.m.Run(1)
	return c.m, status
}

// Fault is the message of the fault that the program has stopped at, if it has.
func (d *Debugger) Fault() string {
	if d.fault == nil {
		return ""
	}
	return d.fault.Message
}

// Unread is the input that the program has yet to read.
func (d *Debugger) Unread() string { return d.hist.input[d.now.env.In.Pos:] }

// Watched reports whether a data breakpoint covers a cell.
func (d *Debugger) Watched(cell vm.Cell) bool {
	return slices.ContainsFunc(d.points, func(p *Point) bool {
		return p.Watch.Matches(vm.Access{Cell: cell, Write: true}) || p.Watch.Matches(vm.Access{Cell: cell})
	})
}
