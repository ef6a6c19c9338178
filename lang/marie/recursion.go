package marie

import (
	"slices"

	"lectern/vm/marie"
)

// A callSearch goes depth first through the calls, as the machine would.
type callSearch struct {
	*walk
	stack    []*statement           // the calls that have not returned, outermost first
	running  map[int]int            // for the cell of each of those, its index in stack
	searched [marie.MemorySize]bool // by return cell
	warned   map[*statement]bool

	returnsVia map[int][]*statement // the JumpI instructions through each cell
	flags      *flagRun             // nil until there is a cycle
}

// checkRecursion warns of a call that overwrites a return address that is
// still needed, and that nothing copies.
func (w *walk) checkRecursion() {
	search := callSearch{
		walk:       w,
		running:    map[int]int{},
		returnsVia: map[int][]*statement{},
		warned:     map[*statement]bool{},
	}
	for _, s := range w.words {
		if s.isOp(marie.JumpI) {
			search.returnsVia[s.address()] = append(search.returnsVia[s.address()], s)
		}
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
		if c.flags == nil {
			c.flags = c.runOnFlags()
		}
		if c.flags.rulesOut(cycle) {
			return
		}
		c.warned[call] = true
		c.analysis.Warn("recursive-call", call.code(),
			"this calls %s while it is still running, which overwrites the address that it has to return to; save its return cell first",
			c.nameOf(cell))
		return
	}
}

// innerCalls lists the calls of a subroutine after which it can still return.
func (c *callSearch) innerCalls(cell int) []*statement {
	returns := c.returnsVia[cell]
	if len(returns) == 0 {
		return nil
	}
	var calls []*statement
	c.search(c.at(c.entryOf(cell)), func(s *statement) bool {
		if s.isOp(marie.JnS) && !c.usesOf(s).any(isStored) {
			calls = append(calls, s)
		}
		return true
	})
	if len(calls) == 0 {
		return nil
	}
	c.searchBackwards(returns)
	return slices.DeleteFunc(calls, func(call *statement) bool { return !c.wasFound(call) })
}

// searchBackwards finds the words that have a path to any of the goals.
func (c *callSearch) searchBackwards(goals []*statement) {
	c.searches++
	work := slices.Clone(goals)
	for len(work) > 0 {
		s := pop(&work)
		if !c.wasFound(s) {
			s.searched = c.searches
			work = append(work, c.predecessorsOf(s)...)
		}
	}
}
