package picture

import (
	"fmt"
	"slices"
	"strings"

	"lectern/internal/words"
	"lectern/vm"
)

const (
	// mostRows bounds a list. A deep stack keeps its top.
	mostRows = 300
	// mostNamed is how many popped or pushed values are told one by one.
	mostNamed = 3
)

// stack draws the machine's panel of that index, from the top down.
func (s *scene) stack(described vm.Panel, index int) Panel {
	change := s.change(described, index)
	panel := Panel{Kind: "list", Grows: "up", Note: s.caption(change)}
	links := map[vm.Cell]*Link{}
	for _, link := range described.Links {
		links[link.From] = &Link{Kind: link.Kind, To: s.expression(link.To)}
	}
	hasPushed := false
	for _, record := range described.Groups {
		group := Group{Title: record.Name, Note: record.Note, Cells: []Cell{}}
		for _, v := range slices.Backward(record.Children) {
			cell := s.slot(v, links[v.Cell] != nil)
			cell.Tags = tagsOf(described, v.Cell)
			cell.Link = links[v.Cell]
			if change.pops(v.Cell) {
				cell.Marks = append(cell.Marks, "pop")
			}
			group.Cells = append(group.Cells, cell)
		}
		holdsTop := len(record.Children) == 0 || record.Children[0].Cell.Space == described.Top.Space
		if holdsTop && !hasPushed {
			group.Cells = append(s.pushedCells(change), group.Cells...)
			hasPushed = true
		}
		panel.Groups = append(panel.Groups, group)
	}
	return trimmed(panel)
}

// slot draws a cell that [vm.Slot] has named by its address and its role.
func (s *scene) slot(v vm.Var, isLink bool) Cell {
	_, role, _ := strings.Cut(v.Name, " ")
	v.Name = strings.TrimSpace(role + " " + v.Note)
	if isLink {
		v.Role = vm.RoleAddress
	}
	cell := s.variable(v)
	cell.Address = s.prog.Spaces[v.Cell.Space].Address(v.Cell.Index)
	return cell
}

// trimmed cuts a list short, and says so.
func trimmed(panel Panel) Panel {
	room := mostRows
	for i, group := range panel.Groups {
		if len(group.Cells) > room {
			panel.Groups[i].Cells = group.Cells[:room]
			panel.Groups = append(panel.Groups[:i+1], Group{Title: "The rest is left out", Cells: []Cell{}})
			break
		}
		room -= len(group.Cells)
	}
	return panel
}

// A change is what the next instruction does to the top of a stack.
type change struct {
	base           vm.Cell // the lowest cell that it pops or pushes
	popped, pushed int
	after          vm.Machine // nil if the values depend on input that has not come
}

func (c change) pops(cell vm.Cell) bool {
	return cell.Space == c.base.Space && cell.Index >= c.base.Index && cell.Index < c.base.Index+c.popped
}

// change finds that out by trying the instruction, since a call or a return
// moves the top by more than its table says.
func (s *scene) change(before vm.Panel, index int) change {
	hasTop := before.Top.Space != vm.Registers
	if !hasTop {
		return change{}
	}
	c := change{popped: before.Pops, pushed: before.Pushes}
	after, status := s.d.Ahead()
	switch status {
	case vm.Running:
		c.after = after
		growth := vm.PanelsOf(after)[index].Top.Index - before.Top.Index
		c.popped = max(c.popped, -growth)
		c.pushed = c.popped + growth
	case vm.Starved:
	default:
		return change{}
	}
	c.base = before.Top.Plus(1 - c.popped)
	isWithin := s.prog.Holds(c.base) && s.prog.Holds(c.base.Plus(max(c.popped, c.pushed, 1)-1))
	if !isWithin { // a program can move its top anywhere
		return change{}
	}
	return c
}

// pushedCells draws the values that are about to be pushed, the top one first.
func (s *scene) pushedCells(c change) []Cell {
	if c.pushed > mostNamed {
		return []Cell{{Text: words.Count(c.pushed, "cell"), Marks: []string{"push"}}}
	}
	cells := []Cell{}
	for i := c.pushed - 1; i >= 0; i-- {
		v := vm.Var{Cell: c.base.Plus(i)}
		cell := Cell{Text: "?"}
		if c.after != nil {
			cell = s.valued(v, c.after.Get(v.Cell))
		}
		cell.Marks = []string{"push"}
		cells = append(cells, cell)
	}
	return cells
}

// caption tells of a change, as in "Next: ADD pops 2 cells and pushes 1 cell".
func (s *scene) caption(c change) string {
	var parts []string
	if c.popped > 0 {
		parts = append(parts, "pops "+words.Count(c.popped, "cell"))
	}
	if c.pushed > 0 {
		parts = append(parts, "pushes "+words.Count(c.pushed, "cell"))
	}
	if parts == nil {
		return ""
	}
	return fmt.Sprintf("Next: %s %s", s.machine.Instruction(s.machine.PC()).Text, strings.Join(parts, " and "))
}
