package lang

// A Graph lists the successors of each node.
type Graph [][]int

// Reach marks the nodes that a path leads to from any root, the roots included.
func (g Graph) Reach(roots ...int) []bool {
	reached := make([]bool, len(g))
	work := append([]int(nil), roots...)
	for len(work) > 0 {
		n := work[len(work)-1]
		if work = work[:len(work)-1]; n >= 0 && n < len(g) && !reached[n] {
			reached[n], work = true, append(work, g[n]...)
		}
	}
	return reached
}

// Reversed is the graph with every edge turned round.
func (g Graph) Reversed() Graph {
	back := make(Graph, len(g))
	for from, successors := range g {
		for _, to := range successors {
			if to >= 0 && to < len(g) {
				back[to] = append(back[to], from)
			}
		}
	}
	return back
}

// FadeUnreached reports each run of code that is not reached.
func (a *Analysis) FadeUnreached(reached []bool, span func(i int) Span) {
	for i := 0; i < len(reached); i++ {
		first := i
		for i < len(reached) && !reached[i] {
			i++
		}
		if i > first {
			a.Fade("unreachable", span(first).To(span(i-1)), "nothing leads to this code, so it never runs")
		}
	}
}
