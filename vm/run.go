package vm

import (
	"context"
	"fmt"
	"math"
)

// MaxOutput is the most output that a run holds in memory.
const MaxOutput = 16 << 20

// slice is the most instructions between two looks at the outside world.
const slice = 1 << 20

// writeChunk is how much output may pile up for [Runner.Write], which is likely
// to cost a system call. Less is still written at the end of each slice.
const writeChunk = 32 << 10

// A Runner runs a program from its start to its end.
type Runner struct {
	Input    string
	MaxSteps int64 // 0 for no limit
	// More supplies further input, and false at its end. It may be nil.
	More func() (string, bool)
	// Write takes the output as it comes. If it is nil, the output is kept in
	// the result, up to MaxOutput. An error from it ends the run.
	Write func([]byte) error
	// Covered has an entry for each code address, which is set once the run has
	// reached it. It may be nil, and has to be with Trace.
	Covered []bool
	// Remark takes the lines of [Env.Remarks]. It may be nil.
	Remark func([]byte)
	// Trace is called after every instruction. It may be nil.
	Trace func(Executed)
}

// An Executed is an instruction that has just completed.
type Executed struct {
	Instruction
	Addr    int
	Step    int64    // counted from 1
	Writes  []Access // outside the registers
	Machine Machine
}

// A Result is how a run ended. The status Running means that it met the limit.
type Result struct {
	Status  Status
	Steps   int64
	Output  []byte
	Fault   Fault
	Machine Machine
}

// Run runs p. It fails only if ctx is cancelled or Write fails.
func (r Runner) Run(ctx context.Context, p *Program) (Result, error) {
	env := &Env{In: Input{Text: r.Input, Open: r.More != nil}}
	if r.Write != nil {
		env.chunk = writeChunk
	}
	res := Result{Machine: p.New(env)}
	if r.Trace != nil {
		env.Probe = watchWrites(p)
	}
	limit := r.MaxSteps
	if limit == 0 {
		limit = math.MaxInt64
	}
	cover := coverer{covered: r.Covered}
	for res.Status == Running && res.Steps < limit {
		if err := ctx.Err(); err != nil {
			return res, err
		}
		if r.Covered != nil {
			cover.visit(p, env, res.Machine.PC())
		}
		r.advance(p, env, &res, limit)
		if err := r.drain(env, &res); err != nil {
			return res, err
		}
		if res.Status == Starved && env.In.Open {
			text, more := r.More()
			env.In = Input{Text: env.In.Text[env.In.Pos:] + text, Open: more}
			res.Status = Running
		}
	}
	if res.Status == Faulted {
		res.Fault = env.Fault
	}
	return res, nil
}

func watchWrites(p *Program) *Probe {
	probe := &Probe{}
	for id, space := range p.Spaces[1:] {
		probe.Watches = append(probe.Watches, Watch{Cell: Cell{Space: SpaceID(id + 1)}, Len: space.Len, Write: true})
	}
	return probe
}

func (r Runner) advance(p *Program, env *Env, res *Result, limit int64) {
	m := res.Machine
	budget := min(slice, limit-res.Steps)
	next := Executed{Addr: m.PC(), Step: res.Steps + 1, Machine: m}
	if r.Trace != nil {
		budget = 1
		env.Hits = env.Hits[:0]
		if next.Addr >= 0 && next.Addr < p.CodeLen {
			next.Instruction = m.Instruction(next.Addr)
		}
	}
	n, status := m.Run(budget)
	res.Steps += n
	res.Status = status
	if status == Trapped {
		res.Status = Running
	}
	if n > 0 && r.Trace != nil {
		next.Writes = env.Hits
		r.Trace(next)
	}
}

func (r Runner) drain(env *Env, res *Result) error {
	if len(env.Remarks) > 0 && r.Remark != nil {
		defer r.Remark(env.Remarks)
	}
	env.Remarks = env.Remarks[:0]
	out := env.Out
	env.Out = out[:0]
	room := MaxOutput - len(res.Output)
	switch {
	case len(out) == 0:
	case r.Write != nil:
		if err := r.Write(out); err != nil {
			return fmt.Errorf("cannot write the output: %w", err)
		}
	case len(out) > room:
		res.Output = append(res.Output, out[:room]...)
		res.Status = env.Fail(res.Machine.Frames()[0].Addr, "the program printed more than %d MiB", MaxOutput>>20)
	default:
		res.Output = append(res.Output, out...)
	}
	return nil
}

// Addr is the code address that a run which did not halt ended on.
func (r Result) Addr() int {
	if r.Status == Faulted {
		return r.Fault.Addr
	}
	return r.Machine.Frames()[0].Addr
}
