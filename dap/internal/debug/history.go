package debug

import (
	"slices"
	"sort"
	"time"

	"lectern/internal/yield"
	"lectern/vm"
)

const (
	// A checkpoint is taken after this many instructions or this much running
	// time, whichever comes first. That bounds the replay behind a step back.
	checkpointSteps = 1 << 18
	checkpointTime  = 10 * time.Millisecond
	// longestReplay is how far thinning may stretch the gap between checkpoints.
	longestReplay = 250 * time.Millisecond
	// historyBytes leaves room, within a session's 256 MiB, for the garbage
	// collector to double the heap.
	historyBytes = 80 << 20
)

// A cursor is a machine at a known moment.
type cursor struct {
	m       vm.Machine
	env     *vm.Env
	step    int64
	printed int64 // bytes of output so far
}

func (c *cursor) clone(input string) *cursor {
	env := &vm.Env{In: vm.Input{Text: input, Pos: c.env.In.Pos}}
	return &cursor{m: c.m.Clone(env), env: env, step: c.step, printed: c.printed}
}

type checkpoint struct {
	*cursor
	size int
	cost time.Duration // of replaying from the checkpoint before
}

// An edit is a value that the user set. It is made again on every replay.
type edit struct {
	step  int64
	cell  vm.Cell
	value vm.Value
}

// A history can rebuild any moment from first to horizon. The state at a moment
// includes the edits made at it.
type history struct {
	checkpoints []checkpoint
	edits       []edit
	input       string
	given       int // how much of the input came with the launch
	horizon     int64
	haltedAt    int64 // -1 until the program has halted
	size, limit int
	every       int64         // instructions between checkpoints
	unsaved     time.Duration // running time since the last checkpoint
}

func newHistory(start *cursor, input string) history {
	h := history{input: input, given: len(input), haltedAt: -1, limit: historyBytes, every: checkpointSteps}
	h.save(start)
	return h
}

func (h *history) first() int64 { return h.checkpoints[0].step }

// indexAt finds the last checkpoint at or before a moment.
func (h *history) indexAt(step int64) int {
	return sort.Search(len(h.checkpoints), func(i int) bool { return h.checkpoints[i].step > step }) - 1
}

// cursorAt rebuilds a moment.
func (h *history) cursorAt(step int64) *cursor {
	c := h.checkpoints[h.indexAt(step)].clone(h.input)
	for c.step < step {
		h.replay(c, step)
	}
	return c
}

// replay runs part of the way to a moment that has been reached before.
func (h *history) replay(c *cursor, step int64) {
	before := c.step
	h.run(c, step-c.step)
	yield.After(c.step - before)
	if c.step == before {
		panic("debug: a replay went differently from the first run")
	}
}

// run executes up to limit instructions, and makes the edits that fall due.
// Afterwards the cursor's Out and Hits hold what those instructions did.
func (h *history) run(c *cursor, limit int64) vm.Status {
	due := h.edits[sort.Search(len(h.edits), func(i int) bool { return h.edits[i].step > c.step }):]
	if len(due) > 0 {
		limit = min(limit, due[0].step-c.step)
	}
	c.env.Out, c.env.Remarks, c.env.Hits = c.env.Out[:0], c.env.Remarks[:0], c.env.Hits[:0]
	n, status := c.m.Run(limit)
	c.step += n
	c.printed += int64(len(c.env.Out))
	for ; len(due) > 0 && due[0].step == c.step; due = due[1:] {
		_ = c.m.Set(due[0].cell, due[0].value) // it fitted the first time
	}
	return status
}

// record notes that c has run forward for some time, perhaps past the horizon.
func (h *history) record(c *cursor, took time.Duration) {
	if c.step <= h.horizon {
		return
	}
	h.horizon = c.step
	h.unsaved += took
	if h.unsaved >= checkpointTime || c.step-h.checkpoints[len(h.checkpoints)-1].step >= h.every {
		h.save(c)
	}
}

func (h *history) save(c *cursor) {
	const overhead = 256
	saved := checkpoint{c.clone(""), c.m.Size() + overhead, h.unsaved}
	h.checkpoints, h.size, h.unsaved = append(h.checkpoints, saved), h.size+saved.size, 0
	if h.size > h.limit {
		h.thin()
	}
}

// thin frees a quarter of the memory. It takes out every other checkpoint, the
// oldest first, and where that would make replay too slow it drops the oldest.
func (h *history) thin() {
	target, all := h.limit*3/4, h.checkpoints
	kept := []checkpoint{all[0]}
	for i := 1; i < len(all); i++ {
		if h.size > target && i+1 < len(all) && all[i].cost+all[i+1].cost <= longestReplay {
			h.size -= all[i].size
			all[i+1].cost += all[i].cost
			i++
		}
		kept = append(kept, all[i])
	}
	drop := 0
	for ; h.size > target && drop+1 < len(kept); drop++ {
		h.size -= kept[drop].size
	}
	h.checkpoints = slices.Delete(kept, 0, drop)
}

// rewrite makes the present, in which edits have just been made, the end of history.
func (h *history) rewrite(now *cursor, edits []edit) {
	h.edits = append(slices.DeleteFunc(h.edits, func(e edit) bool { return e.step > now.step }), edits...)
	keep := h.indexAt(now.step-1) + 1
	for _, c := range h.checkpoints[keep:] {
		h.size -= c.size
	}
	h.checkpoints = slices.Delete(h.checkpoints, keep, len(h.checkpoints))
	h.horizon, h.haltedAt, h.unsaved = now.step, -1, checkpointTime
	h.save(now)
}
