package debug

// Shrink makes a short run take many checkpoints, and thin them.
func (d *Debugger) Shrink(every int64, checkpoints int) {
	d.hist.every, d.hist.limit = every, checkpoints*d.hist.size
}

// LosePatience leaves a question no time to search the past.
func (d *Debugger) LosePatience() { d.patience = 0 }

// HistoryBytes is the size of the checkpoints.
func (d *Debugger) HistoryBytes() int { return d.hist.size }
