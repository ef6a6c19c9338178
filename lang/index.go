package lang

import (
	"cmp"
	"slices"
	"sort"
	"sync"
)

// An index answers questions about an analysis without a scan for each. A part
// is built by the first question that needs it, so an edit pays for none.
type index struct {
	groupRefs sync.Once
	refsTo    map[*Symbol][]Ref

	nestProcedures sync.Once
	procedures     []*nested // by where their text starts
}

// A nested is a procedure, and the nearest earlier one that its text starts inside.
type nested struct {
	symbol *Symbol
	outer  *nested
}

// RefsTo lists the references to a symbol; the list is not to be changed. A
// language's Check may call it once it has added every reference.
func (a *Analysis) RefsTo(s *Symbol) []Ref {
	a.index.groupRefs.Do(func() {
		a.index.refsTo = make(map[*Symbol][]Ref, len(a.Symbols))
		for _, ref := range slices.Concat(a.Refs, a.testRefs) {
			a.index.refsTo[ref.Symbol] = append(a.index.refsTo[ref.Symbol], ref)
		}
	})
	return slices.Clip(a.index.refsTo[s])
}

// ProcedureAt finds the innermost procedure whose text holds an offset, or nil.
// A language's Check may call it once every procedure has its extent.
func (a *Analysis) ProcedureAt(offset int) *Symbol {
	a.index.nestProcedures.Do(func() { a.index.procedures = nest(a.Symbols) })
	procedures := a.index.procedures
	started := sort.Search(len(procedures), func(i int) bool { return procedures[i].symbol.Extent.Start > offset })
	if started == 0 {
		return nil
	}
	found := procedures[started-1].around(offset)
	if found == nil {
		return nil
	}
	return found.symbol
}

func nest(symbols []*Symbol) []*nested {
	var procedures []*nested
	for _, s := range symbols {
		if s.Kind == Procedure {
			procedures = append(procedures, &nested{symbol: s})
		}
	}
	slices.SortStableFunc(procedures, func(x, y *nested) int {
		return cmp.Compare(x.symbol.Extent.Start, y.symbol.Extent.Start)
	})
	var previous *nested
	for _, procedure := range procedures {
		procedure.outer = previous.around(procedure.symbol.Extent.Start)
		previous = procedure
	}
	return procedures
}

// around goes outwards to the first procedure that holds an offset, or gives nil.
func (n *nested) around(offset int) *nested {
	for n != nil && !n.symbol.Extent.Touches(offset) {
		n = n.outer
	}
	return n
}
