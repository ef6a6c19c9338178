package asm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/source"
	"lectern/vm"
)

func inLabel(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// Resolve reads the operands of every statement, and follows the targets.
func (l *Listing) Resolve() {
	if len(l.Statements) == 0 && !l.analysis.Failed() {
		l.analysis.Error("empty-program", source.At(0), "the program has no instructions yet")
	}
	addressesAreSure := !l.hasUnknownSize()
	for _, s := range l.Statements {
		if s.Form != nil && len(s.Operands) == len(s.Form.Operands) && !l.Free {
			for i := range s.Operands {
				s.Broken = !l.readOperand(s, i) || s.Broken
			}
		}
		if addr, kind := s.Target(); kind.IsCode() && addressesAreSure {
			l.follow(s, addr, kind)
		}
	}
	l.checkNumbering()
	if l.analysis.Failed() {
		l.warnDespiteErrors()
	}
}

func (l *Listing) readOperand(s *Statement, i int) bool {
	w, o := s.Operands[i], s.Form.Operands[i]
	if o.Kind == vm.Keyword {
		var names []string
		for _, c := range o.Choices {
			names = append(names, c.Name)
		}
		if s.Values[i] = int64(slices.Index(names, strings.ToUpper(w.Text))); s.Values[i] < 0 {
			l.analysis.Error("bad-operand", w.Span, "%s takes %s, not %s", s.Form.Name, words.OrList(names), w.Text).Suggest(w.Text, names)
			return false
		}
		l.analysis.Mark(w.Span, lang.Directive)
		return true
	}
	n, err := strconv.ParseInt(w.Text, 10, 64)
	switch isLabel := l.LabelPrefix != "" && strings.HasPrefix(w.Text, l.LabelPrefix) || l.LabelSuffix != "" && CheckLabel(nil, w.Text) == nil; {
	case isLabel && o.Kind.IsCode():
		return l.readLabel(s, i)
	case errors.Is(err, strconv.ErrSyntax):
		l.analysis.Error("bad-operand", w.Span, "%s is written as %s, and %s is not a whole number", s.Form.Name, l.Usage(s.Form), w.Text)
	case n < o.Min || n > o.Max:
		d := l.analysis.Error("bad-operand", w.Span, "%s is out of range: %s takes %d to %d here", w.Text, s.Form.Name, o.Min, o.Max)
		for _, f := range l.Forms { // one that differs by its last letter, as PUSHW from PUSHB
			if stem := s.Form.Name[:len(s.Form.Name)-1]; len(f.Operands) == 1 && strings.HasPrefix(f.Name, stem) && f.Operands[0].Name == o.Name && n >= f.Operands[0].Min && n <= f.Operands[0].Max {
				d.Fix("change it to "+f.Name, s.Name.Replace(f.Name))
			}
		}
	default:
		s.Values[i] = n
		l.analysis.Mark(w.Span, lang.Number)
		return true
	}
	return false
}

func roleOf(kind vm.OperandKind) lang.Role {
	if kind == vm.Callee {
		return lang.Calls
	}
	return lang.JumpsTo
}

func (l *Listing) readLabel(s *Statement, i int) bool {
	o := s.Form.Operands[i]
	_, name := s.Operands[i].Cut(0, len(l.LabelPrefix))
	label := l.Labels.Use(name, roleOf(o.Kind))
	if label == nil {
		if !l.strays[name.Text] {
			l.Labels.Undefined(name)
		}
		return false
	}
	if s.Values[i], s.labelled = int64(label.Addr), true; o.Kind == vm.Callee {
		label.Kind = lang.Procedure
	}
	if o.Kind == vm.Relative {
		if s.Values[i] -= int64(s.Next()); s.Values[i] < o.Min || s.Values[i] > o.Max {
			l.analysis.Error("bad-operand", name.Span, "%s is %d bytes away, and a branch reaches %d to %d; go by way of another branch", name.Text, s.Values[i], o.Min, o.Max)
			return false
		}
	}
	return true
}

// follow ties a target to its statement, or warns that it has none.
func (l *Listing) follow(s *Statement, addr int, kind vm.OperandKind) {
	operand, to := s.Operands[len(s.Operands)-1], l.At(addr)
	switch {
	case to == nil && (addr != l.Size || !l.FallsOff):
		l.analysis.Warn("bad-target", operand.Span, "this leads to the address %d, but the program has only the addresses 0 to %d", addr, l.Size-1)
	case to == nil || s.labelled:
	case to.Addr != addr:
		d := l.analysis.Warn("branch-into-instruction", operand.Span, "this leads into the middle of the %s on line %d, whose operand will run as an instruction",
			to.Form.Name, to.Line.Number).Note(to.Span(), "it lands inside this")
		for _, start := range []int{to.Addr, to.Next()} {
			if offset, o := int64(start-s.Next()), s.Form.Operands[0]; start < l.Size && offset >= o.Min && offset <= o.Max {
				d.Fix(fmt.Sprintf("branch by %d, to %s", offset, l.quote(l.At(start))), operand.Replace(fmt.Sprint(offset)))
			}
		}
	default:
		l.analysis.Refer(operand.Span, l.place(to, kind == vm.Callee), roleOf(kind))
	}
}

// place is the symbol for a statement's address.
func (l *Listing) place(s *Statement, called bool) *lang.Symbol {
	symbol := l.places[s.Addr]
	if symbol == nil {
		symbol = &lang.Symbol{Name: fmt.Sprint("address ", s.Addr), Span: s.Name.Span, Extent: s.Span(), Unnamed: true}
		if s.Index.Text != "" {
			symbol.Span = s.Index.Span
		}
		l.places[s.Addr] = l.analysis.Declare(symbol)
	}
	if called {
		symbol.Kind, symbol.Name = lang.Procedure, vm.Labels{}.Procedure(s.Addr)
	}
	return symbol
}

// quote is a statement's text on one line.
func (l *Listing) quote(s *Statement) string {
	if l.Free && s.Meaning != "" {
		return s.Meaning
	}
	return words.Clip(words.Squeeze(l.analysis.File.Slice(s.Span())))
}

// checkNumbering reports the first line whose number is not its address.
func (l *Listing) checkNumbering() {
	i := slices.IndexFunc(l.Statements, func(s *Statement) bool { return s.Index.Text != "" && indexOf(s.Index) != s.Addr })
	if i < 0 {
		return
	}
	s := l.Statements[i]
	d := l.analysis.Warn("misnumbered", s.Index.Span, "this line is numbered %d, but it is instruction %d; jumps go by position, not by these numbers", indexOf(s.Index), s.Addr)
	if d == nil {
		return
	}
	var lines, targets []source.Edit
	var numbered []*Statement
	for _, s := range l.Statements {
		switch text := fmt.Sprintf(l.Index, s.Addr); {
		case s.Index.Text == "":
			lines = append(lines, source.Edit{Span: source.Span{Start: s.Line.Code.Start, End: l.analysis.File.Trim(s.Line.Code).Start}, Text: text + " "})
			continue
		case indexOf(s.Index) != s.Addr:
			lines = append(lines, s.Index.Replace(text))
		}
		numbered = append(numbered, s)
	}
	// A target means the first line with its number, or with the next if that line has gone.
	slices.SortStableFunc(numbered, func(x, y *Statement) int { return indexOf(x.Index) - indexOf(y.Index) })
	for _, s := range l.Statements {
		addr, kind := s.Target()
		i, _ := slices.BinarySearchFunc(numbered, addr, func(s *Statement, addr int) int { return indexOf(s.Index) - addr })
		if kind.IsCode() && !s.labelled && addr > 0 && i < len(numbered) && numbered[i].Addr != addr {
			targets = append(targets, s.Operands[len(s.Operands)-1].Replace(fmt.Sprint(numbered[i].Addr)))
		}
	}
	if len(targets) > 0 {
		d.Fix("renumber the lines and their targets", slices.Concat(lines, targets)...)
	}
	d.Fix("renumber the lines alone", lines...)
}
