package asm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lectern/lang"
	"lectern/lang/source"
	"lectern/vm"
)

// MaxStatements is the most instructions of a listing.
const MaxStatements = 100_000

// A Syntax is how a stack machine's listing is written. A line has this form:
//
//	[number] [label] NAME [operand [,] operand]
type Syntax struct {
	Forms   []vm.Form
	Aliases map[string]string // other spellings of names, in upper case
	// Index is the format of a line's number, or empty if lines have none.
	Index string
	// A label has LabelPrefix before it wherever it stands, or else LabelSuffix
	// after it where it is declared. With neither there are no labels.
	LabelPrefix, LabelSuffix string
	Separator                string // between operands, when formatted
	Ending                   string // the instruction that ends a program
	// FallsOff is set if running past the last instruction is a proper end.
	FallsOff bool
}

// A Statement is one instruction of a listing.
type Statement struct {
	Line               Line
	Index, Label, Name Word
	Operands           []Word
	Op                 int
	Form               *vm.Form // nil if the name is unknown
	Values             [2]int64
	Addr               int
	Broken             bool   // whether it has an error
	Meaning            string // an inlay hint, in place of the usual one

	labelled bool // whether its target is written as a label
}

// Span is the name and the operands.
func (s *Statement) Span() source.Span {
	if n := len(s.Operands); n > 0 {
		return s.Name.To(s.Operands[n-1].Span)
	}
	return s.Name.Span
}

// Next is the address after the statement.
func (s *Statement) Next() int {
	if s.Form == nil {
		return s.Addr + 1
	}
	return s.Addr + s.Form.Size()
}

// Target gives the address that the statement jumps to or calls, and the kind
// of the operand that says so. That operand is the last.
func (s *Statement) Target() (int, vm.OperandKind) {
	if s.Broken || s.Form == nil || len(s.Operands) == 0 {
		return 0, vm.Number
	}
	last := len(s.Operands) - 1
	if kind := s.Form.Operands[last].Kind; kind != vm.Relative {
		return int(s.Values[last]), kind
	}
	return s.Next() + int(s.Values[last]), vm.Relative
}

// A Listing is an assembled file of such lines. It is also the file's assistant.
type Listing struct {
	Syntax
	Statements []*Statement
	Labels     *Labels
	Size       int // in code addresses
	Entry      int // where a run starts
	// Free is set where statements do not have a line each. They are then
	// neither completed nor formatted.
	Free bool

	analysis *lang.Analysis
	places   map[int]*lang.Symbol // the targets that are known by number
	strays   map[string]bool      // the unknown names, any of which may be meant as a label
}

// NewListing makes an empty listing, and a's assistant.
func NewListing(a *lang.Analysis, syntax Syntax) *Listing {
	l := &Listing{Syntax: syntax, Labels: NewLabels(a), analysis: a, places: map[int]*lang.Symbol{}, strays: map[string]bool{}}
	l.Labels.FoldCase, a.Assistant = syntax.LabelPrefix != "", l
	return l
}

// Add gives a statement the next address. It fails, with an error, past the limit.
func (l *Listing) Add(s *Statement) bool {
	if len(l.Statements) == MaxStatements {
		l.analysis.Error("program-too-large", s.Span(), "a program has at most %d instructions", MaxStatements)
		return false
	}
	s.Addr = l.Size
	l.Statements, l.Size = append(l.Statements, s), s.Next()
	return true
}

// Read adds the statement of a line. It returns false when reading on is no use.
func (l *Listing) Read(line Line) bool {
	s := &Statement{Line: line}
	var buf [8]Word
	words := l.readPrefix(s, FirstWords(buf[:0], l.analysis.File, line.Code, ","))
	words = l.readUnmarkedLabel(s, words)
	if s.Label.Text != "" {
		l.define(s)
	}
	if len(words) > 0 && s.Index.Text == "" && l.readForeignComment(words[0]) {
		return !l.analysis.Overwhelmed()
	}
	if len(words) == 0 {
		if s.Label.Text == "" {
			l.analysis.Error("unknown-instruction", l.analysis.File.Trim(line.Code), "this line has no instruction")
		}
		return len(l.Labels.All) <= MaxStatements && !l.analysis.Overwhelmed()
	}
	s.Name, s.Operands = words[0], slices.Clone(words[1:])
	if s.Op = l.lookUp(s.Name.Text); s.Op < 0 {
		s.Broken = true
		l.explainUnknown(s)
	} else {
		s.Form = &l.Forms[s.Op]
		l.analysis.Mark(s.Name.Span, lang.Keyword)
		l.countOperands(s)
	}
	return l.Add(s) && !l.analysis.Overwhelmed()
}

// readPrefix takes the number and the label off a line's words.
func (l *Listing) readPrefix(s *Statement, words []Word) []Word {
	if len(words) > 0 && l.Index != "" {
		if end := strings.IndexAny(words[0].Text, "):") + 1; end > 0 && end < len(words[0].Text) {
			if index, rest := words[0].Cut(end, 0); indexOf(index) >= 0 {
				words = slices.Concat([]Word{index, rest}, words[1:])
			}
		}
		if indexOf(words[0]) >= 0 {
			s.Index, words = words[0], words[1:]
		}
	}
	switch {
	case len(words) == 0:
	case l.LabelPrefix != "" && len(words[0].Text) > len(l.LabelPrefix) && strings.HasPrefix(words[0].Text, l.LabelPrefix):
		_, s.Label = words[0].Cut(0, len(l.LabelPrefix))
		words = words[1:]
	case l.LabelSuffix != "" && strings.Index(words[0].Text, l.LabelSuffix) > 0:
		if s.Label, words[0] = words[0].Cut(strings.Index(words[0].Text, l.LabelSuffix), len(l.LabelSuffix)); words[0].Text == "" {
			words = words[1:]
		}
	}
	return words
}

