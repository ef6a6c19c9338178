package debug

import (
	"fmt"
	"slices"
	"strings"

	"lectern/vm"
)

// This file is the guided display: a machine's state as a learner best sees it.

// Guide turns the guided display on.
func (d *Debugger) Guide() { d.guided = true }

// outline lists a frame's scopes with no groups in them. An editor opens only the
// first, so empty ones are left out, except a stack, which is about to fill.
func outline(m vm.Machine, frame int) []vm.Scope {
	scopes := m.Scopes(frame)
	if outliner, ok := m.(vm.Outliner); ok {
		scopes = outliner.Outline(frame)
	}
	var flat []vm.Scope
	for _, scope := range scopes {
		if len(scope.Vars) > 0 || scope.Name == "Stack" {
			flat = append(flat, vm.Scope{Name: scope.Name, Vars: flatten(scope.Vars)})
		}
	}
	slices.SortStableFunc(flat, func(a, b vm.Scope) int { return rank(a) - rank(b) })
	return flat
}

// rank puts the program's own scopes above the machine's.
func rank(scope vm.Scope) int {
	if IsOwn(scope.Name) {
		return 0
	}
	return 1
}

// IsOwn reports whether the scope of that name holds the program's own values.
func IsOwn(scope string) bool { return scope != "Registers" && scope != "Memory" }

// flatten replaces each group with its rows. The first of them tells whose they are.
func flatten(vars []vm.Var) []vm.Var {
	var rows []vm.Var
	for _, v := range vars {
		if v.Children == nil {
			rows = append(rows, v)
			continue
		}
		for i, row := range v.Children {
			if i == 0 {
				row.Note = strings.TrimSpace(fmt.Sprintf("%s ← %s, %s", row.Note, v.Name, v.Note))
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// inRole writes a value as its cell's role asks, if that differs from the plain way.
func (d *Debugger) inRole(item Item) (string, bool) {
	space := d.prog.Spaces[item.Cell.Space]
	memory := d.prog.Spaces[d.prog.Memory]
	n, _ := item.Value.Int64()
	switch item.Role {
	case vm.RoleAddress, vm.RoleReturn:
		if memory.Hex {
			return memory.Address(int(vm.Unsigned(n, space.Bits))), true
		}
		return brief(item.Value), true
	case vm.RoleInstruction:
		return fmt.Sprintf("0x%0*X", space.Bits/4, vm.Unsigned(n, space.Bits)), true
	case vm.RoleNumber:
		return brief(item.Value), true
	default:
		// Hex is noise on a machine whose users never write it.
		isSourceValue := item.Computed && d.prog.Compiled
		return brief(item.Value), isSourceValue || !memory.Hex
	}
}

// Arguments writes the arguments of a call, as in "(n = 3)". It is empty for none.
func (d *Debugger) Arguments(frame int) string {
	s := d.scope(d.Machine(), frame)
	var arguments []string
	for _, scope := range outline(s.Machine, frame) {
		for _, v := range scope.Vars {
			switch {
			case !v.Argument:
			case v.ByAddress:
				arguments = append(arguments, strings.TrimSpace(s.short(v)+" "+v.Note))
			default:
				arguments = append(arguments, v.Name+" = "+s.short(v))
			}
		}
	}
	if arguments == nil {
		return ""
	}
	return "(" + strings.Join(arguments, ", ") + ")"
}

// short is a variable's value with nothing added.
func (s scope) short(v vm.Var) string {
	if v.Len > 0 {
		return s.preview(v)
	}
	return brief(s.Machine.Get(v.Cell))
}

// asOutlined gives a variable the role that it has in the guided display.
func (d *Debugger) asOutlined(s scope, v vm.Var) vm.Var {
	if !d.guided {
		return v
	}
	for _, scope := range outline(s.Machine, s.Frame) {
		for _, shown := range scope.Vars {
			if shown.Name == v.Name && shown.Cell == v.Cell {
				v.Role = shown.Role
			}
		}
	}
	return v
}
