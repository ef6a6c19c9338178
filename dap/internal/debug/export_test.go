package debug

import "time"

// Shrink makes a short run take many checkpoints, and thin them.
func (d *Debugger) Shrink(every int64, checkpoints int) {
	d.hist.every, d.hist.limit = every, checkpoints*d.hist.size
}

// SetPatience says how long a question may search the past.
func (d *Debugger) SetPatience(patience time.Duration) { d.patience = patience }

// HistoryBytes is the size of the checkpoints.
func (d *Debugger) HistoryBytes() int { return d.hist.size }
