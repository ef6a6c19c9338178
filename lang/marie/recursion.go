package marie

import (
	"slices"

	"lectern/vm/marie"
)

// A callSearch goes depth first through the calls, as the machine would.
type callSearch struct {
	*walk
	stack    []*statement // the calls that have not returned, outermost first
	running  map[int]int  // for the cell of each of those, its index in stack
	searched map[int]bool // by return cell
	warned   map[*statement]bool
}

// checkRecursion warns of a call that overwrites a return address that is
// still needed, and that nothing copies.
func (w *walk) checkRecursion() {
	search := callSearch{
		walk:     w,
		running:  map[int]int{},
		searched: map[int]bool{},
		warned:   map[*statement]bool{},
	}
	for _, s := range w.words {
		if s.isOp(marie.JnS) && w.reaches(s) {
			search.enter(s)
		}
	}
}

func (c *callSearch) enter(call *statement) {
	cell := call.address()
	depth, isRunning := c.running[cell]
	if isRunning {
		c.warnOfCycle(slices.Concat([]*statement{call}, c.stack[depth+1:]))
	}
	if c.searched[cell] {
		return
	}
	c.searched[cell] = true

	c.running[cell] = len(c.stack)
	c.stack = append(c.stack, call)
	for _, inner := range c.innerCalls(cell) {
		if c.reaches(inner) {
			c.enter(inner)
		}
	}
	pop(&c.stack)
	delete(c.running, cell)
}

// warnOfCycle blames the first call of a cycle whose return cell is not saved.
func (c *callSearch) warnOfCycle(cycle []*statement) {
	for _, call := range cycle {
		cell := call.address()
		mayBeSaved := c.uses[cell].any(isRead | isPointedAt)
		if mayBeSaved || c.warned[call] {
			continue
		}
		c.warned[call] = true
		c.analysis.Warn("recursive-call", call.code(),
			"this calls %s while it is still running, which overwrites the address that it has to return to; save its return cell first",
			c.nameOf(cell))
		return
	}
}

// innerCalls lists the calls of a subroutine after which it can still return.
func (p *program) innerCalls(cell int) []*statement {
	body := make([]*statement, 0, 16)
	var calls []*statement
	p.search(p.at(p.entryOf(cell)), func(s *statement) bool {
		body = append(body, s)
		if s.isOp(marie.JnS) && !p.usesOf(s).any(isStored) {
			calls = append(calls, s)
		}
		return true
	})
	if len(calls) == 0 {
		return nil
	}
	canReturn := p.leadingToReturn(body, cell)
	return slices.DeleteFunc(calls, func(call *statement) bool { return !canReturn[call] })
}

// leadingToReturn finds the words of a body that have a path to a JumpI through
// its cell, by going backwards from each such JumpI.
func (p *program) leadingToReturn(body []*statement, cell int) map[*statement]bool {
	predecessors := map[*statement][]*statement{}
	var work []*statement
	for _, s := range body {
		for _, next := range p.successors(s) {
			predecessors[next] = append(predecessors[next], s)
		}
		if s.isOp(marie.JumpI) && s.address() == cell {
			work = append(work, s)
		}
	}
	found := map[*statement]bool{}
	for len(work) > 0 {
		s := pop(&work)
		if !found[s] {
			found[s] = true
			work = append(work, predecessors[s]...)
		}
	}
	return found
}
