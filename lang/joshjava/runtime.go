package joshjava

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"lectern/vm/joshjava"
)

//go:embed runtime.mas
var runtimeSource string

// A part of the library is linked as a whole or not at all.
type part struct {
	lines []runtimeLine
}

type runtimeLine struct{ label, op, operand, comment string }

var runtimeParts = sync.OnceValue(func() []part {
	var parts []part
	for _, text := range strings.Split(runtimeSource, "/ == ")[1:] {
		var p part
		for _, line := range strings.Split(strings.TrimSpace(text), "\n")[1:] {
			code, comment, _ := strings.Cut(line, "/ ")
			words := strings.Fields(code)
			if len(words) == 0 || !strings.HasSuffix(words[0], ",") {
				words = slices.Insert(words, 0, "")
			}
			words = append(words, "", "")
			p.lines = append(p.lines, runtimeLine{strings.TrimSuffix(words[0], ","), words[1], words[2], strings.TrimSpace(comment)})
		}
		parts = append(parts, p)
	}
	return parts
})

// sharedCells are the words through which values pass to and from routines.
var sharedCells = []string{"Left", "Right", "Result", "Count", "From", "To", "Value"}

var traps = map[string]joshjava.Trap{
	"DivisionByZero": joshjava.ZeroDivisor, "IndexOutOfRange": joshjava.BadIndex, "StackOverflow": joshjava.StackOverflow,
}

// runtime gives a label of the library, which links the part that has it.
func (g *generator) runtime(name string) *cell {
	c := g.library[name]
	if c == nil {
		c = g.newCell(name)
		g.library[name] = c
	}
	return c
}

// linkRuntime adds the parts that are needed. A part needs only parts after it.
func (g *generator) linkRuntime() {
	for _, p := range runtimeParts() {
		if !slices.ContainsFunc(p.lines, func(l runtimeLine) bool { return g.library[l.label] != nil }) {
			continue
		}
		g.remark("")
		for _, l := range p.lines {
			g.linkLine(l)
		}
	}
}

func (g *generator) linkLine(l runtimeLine) {
	if l.label != "" {
		g.place(g.runtime(l.label))
	}
	if trap, ok := traps[l.label]; ok {
		g.layout.Traps[g.size] = trap
	}
	n, err := strconv.Atoi(strings.TrimPrefix(l.operand, "#"))
	switch {
	case l.op == "":
		g.remark(l.comment)
		return
	case strings.HasPrefix(l.operand, "#"):
		g.emit(l.op, g.constant(int16(n)))
	case l.operand == "" || err == nil:
		g.emitText(l.op, l.operand)
	case l.op == "LoadI":
		g.loadIndirect(g.runtime(l.operand))
	case l.op == "StoreI":
		g.storeIndirect(g.runtime(l.operand))
	default:
		g.emit(l.op, g.runtime(l.operand))
	}
	g.comment(l.comment)
}
