package debug

import (
	"cmp"
	"slices"
	"time"
)

// An Event is something that a timeline marks.
type Event struct {
	Kind string `json:"kind"` // input, output or notice
	// Step is the moment just after an input or an output, and just before a notice.
	Step int64  `json:"step"`
	Text string `json:"text,omitempty"`
}

const (
	// resolution is the number of parts into which a long run is divided. An
	// event is placed at the end of its part, which is less than a pixel off.
	resolution = 4096
	// mostEvents is about as many marks as a timeline has room for.
	mostEvents = 512
	// catchUpTime bounds the replay for one call of Events. The rest of the
	// history is then judged by its checkpoints alone.
	catchUpTime = 15 * time.Millisecond
)

// A logbook finds the moments of input and output. It follows the run with a
// cursor of its own when it is asked, so that running costs nothing extra.
type logbook struct {
	at     *cursor // how far it has read; nil before the first question
	events []Event
}

// Events lists the inputs, outputs and notices in the history, oldest first.
func (d *Debugger) Events() []Event {
	d.logbook.catchUp(&d.hist)
	events := slices.Clone(d.logbook.events)
	for _, n := range d.found {
		if n.Step-1 <= d.hist.horizon {
			events = append(events, Event{Kind: "notice", Step: n.Step - 1, Text: n.Message})
		}
	}
	slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.Step, b.Step) })
	return slices.DeleteFunc(events, func(e Event) bool { return e.Step < d.hist.first() })
}

func (l *logbook) catchUp(h *history) {
	if l.at == nil || l.at.step < h.first() {
		l.at = h.checkpoints[0].clone("")
	}
	deadline := time.Now().Add(catchUpTime)
	for _, next := range h.checkpoints[h.indexAt(l.at.step)+1:] {
		for l.hasEventsBefore(next.cursor) && time.Now().Before(deadline) {
			l.replayPart(h, next.step)
		}
		l.note(tallyOf(l.at), next.cursor)
		l.at = next.clone("")
	}
	for l.at.step < h.horizon {
		l.replayPart(h, h.horizon)
	}
}

func (l *logbook) hasEventsBefore(later *cursor) bool {
	return l.at.step < later.step && tallyOf(l.at) != tallyOf(later)
}

// replayPart moves on by one part of the run, but not past a moment.
func (l *logbook) replayPart(h *history, limit int64) {
	l.at.env.In.Text = h.input
	before := tallyOf(l.at)
	h.replay(l.at, min(l.at.step+1+l.at.step/resolution, limit))
	l.note(before, l.at)
}

// A tally is how much a run has read and printed.
type tally struct{ read, printed int64 }

func tallyOf(c *cursor) tally { return tally{int64(c.env.In.Pos), c.printed} }

// note records what has happened between an earlier tally and a cursor.
func (l *logbook) note(before tally, now *cursor) {
	after := tallyOf(now)
	if after.read > before.read {
		l.events = append(l.events, Event{Kind: "input", Step: now.step})
	}
	if after.printed > before.printed {
		l.events = append(l.events, Event{Kind: "output", Step: now.step})
	}
	if len(l.events) > 2*mostEvents {
		l.thin(2 * now.step / mostEvents)
	}
}

// thin drops each event that comes within gap instructions of a kept one of its kind.
func (l *logbook) thin(gap int64) {
	nextFree := map[string]int64{}
	var kept []Event
	for _, e := range l.events {
		if e.Step >= nextFree[e.Kind] {
			kept = append(kept, e)
			nextFree[e.Kind] = e.Step + gap
		}
	}
	l.events = kept
}

// cutAt forgets what came after a moment whose future has been rewritten.
func (l *logbook) cutAt(now *cursor) {
	l.events = slices.DeleteFunc(l.events, func(e Event) bool { return e.Step > now.step })
	if l.at != nil && l.at.step >= now.step {
		l.at = now.clone("")
	}
}
