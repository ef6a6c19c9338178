package asm

// CountFromOne moves every statement up an address if the lines are numbered
// 1, 2, 3 throughout, and reports whether they are. It comes before Resolve.
func (l *Listing) CountFromOne() bool {
	for i, s := range l.Statements {
		if indexOf(s.Index) != i+1 {
			return false
		}
	}
	if len(l.Statements) == 0 {
		return false
	}
	for _, s := range l.Statements {
		s.Addr++
	}
	for _, label := range l.Labels.All {
		label.Addr++
	}
	l.Size++
	return true
}
