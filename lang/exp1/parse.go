package exp1

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lectern/lang"
	"lectern/lang/charset"
	"lectern/lang/diag"
	"lectern/lang/internal/asm"
	"lectern/lang/source"
	"lectern/vm/exp1"
)

// A node is a name, a number, or an operator with its operands.
type node struct {
	word        asm.Word
	span        source.Span // with any parentheses
	left, right *node       // an operator with one operand has only left
	variable    *variable   // what a name reads
	enclosed    bool
}

func (n *node) isName() bool { return n.left == nil && !isDigit(rune(n.word.Text[0])) }

func (n *node) isNumber() bool { return n.left == nil && !n.isName() }

// walk visits a node, and then those below it.
func (n *node) walk(visit func(*node)) {
	if n != nil {
		visit(n)
		n.left.walk(visit)
		n.right.walk(visit)
	}
}

type statement struct {
	source.Span                  // from the keyword to the ;
	label, keyword, name, target asm.Word
	kind                         exp1.Kind
	value                        *node
	broken                       bool
	to                           *asm.Label
	sets                         *variable // what name stands for
}

// begin is the offset of a statement with its label.
func (s *statement) begin() int {
	if s.label.Text != "" {
		return s.label.Start
	}
	return s.Start
}

// A parser recovers at ; and at a keyword.
type parser struct {
	*program
	token   asm.Word // empty at the end
	last    asm.Word
	depth   int
	current *statement
	// minuses are those of the statement that took two operands, outside parentheses of their own.
	minuses []*node
}

// mostStatements bounds the memory that one file takes.
const mostStatements = 200_000

// Program = { [ name ":" ] Statement ";" } .
func (p *program) parse() {
	ps := &parser{program: p}
	p.statements = make([]*statement, 0, min(p.analysis.File.Lines(), mostStatements))
	p.strays = map[string]bool{}
	ps.advance()
	for ps.token.Text != "" && !p.analysis.Overwhelmed() {
		if len(p.statements) == mostStatements {
			p.analysis.Error("program-too-large", ps.token.Span, "a program can have at most %d statements", mostStatements)
			return
		}
		ps.current = &statement{kind: exp1.Noop}
		ps.minuses = nil
		ps.statement()
		ps.current.End = max(ps.current.Start, ps.last.End)
		p.statements = append(p.statements, ps.current)
	}
}

func (p *parser) advance() asm.Word {
	f := p.analysis.File
	p.last = p.token
	rest := strings.TrimLeftFunc(f.Text[p.token.End:], charset.IsBlank)
	for strings.HasPrefix(rest, "#") {
		comment := source.Span{Start: len(f.Text) - len(rest)}
		comment.End = f.LineSpan(f.Line(comment.Start)).End
		p.analysis.Mark(comment, lang.Comment)
		rest = strings.TrimLeftFunc(f.Text[comment.End:], charset.IsBlank)
	}
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case isDigit(r):
		size = len(rest) - len(strings.TrimLeftFunc(rest, isDigit))
	case inName(r):
		size = len(rest) - len(strings.TrimLeftFunc(rest, inName))
	case len(rest) > 1 && slices.Contains([]string{"==", "=<", "<=", ">=", "!="}, rest[:2]):
		size = 2
	}
	start := len(f.Text) - len(rest)
	if r == '%' {
		p.noteSuccessor(asm.WordOf(f, source.Span{Start: start, End: start + min(len(rest), len("%rvx"))}))
	}
	p.token = asm.WordOf(f, source.Span{Start: start, End: start + size})
	return p.last
}

func (p *parser) atKeyword() bool {
	_, ok := kinds[p.token.Text]
	return ok
}

func (p *parser) atWord() bool { return p.token.Text != "" && inName(rune(p.token.Text[0])) }

func (p *parser) atName() bool {
	return p.atWord() && !isDigit(rune(p.token.Text[0])) && !p.atKeyword()
}

func (p *parser) atLabel() bool {
	return p.atName() && strings.HasPrefix(strings.TrimLeftFunc(p.analysis.File.Text[p.token.End:], charset.IsBlank), ":")
}

