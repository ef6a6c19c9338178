package exp1

import (
	"slices"
	"strings"

	"lectern/lang/internal/graph"
	"lectern/lang/source"
	"lectern/vm/exp1"
)

// graph has a node for each statement, and one more for the end.
func (p *program) graph() graph.Graph {
	end := len(p.statements)
	g := make(graph.Graph, end+1)
	for i, s := range p.statements {
		conditional := s.kind == exp1.JumpIfTrue || s.kind == exp1.JumpIfFalse
		fixed := conditional && s.value.left == nil && !s.value.isName()
		taken := fixed && (strings.Trim(s.value.word.Text, "0") != "") == (s.kind == exp1.JumpIfTrue)
		switch {
		case s.kind == exp1.Stop:
			g[i] = []int{end}
		case s.kind == exp1.Jump || taken:
			g[i] = []int{s.to.Addr}
		case conditional && !fixed:
			g[i] = []int{i + 1, s.to.Addr}
		default:
			g[i] = []int{i + 1}
		}
	}
	return g
}

func (p *program) checkFlow() {
	g := p.graph()
	reached := g.Reach(0)
	p.analysis.FadeUnreached(reached[:len(p.statements)], func(i int) source.Span { return p.statements[i].Span })
	p.labels.FadeUnused(0)
	for _, v := range p.variables {
		if !v.read {
			p.analysis.Fade("unused-variable", v.Span, "the variable %s is never read", v.Name)
		}
	}
	p.checkUnset(g, reached)
	p.checkEndless(g, reached)
}

// checkEndless warns of each loop from which no path leads to the end. One
// that reads input ends with the input.
func (p *program) checkEndless(g graph.Graph, reached []bool) {
	const most = 10
	exits := []int{len(p.statements)}
	for i, s := range p.statements {
		if s.kind == exp1.Input {
			exits = append(exits, i)
		}
	}
	back, warned := g.Reversed(), 0
	leaves := back.Reach(exits...)
	for i, s := range slices.Backward(p.statements) {
		if !reached[i] || leaves[i] || s.to == nil || s.to.Addr > i || warned == most {
			continue
		}
		if warned++; g.Reach(g[i]...)[i] {
			p.analysis.Warn("endless-loop", s.Span, "this loop has no way out: nothing after %s leads to stop or to the end", s.target.Text)
			exits = append(exits, i)
			leaves = back.Reach(exits...)
		}
	}
}

// checkUnset warns of a read that no store can come before. It follows 64
// variables at a time, and in a huge program only the first of them.
func (p *program) checkUnset(g graph.Graph, reached []bool) {
	const budget = 2_000_000
	var names []string
	for _, v := range p.variables {
		if v.stored {
			names = append(names, v.Name)
		}
	}
	warned := map[*variable]bool{}
	for first := 0; first == 0 || first < len(names) && first/64*len(g) < budget; first += 64 {
		set := p.maybeSet(g, reached, first)
		for i, s := range p.statements {
			s.value.walk(func(n *node) {
				if !reached[i] || !n.isName() {
					return
				}
				v := p.named[n.word.Text]
				if bit := int(v.slot) - first; warned[v] || v.stored && (bit < 0 || bit >= 64 || set[i]>>bit&1 != 0) {
					return
				}
				warned[v] = true
				d := p.analysis.Warn("unset-variable", n.word.Span, "nothing has been stored in %s yet, so it is 0 here", v.Name)
				if !v.stored {
					d.Suggest(v.Name, names)
				}
				start := p.statements[0]
				d.Fix("set "+v.Name+" to 0 at the start", source.Insert(start.begin(), "store "+v.Name+" 0;"+p.analysis.File.Newline()+p.analysis.File.Indent(start.begin())))
			})
		}
	}
}

// begin is the offset of a statement with its label.
func (s *statement) begin() int {
	if s.label.Text != "" {
		return s.label.Start
	}
	return s.Start
}

// maybeSet gives, before each statement, a bit for each of the 64 variables
// from first on that some path has stored.
func (p *program) maybeSet(g graph.Graph, reached []bool, first int) []uint64 {
	set := make([]uint64, len(g))
	var work []int
	for i := range slices.Backward(p.statements) {
		if reached[i] {
			work = append(work, i)
		}
	}
	for len(work) > 0 {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		after := set[i]
		if v := p.named[p.statements[i].name.Text]; v != nil && int(v.slot) >= first {
			after |= 1 << (int(v.slot) - first)
		}
		for _, next := range g[i] {
			if next < len(p.statements) && after&^set[next] != 0 {
				set[next] |= after
				work = append(work, next)
			}
		}
	}
	return set
}
