package debug

import (
	"errors"
	"fmt"

	"lectern/vm"
)

// Machine is the machine as the user sees it, part-way through an instruction
// after a micro-step. The caller only reads it, and does not keep it.
func (d *Debugger) Machine() vm.Machine {
	if d.micro == 0 {
		return d.now.m
	}
	m := d.now.clone(d.hist.input).m
	for _, t := range transfersOf(d.now)[:d.micro] {
		if t.Writes {
			_ = m.Set(t.Cell, t.Value) // the machine's own value fits
		}
	}
	return m
}

func transfersOf(c *cursor) []vm.Transfer {
	if m, ok := c.m.(vm.MicroStepper); ok {
		return m.Transfers()
	}
	return nil
}

// CanMicroStep reports whether the machine's instructions divide into transfers.
func (d *Debugger) CanMicroStep() bool {
	_, ok := d.now.m.(vm.MicroStepper)
	return ok
}

// MicroStep moves one register transfer forwards or backwards.
func (d *Debugger) MicroStep(back bool) error {
	if !d.CanMicroStep() {
		return errors.New("this machine's instructions do not divide into register transfers")
	}
	move := d.microForward
	if back {
		move = d.microBack
	}
	d.start(func() *Stop {
		stop := move()
		if log := d.Recent(1); stop == nil && len(log) > 0 {
			last := log[len(log)-1]
			t := last.Transfers[len(last.Transfers)-1]
			text := t.Text
			if t.Writes {
				text += fmt.Sprintf(" = %v", t.Value)
			}
			d.notice("%s, transfer %d: %s", last.Text, len(last.Transfers), text)
		}
		return stop
	})
	return nil
}

func (d *Debugger) microForward() *Stop {
	for !d.Halted() {
		list := transfersOf(d.now)
		if d.micro < len(list) && !list[d.micro].Last {
			d.micro++
			return nil
		}
		if d.hist.run(d.now.clone(d.hist.input), 1) != vm.Starved {
			break
		}
		for d.wait(); d.motion.waiting; {
			if !d.breathe() {
				return &Stop{Reason: Paused}
			}
		}
	}
	return d.forward(goal{instruction: true})
}

func (d *Debugger) microBack() *Stop {
	if d.fault = nil; d.micro > 0 {
		d.micro--
		return nil
	}
	if d.now.step == d.hist.first() {
		return d.exhausted()
	}
	d.goBack(d.now.step - 1)
	d.micro = len(transfersOf(d.now)) - 1
	return nil
}

// An Executed is an instruction with the transfers that it has made.
type Executed struct {
	Addr      int
	Text      string
	Transfers []vm.Transfer
}

// Recent lists up to n whole instructions before the present, then any that is
// half done. It is empty for a machine with no transfers.
func (d *Debugger) Recent(n int64) []Executed {
	if !d.CanMicroStep() {
		return nil
	}
	next := func(c *cursor) Executed {
		return Executed{c.m.PC(), c.m.Instruction(c.m.PC()).Text, transfersOf(c)}
	}
	var log []Executed
	for c := d.hist.cursorAt(max(d.now.step-n, d.hist.first())); c.step < d.now.step; d.hist.replay(c, c.step+1) {
		log = append(log, next(c))
	}
	if d.micro > 0 {
		half := next(d.now)
		half.Transfers = half.Transfers[:d.micro]
		log = append(log, half)
	}
	return log
}