func (p *parser) atExpression() bool {
	_, isOperator := operators[p.token.Text]
	return isOperator || p.token.Text == "(" || p.token.Text == "=" || p.atWord() && !p.atKeyword() && !p.atLabel()
}

// fail reports the first error of a statement.
func (p *parser) fail(code string, span source.Span, format string, args ...any) *diag.Diagnostic {
	if p.current.broken {
		return nil
	}
	p.current.broken = true
	return p.analysis.Error(code, span, format, args...)
}

func (p *parser) statement() {
	s := p.current
	for p.atLabel() {
		if s.label.Text != "" {
			p.fail("syntax", p.token.Span, "a statement can have only one label, and this one already has %s", s.label.Text).
				SafeFix("give "+s.label.Text+" a noop of its own", source.Insert(p.last.End, " noop;"))
			s.Start = p.last.End
			return
		}
		s.label = p.advance()
		p.advance()
	}
	s.Start = p.token.Start
	switch {
	case p.atKeyword():
		p.operands()
	case p.token.Text == "":
		s.Start = p.last.End
		p.fail("syntax", s.label.Span, "the label %s needs a statement after it", s.label.Text).SafeFix("add noop", source.Insert(p.last.End, " noop;"))
	case p.token.Text == ";":
		p.fail("syntax", p.token.Span, "there is no statement before this ;").Fix("remove it", p.token.Replace(""))
	default:
		p.unknownStart()
	}
	p.end()
}

func (p *parser) operands() {
	s := p.current
	s.keyword = p.advance()
	s.kind = kinds[s.keyword.Text]
	p.analysis.Mark(s.keyword.Span, lang.Keyword)
	p.noteSpelling(s.keyword)
	for _, operand := range exp1.Keywords[s.kind].Operands {
		switch {
		case s.broken:
		case operand == "expression":
			s.value = p.expression()
		case !p.atName() || p.atLabel():
			p.missing("a "+operand, s.keyword, operand == "label")
		case operand == "label":
			s.target = p.advance()
		default:
			s.name = p.advance()
		}
	}
}

// end takes the ;, and whatever is wrongly before it.
func (p *parser) end() {
	atNext := func() bool { return p.token.Text == "" || p.atKeyword() || p.atLabel() }
	switch {
	case p.token.Text == ";":
	case atNext() || !p.current.broken && p.atName() && p.analysis.File.Line(p.token.Start) > p.analysis.File.Line(p.last.Start):
		p.fail("missing-semicolon", p.last.Span, "this statement needs a ; at its end").
			Offer(diag.Fix{Title: "insert ;", Edits: []source.Edit{source.Insert(p.last.End, ";")}, Safe: atNext()})
		return
	default:
		p.unexpected("the statement should end with ; before %s")
	}
	for !atNext() {
		if p.advance().Text == ";" {
			return
		}
	}
}

func (p *parser) unexpected(format string) {
	switch _, isOperator := operators[p.token.Text]; {
	case isOperator:
		p.fail("syntax", p.token.Span, "an operator comes before its operands, as in %s a b", p.token.Text)
	case p.token.Text == ".":
		p.fail("syntax", p.token.Span, "numbers are whole, so they have no point")
	default:
		p.fail("syntax", p.token.Span, format, p.token.Text)
	}
}

// missing reports a lacking operand. With blame, a minus may have taken it.
func (p *parser) missing(what string, owner asm.Word, blame bool) {
	minuses := slices.DeleteFunc(p.minuses, func(n *node) bool { return n.enclosed })
	switch text := p.token.Text; {
	case slices.Contains([]string{"<", ">", ">=", "!="}, text):
		p.fail("syntax", p.token.Span, "there is no operator %s; build it from =<, == and !", text)
	case text != "" && text != ";" && text != ")" && !p.atKeyword() && !p.atLabel():
		p.fail("syntax", p.token.Span, "%s needs %s here, not %s", owner.Text, what, text)
	case blame && len(minuses) > 0:
		n := minuses[max(0, slices.IndexFunc(minuses, (*node).looksNegative))]
		p.fail("swallowed-operand", n.word.Span, "this minus takes %s as a second operand, so %s lacks %s; to negate, write (%s)",
			p.analysis.File.Slice(n.right.span), owner.Text, what, p.analysis.File.Slice(n.word.To(n.left.span))).Offer(enclose(n))
	default:
		p.fail("syntax", owner.Span, "%s needs %s", owner.Text, what)
	}
}

