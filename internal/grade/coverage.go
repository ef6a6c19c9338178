package grade

import (
	"maps"
	"slices"

	"lectern/vm"
)

// Coverage gathers the code that the tests of one program have run.
type Coverage struct{ covered []bool }

func (c *Coverage) of(p *vm.Program) []bool {
	if c.covered == nil {
		c.covered = make([]bool, p.CodeLen)
	}
	return c.covered
}

// Lines lists, in order, the lines with code that have run and those that have not.
func (c *Coverage) Lines(p *vm.Program) (run, missed []int) {
	lines := map[int]bool{}
	for _, site := range p.Sites {
		if site.Stop {
			lines[site.Line] = lines[site.Line] || c.of(p)[site.Addr]
		}
	}
	run, missed = []int{}, []int{}
	for _, line := range slices.Sorted(maps.Keys(lines)) {
		if lines[line] {
			run = append(run, line)
		} else {
			missed = append(missed, line)
		}
	}
	return run, missed
}
