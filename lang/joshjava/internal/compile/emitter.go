package compile

import (
	"fmt"
	"strings"
	"unicode"
)

// A cell is a word of code or data that has a label.
type cell struct {
	name     string
	addr     int // once it is placed
	used     bool
	constant bool
	alias    *cell // the cell whose label it shares, if another was placed there first
}

func (c *cell) label() string {
	if c.alias != nil {
		return c.alias.name
	}
	return c.name
}

// A line of assembly. One with no op is a comment, or blank.
type line struct {
	label      *cell
	op         string
	target     *cell  // the operand, if it is a label
	operand    string // otherwise
	comment    string
	sourceLine int // the one that it comes from, or 0
}

// An emitter collects assembly, and tracks what AC holds.
type emitter struct {
	lines      []line
	size       int            // in words, which is also the next address
	sourceLine int            // of what is being emitted
	names      map[string]int // the labels in use, each with the last suffix tried on it
	nextLabel  *cell          // waiting for the next word

	acc       *cell // the cell whose value is in AC, or nil
	reachable bool  // false after a jump, until the next label
}

// reserved are the labels that crash MARIE.js or that it misreads.
var reserved = map[string]bool{
	"constructor": true, "toString": true, "valueOf": true, "hasOwnProperty": true,
	"isPrototypeOf": true, "propertyIsEnumerable": true, "toLocaleString": true, "__proto__": true,
	"__defineGetter__": true, "__defineSetter__": true, "__lookupGetter__": true, "__lookupSetter__": true,
}

// newCell makes a cell with a label of plain ASCII that no other has.
func (e *emitter) newCell(stem string) *cell {
	const longest = 60
	stem = strings.Map(asciiOnly, stem[:min(len(stem), longest)])
	name := stem
	for e.names[name] > 0 || reserved[name] {
		e.names[stem] = max(e.names[stem], 1) + 1
		name = fmt.Sprintf("%s_%d", stem, e.names[stem])
	}
	e.names[name] = 1
	return &cell{name: name}
}

func asciiOnly(r rune) rune {
	if r > unicode.MaxASCII {
		return '_'
	}
	return r
}

// place puts a label on the next word. A jump may arrive there with anything in AC.
func (e *emitter) place(c *cell) {
	c.addr = e.size
	e.acc = nil
	e.reachable = true
	if e.nextLabel == nil {
		e.nextLabel = c
	} else {
		c.alias = e.nextLabel
	}
}

// land places a label that only earlier jumps lead to, if any does.
func (e *emitter) land(c *cell) {
	if c.used {
		e.place(c)
	}
}

// add appends a word, and follows what it does to AC.
func (e *emitter) add(word line) {
	word.label = e.nextLabel
	word.sourceLine = e.sourceLine
	e.lines = append(e.lines, word)
	e.nextLabel = nil
	e.size++

	switch word.op {
	case "Load":
		e.acc = word.target
	case "Store":
		// AC now equals two cells. A constant is the better one to remember.
		holdsConstant := e.acc != nil && e.acc.constant
		if !holdsConstant {
			e.acc = word.target
		}
	case "Skipcond", "Output", "Jump": // these leave AC alone
	default:
		e.acc = nil
	}
}

// remark adds a line that is only a comment, or a blank one.
func (e *emitter) remark(text string) {
	e.lines = append(e.lines, line{comment: text, sourceLine: e.sourceLine})
}

// comment explains the last word.
func (e *emitter) comment(text string) {
	if text != "" {
		e.lines[len(e.lines)-1].comment = text
	}
}
