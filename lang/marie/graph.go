package marie

import "lectern/vm/marie"

// successors lists where control goes on within a subroutine: over a call, and
// nowhere from a return. A place that is not used, or has no word, is nil.
func (p *program) successors(s *statement) [2]*statement {
	switch {
	case s.role == dataWord || s.role == unknownWord:
		return [2]*statement{}
	case s.isOp(marie.Halt) || s.isOp(marie.JumpI):
		return [2]*statement{}
	case s.isOp(marie.Jump):
		return [2]*statement{p.at(s.address())}
	case s.isOp(marie.Skipcond):
		return [2]*statement{p.after(s), p.at(s.addr + 2)}
	default:
		return [2]*statement{p.after(s)}
	}
}

// search visits once each word that successors leads to, depth first. It goes
// on from those for which visit returns true.
func (p *program) search(start *statement, visit func(*statement) bool) {
	// Each search has a number to mark words with, so no marks need clearing.
	p.searches++
	work := append(make([]*statement, 0, 16), start)
	for len(work) > 0 {
		s := pop(&work)
		if s == nil || p.wasFound(s) {
			continue
		}
		s.searched = p.searches
		if visit(s) {
			next := p.successors(s)
			work = append(work, next[1], next[0])
		}
	}
}

// wasFound reports whether the latest search came to a word.
func (p *program) wasFound(s *statement) bool { return s.searched == p.searches }

// predecessorsOf lists the words that have a word as a successor.
func (p *program) predecessorsOf(s *statement) []*statement {
	if p.predecessors == nil {
		p.predecessors = p.reversed()
	}
	return p.predecessors[s.addr-p.origin]
}

// reversed lists, for each word, those that have it as a successor.
func (p *program) reversed() [][]*statement {
	predecessors := make([][]*statement, len(p.words))
	for _, s := range p.words {
		for _, next := range p.successors(s) {
			if next != nil {
				i := next.addr - p.origin
				predecessors[i] = append(predecessors[i], s)
			}
		}
	}
	return predecessors
}

// neverFallsThrough reports whether a word is a jump or a Halt.
func (s *statement) neverFallsThrough() bool {
	return s.isOp(marie.Jump) || s.isOp(marie.JumpI) || s.isOp(marie.Halt)
}

// fallsThrough reports whether control can pass a word, on to the next.
func (p *program) fallsThrough(s *statement) bool {
	if !s.mayRun() {
		return false
	}
	return !s.neverFallsThrough() || p.maySkip(s)
}

// maySkip reports whether a word comes right after a Skipcond.
func (p *program) maySkip(s *statement) bool { return p.before(s).isOp(marie.Skipcond) }