// looksNegative reports whether a subtraction is written like a negative number.
func (n *node) looksNegative() bool {
	return n.word.Text == "-" && n.right != nil && !n.enclosed && n.word.End == n.left.span.Start
}

func enclose(minus *node) diag.Fix {
	return diag.Fix{Title: "put the negation in parentheses", Edits: []source.Edit{source.Insert(minus.word.Start, "("), source.Insert(minus.left.span.End, ")")}}
}

var operators = map[string]struct {
	operator exp1.Operator
	infix    string
	level    int
}{
	"==": {exp1.Equal, "==", 1}, "=<": {exp1.AtMost, "<=", 1}, "<=": {exp1.AtMost, "<=", 1},
	"+": {exp1.Add, "+", 2}, "-": {exp1.Subtract, "-", 2}, "*": {exp1.Multiply, "*", 3}, "/": {exp1.Divide, "/", 3},
	"!": {exp1.Not, "!", 4},
}

// expression gives nil after an error.
//
// Expression = number | name | "(" Expression ")" | "!" Expression | "-" Expression [ Expression ] | operator Expression Expression .
func (p *parser) expression() *node {
	defer func() { p.depth-- }()
	if p.depth++; p.depth > lang.MaxNesting+1 {
		p.fail("too-deep", p.token.Span, "this is nested more than %d deep", lang.MaxNesting)
		return nil
	}
	if !p.atExpression() {
		p.missing("an expression", p.last, false)
		return nil
	}
	n := &node{word: p.advance(), span: p.last.Span}
	switch text := n.word.Text; {
	case text == "(":
		return p.enclosed(n.word)
	case text == "=":
		p.fail("single-equals", n.word.Span, "equality is written ==, and store needs no =").
			Fix("change it to ==", n.word.Replace("=="))
		return nil
	case isDigit(rune(text[0])):
		p.analysis.Mark(n.span, lang.Number)
	case !inName(rune(text[0])):
		return p.operation(n)
	}
	return n
}

func (p *parser) enclosed(open asm.Word) *node {
	outer := len(p.minuses)
	n := p.expression()
	switch {
	case n == nil:
		return nil
	case p.token.Text == ")":
		p.minuses, n.enclosed, n.span = p.minuses[:outer], true, open.To(p.advance().Span)
		return n
	case p.token.Text == ";" || p.token.Text == "":
		p.fail("syntax", open.Span, "this ( is never closed").Fix("insert )", source.Insert(p.last.End, ")"))
	default:
		p.unexpected("parentheses hold one expression, so ) should come before %s")
	}
	return nil
}

func (p *parser) operation(n *node) *node {
	p.analysis.Mark(n.span, lang.Operator)
	p.noteSpelling(n.word)
	if n.left = p.expression(); n.left == nil {
		return nil
	}
	switch text := n.word.Text; {
	case text == "-" && !p.atExpression() && n.left.looksNegative():
		p.analysis.Warn("greedy-minus", n.left.word.Span, "this minus takes both %s and %s, so the whole means %s",
			p.analysis.File.Slice(n.left.left.span), p.analysis.File.Slice(n.left.right.span), n.infix()).Offer(enclose(n.left))
	case text == "!" || text == "-" && !p.atExpression():
	case !p.atExpression():
		p.missing("a second operand", n.word, true)
		return nil
	default:
		if n.right = p.expression(); n.right == nil {
			return nil
		} else if text == "-" {
			p.minuses = append(p.minuses, n)
		}
	}
	n.span.End = p.last.End
	return n
}
