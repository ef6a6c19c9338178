package joshjava

import (
	"fmt"
	"strings"
	"unicode"

	"lectern/lang/charset"
)

// A cell is a word of code or data that has a label.
type cell struct {
	name     string
	addr     int
	used     bool
	constant bool
	same     *cell // the cell whose label it shares, if another was placed there first
}

func (c *cell) label() string {
	if c.same != nil {
		return c.same.name
	}
	return c.name
}

// A line of assembly. One with no op is a comment, or blank.
type line struct {
	label, target *cell
	op, operand   string
	comment       string
	source        int // the line that it comes from, or 0
}

// An emitter collects assembly, and tracks what AC holds.
type emitter struct {
	lines  []line
	size   int // in words, which is also the next address
	source int // the source line of what is being emitted
	names  map[string]int
	label  *cell // waiting for the next word
	// acc is the cell whose value is in AC, or nil.
	acc *cell
	// reachable is false after a jump, until the next label.
	reachable bool
}

// reserved are the labels that crash MARIE.js or that it misreads.
var reserved = set(`constructor toString valueOf hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString
	__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`)

// newCell makes a cell with a label of plain ASCII that no other has.
func (e *emitter) newCell(stem string) *cell {
	stem = strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return '_'
		}
		return r
	}, stem[:min(len(stem), 60)])
	name := stem
	for e.names[name] > 0 || reserved[name] {
		e.names[stem] = max(e.names[stem], 1) + 1
		name = fmt.Sprintf("%s_%d", stem, e.names[stem])
	}
	e.names[name] = 1
	return &cell{name: name}
}

// place puts a label on the next word.
func (e *emitter) place(c *cell) {
	if c.addr, e.acc, e.reachable = e.size, nil, true; e.label == nil {
		e.label = c
	} else {
		c.same = e.label
	}
}

// land places a label that only earlier jumps lead to, if any does.
func (e *emitter) land(c *cell) {
	if c.used {
		e.place(c)
	}
}

func (e *emitter) add(l line) {
	l.label, l.source = e.label, e.source
	e.lines, e.size, e.label = append(e.lines, l), e.size+1, nil
	switch l.op {
	case "Load":
		e.acc = l.target
	case "Store":
		if e.acc == nil || !e.acc.constant {
			e.acc = l.target
		}
	case "Skipcond", "Output", "Jump":
	default:
		e.acc = nil
	}
}

func (e *emitter) remark(text string) {
	e.lines = append(e.lines, line{comment: text, source: e.source})
}

// comment explains the last word.
func (e *emitter) comment(text string) {
	if text != "" {
		e.lines[len(e.lines)-1].comment = text
	}
}

// render writes the text, and gives the source line of each of its lines.
func (e *emitter) render() (string, []int) {
	const widest = 24
	width := 8
	for _, l := range e.lines {
		if l.label != nil && len(l.label.name)+2 <= widest {
			width = max(width, len(l.label.name)+2)
		}
	}
	var b strings.Builder
	sources := make([]int, len(e.lines))
	for i, l := range e.lines {
		start := b.Len()
		put := func(column int, text string) {
			if text != "" {
				b.WriteString(strings.Repeat(" ", max(column-(b.Len()-start), min(column, 1))))
				b.WriteString(text)
			}
		}
		if l.label != nil {
			put(0, l.label.name+",")
		}
		if l.target != nil {
			l.operand = l.target.label()
		}
		put(width, l.op)
		put(width+9, l.operand)
		if l.comment != "" {
			put(min(len(l.op), 1)*(2*width+9), "/ "+plainComment(l.comment))
		}
		b.WriteByte('\n')
		sources[i] = l.source
	}
	return b.String(), sources
}

// plainComment makes a user's text safe to stand in a comment.
func plainComment(text string) string {
	const most = 160
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "..."
	}
	return strings.Map(func(r rune) rune {
		if charset.IsBlank(r) || !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}
