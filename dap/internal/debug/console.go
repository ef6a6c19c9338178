package debug

import (
	"fmt"
	"strconv"
	"strings"

	"lectern/vm"
)

// A Message is text for the user's console.
type Message struct {
	Text string
	// Output marks what the program prints for the first time. The rest is the
	// debugger's own, in whole lines.
	Output bool
	Start  int64 // how much the program had printed before this output
}

const (
	consoleChunk = 4 << 10 // how much may be queued before the owner gets a turn
	keptOutput   = 1 << 20 // how much output is kept for quoting
	quotedOutput = 120     // how much of it one notice quotes
)

// A console queues messages, and tells new output from output seen before.
type console struct {
	queue  []Message
	queued int
	fresh  []byte // new output that is not yet in the queue

	seen int64  // the bytes of output that the user has been shown
	tail []byte // the last of them
	// replayed is output that has come round again, and is not yet announced.
	replayed struct{ from, to int64 }
}

// Messages empties the queue.
func (c *console) Messages() []Message {
	c.flush()
	queue := c.queue
	c.queue, c.queued = nil, 0
	return queue
}

func (c *console) full() bool { return c.queued >= consoleChunk }

func (c *console) flush() {
	if r := c.replayed; r.to > r.from {
		c.replayed.from = r.to
		c.queue = append(c.queue, Message{Text: "Replayed output: " + c.quote(r.from, r.to) + "\n"})
	}
	if len(c.fresh) > 0 {
		c.queue, c.fresh = append(c.queue, Message{Text: string(c.fresh), Output: true, Start: c.seen - int64(len(c.fresh))}), c.fresh[:0]
	}
}

func (c *console) notice(format string, args ...any) {
	c.flush()
	text := fmt.Sprintf(format, args...) + "\n"
	c.queue, c.queued = append(c.queue, Message{Text: text}), c.queued+len(text)
}

// print takes output that ends at the position end.
func (c *console) print(out []byte, end int64) {
	start := end - int64(len(out))
	if old := min(end, c.seen); start < old {
		c.travel(start, old)
		out = out[old-start:]
	}
	c.fresh, c.queued = append(c.fresh, out...), c.queued+len(out)
	c.seen += int64(len(out))
	if c.tail = append(c.tail, out...); len(c.tail) > 2*keptOutput {
		c.tail = c.tail[:copy(c.tail, c.tail[len(c.tail)-keptOutput:])]
	}
}

// travel notes a move between two positions in the output already seen.
func (c *console) travel(from, to int64) {
	switch {
	case to < from:
		c.notice("Undone output: %s", c.quote(to, from))
	case to > from:
		if c.replayed.to != from {
			c.flush()
			c.replayed.from = from
		}
		c.replayed.to = to
	}
}

// forget drops the output after a position, whose future has been rewritten.
func (c *console) forget(position int64) {
	c.flush()
	c.tail = c.tail[:max(0, int64(len(c.tail))-(c.seen-position))]
	c.seen = position
}

// quote shows the end of the output between two positions.
func (c *console) quote(from, to int64) string {
	base := c.seen - int64(len(c.tail))
	start := min(max(from, to-quotedOutput, base), to)
	if start == to {
		return fmt.Sprintf("%d bytes", to-from)
	}
	text := strconv.Quote(strings.ToValidUTF8(string(c.tail[start-base:to-base]), ""))
	if start > from {
		return fmt.Sprintf("%d bytes, ending in %s", to-from, text)
	}
	return text
}

// Printed is the end of the output up to the present, at most that many bytes.
func (d *Debugger) Printed(most int64) string {
	end := max(0, d.now.printed-(d.seen-int64(len(d.tail))))
	return strings.ToValidUTF8(string(d.tail[max(0, end-most):end]), "")
}

// PrintedBy finds the source of the instruction that printed a byte of the output.
// It replays by single steps, and keeps its place for the next question.
func (d *Debugger) PrintedBy(position int64) (vm.Site, bool) {
	var nearest *cursor
	for _, c := range d.hist.checkpoints {
		if c.printed <= position {
			nearest = c.cursor
		}
	}
	if nearest == nil {
		return vm.Site{}, false
	}
	if d.tracer == nil || d.tracer.printed > position || d.tracer.step < nearest.step {
		d.tracer = nearest.clone("")
	}
	d.tracer.env.In.Text = d.hist.input
	for d.tracer.step < d.hist.horizon {
		addr := d.tracer.m.PC()
		d.hist.replay(d.tracer, d.tracer.step+1)
		if d.tracer.printed > position {
			site, ok := d.prog.SiteAt(addr)
			if !ok { // in a run-time library
				return d.prog.SiteAt(d.tracer.m.Frames()[0].Addr)
			}
			return site, true
		}
	}
	return vm.Site{}, false
}
