package debug

// A Moment is what it takes to bring another run of the program to where this one is.
type Moment struct {
	Step  int64  `json:"step"`
	Input string `json:"input"` // all of it so far, read or not
	// Edited is set if the user has changed a value, which the other run would not repeat.
	Edited bool `json:"edited"`
}

// Moment describes the present.
func (d *Debugger) Moment() Moment {
	return Moment{Step: d.now.step, Input: d.hist.input, Edited: len(d.hist.edits) > 0}
}
