// Package graph finds what can be reached in a program's flow of control.
package graph

// A Graph lists the successors of each node.
type Graph [][]int

func (g Graph) has(node int) bool { return 0 <= node && node < len(g) }

// Reach marks the nodes that a path leads to from any root, the roots included.
func (g Graph) Reach(roots ...int) []bool {
	reached := make([]bool, len(g))
	work := append([]int(nil), roots...)
	for len(work) > 0 {
		n := work[len(work)-1]
		work = work[:len(work)-1]
		if g.has(n) && !reached[n] {
			reached[n] = true
			work = append(work, g[n]...)
		}
	}
	return reached
}

// Reversed is the graph with every edge turned round.
func (g Graph) Reversed() Graph {
	back := make(Graph, len(g))
	for from, successors := range g {
		for _, to := range successors {
			if g.has(to) {
				back[to] = append(back[to], from)
			}
		}
	}
	return back
}

// DepthFirst visits once each node that a path leads to from root. The nodes that
// have been entered and not yet left are always such a path.
func (g Graph) DepthFirst(root int, enter, leave func(node int)) {
	type step struct{ node, edgesTried int }
	path := make([]step, 0, len(g))
	seen := make([]bool, len(g))
	visit := func(node int) {
		if g.has(node) && !seen[node] {
			seen[node] = true
			enter(node)
			path = append(path, step{node: node})
		}
	}
	visit(root)
	for len(path) > 0 {
		last := &path[len(path)-1]
		untried := g[last.node][last.edgesTried:]
		if len(untried) == 0 {
			leave(last.node)
			path = path[:len(path)-1]
			continue
		}
		last.edgesTried++
		visit(untried[0])
	}
}