// indexOf reads a line's number, as 7, 7: or (7), or gives -1.
func indexOf(w Word) int {
	text := strings.TrimSuffix(w.Text, ":")
	if inner, ok := strings.CutPrefix(text, "("); ok {
		text = strings.TrimSuffix(inner, ")")
	}
	if n, err := strconv.ParseUint(text, 10, 31); err == nil {
		return int(n)
	}
	return -1
}

// CheckLabel implements [lang.Language.CheckName].
func CheckLabel(_ *lang.Symbol, name string) error {
	if name == "" || name[0] >= '0' && name[0] <= '9' || strings.TrimLeftFunc(name, inLabel) != "" {
		return errors.New("a label is letters, digits and _, and does not start with a digit")
	}
	return nil
}

func (l *Listing) define(s *Statement) {
	if err := CheckLabel(nil, s.Label.Text); err != nil && l.LabelPrefix == "" {
		s.Broken = true
		l.analysis.Error("bad-label", s.Label.Span, "%v", err)
	}
	if label := l.Labels.Define(s.Label, l.Size, lang.Label, l.analysis.File.Trim(s.Line.Code)); label != nil {
		label.Detail = fmt.Sprint("address ", l.Size)
	}
}

func (l *Listing) lookUp(name string) int {
	for alias, proper := range l.Aliases {
		if strings.EqualFold(alias, name) {
			name = proper
		}
	}
	return slices.IndexFunc(l.Forms, func(f vm.Form) bool { return strings.EqualFold(f.Name, name) })
}

// Usage is an instruction with the names of its operands.
func (x Syntax) Usage(f *vm.Form) string {
	var names []string
	for _, o := range f.Operands {
		names = append(names, o.Name)
	}
	return strings.TrimSpace(f.Name + " " + strings.Join(names, x.Separator))
}

// Reference implements [lang.Language.Reference].
func (x Syntax) Reference() [][]string {
	rows := [][]string{{"Opcode", "Instruction", "What it does"}}
	for op, f := range x.Forms {
		if f.Name != "" {
			rows = append(rows, []string{fmt.Sprint(op), "`" + x.Usage(&f) + "`", f.Summary})
		}
	}
	return rows
}

func (l *Listing) countOperands(s *Statement) {
	want, have := s.Form.Operands, len(s.Operands)
	if have == len(want) {
		return
	}
	s.Broken = true
	if have > len(want) {
		extra := source.Span{Start: s.Operands[len(want)].Start, End: l.analysis.File.Trim(s.Line.Code).End}
		s.Operands = s.Operands[:len(want)]
		l.analysis.Error("extra-operand", extra, "%s is written as %s; a comment starts with %s", s.Form.Name, l.Usage(s.Form), l.analysis.Language.Comments[0]).
			Fix("make it a comment", source.Insert(extra.Start, l.analysis.Language.Comments[0]+" "))
		return
	}
	d := l.analysis.Error("missing-operand", s.Span(), "an operand is missing: %s is written as %s", s.Form.Name, l.Usage(s.Form))
	missing := want[:len(want)-have]
	if have > 0 && s.Operands[0].Text == "0" { // that is the unused one, so the last is missing
		missing = want[have:]
	}
	if !slices.ContainsFunc(missing, func(o vm.Operand) bool { return o.Kind != vm.Unused }) {
		d.Fix("add the 0", source.Insert(s.Name.End, strings.Repeat(" 0", len(missing))))
	}
}

// At finds the statement that holds a code address, or gives nil.
func (l *Listing) At(addr int) *Statement {
	i, found := slices.BinarySearchFunc(l.Statements, addr, func(s *Statement, addr int) int {
		if addr >= s.Next() {
			return -1
		}
		return max(0, s.Addr-addr)
	})
	if !found {
		return nil
	}
	return l.Statements[i]
}

// Names gives the machine the labels.
func (l *Listing) Names() vm.Labels {
	names := vm.Labels{Addrs: map[string]int{}, Names: map[int]string{}}
	for _, label := range l.Labels.All {
		if label.Addr < l.Size {
			names.Addrs[label.Name], names.Names[label.Addr] = label.Addr, label.Name
		}
	}
	return names
}

// Code is the listing for a machine that has one instruction at each address.
func (l *Listing) Code() *vm.Code {
	code := &vm.Code{Forms: l.Forms, Separator: l.Separator, Labels: l.Names()}
	for _, s := range l.Statements {
		code.Ops = append(code.Ops, vm.Op{Code: uint8(s.Op), Pops: uint8(s.Form.Pops), Pushes: uint8(s.Form.Pushes), X: int32(s.Values[0]), Y: int32(s.Values[1])})
		code.Sites = append(code.Sites, l.analysis.Site(s.Addr, s.Name.Start, true))
	}
	return code
}
