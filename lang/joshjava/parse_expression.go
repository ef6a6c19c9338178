package joshjava

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf16"

	"lectern/lang/source"
	"lectern/vm"
)

var precedence = map[string]int{
	"?": 1, "||": 2, "&&": 3, "|": 4, "^": 4, "&": 4, "==": 5, "!=": 5, "=": 5, "<": 6, "<=": 6, ">": 6, ">=": 6,
	"<<": 7, ">>": 7, ">>>": 7, "+": 8, "-": 8, "*": 9, "/": 9, "%": 9,
}

// Expression = Unary { operator Unary } .
func (p *parser) expression() *expr { return p.operators(p.unary(), 1) }

// operators extends x with every operator of at least that precedence.
func (p *parser) operators(x *expr, least int) *expr {
	for precedence[p.token.text] >= least && p.token.kind == symbolToken {
		op := p.advance()
		level, kind := precedence[op.text], binaryExpr
		switch op.text {
		case "=":
			kind = p.equalsSign(&op)
		case "%":
			p.beyond(op.Span, "%")
		case "?":
			p.unsupported(op.Span, "?: operator; use if and else")
			p.nest()
			p.expression()
			p.depth--
			p.accept(":")
			kind = badExpr
		case "&", "|", "^", "<<", ">>", ">>>":
			p.unsupported(op.Span, "operator "+op.text+"; conditions are joined with && and ||")
			kind = badExpr
		}
		y := p.operators(p.unary(), level+1)
		x = &expr{Span: p.from(x.Start), kind: kind, name: op, x: x, y: y}
	}
	return x
}

// equalsSign reports an = inside an expression, and reads it as what was meant.
func (p *parser) equalsSign(op *token) exprKind {
	switch {
	case (p.at("<") || p.at(">")) && p.token.Start == op.End:
		span := op.To(p.advance().Span)
		op.text = p.previous().text + "="
		p.syntaxError(span, "this comparison is written %s", op.text).SafeFix("change it to "+op.text, source.Edit{Span: span, Text: op.text})
	case p.inCondition:
		op.text = "=="
		p.a.Error("assignment-in-condition", op.Span, "= sets a variable; to compare two values, write ==").
			Fix("change it to ==", source.Edit{Span: op.Span, Text: "=="})
	default:
		p.unsupported(op.Span, "assignment inside an expression; give it a statement of its own")
		return badExpr
	}
	return binaryExpr
}

// Unary = ( "-" | "+" | "!" ) Unary | Postfix .
func (p *parser) unary() *expr {
	op := p.token
	switch {
	case op.text == "-" && p.peek(1).kind == numberToken:
		p.advance()
		return p.number(op.Start, true)
	case op.kind == symbolToken && prefixOperators[op.text]:
		p.advance()
		p.nest()
		e := &expr{kind: unaryExpr, name: op, x: p.unary()}
		p.depth--
		if e.Span = p.from(op.Start); op.text == "!" {
			p.beyond(op.Span, "!")
		} else if op.text != "-" && op.text != "+" {
			p.unsupported(op.Span, op.text+" inside an expression; give it a statement of its own")
			e.kind = badExpr
		}
		return e
	}
	e := p.postfix()
	if (p.at("++") || p.at("--")) && p.token.line == p.previous().line {
		op = p.advance()
		p.unsupported(op.Span, op.text+" inside an expression; give it a statement of its own")
	}
	return e
}

// Postfix = Operand { "[" Expression "]" | "." name [ Arguments ] } .
func (p *parser) postfix() *expr {
	e := p.operand()
	for start := e.Start; ; e.Span = p.from(start) {
		switch {
		case p.accept("["):
			e = &expr{kind: indexExpr, x: e, y: p.enclosed()}
			p.expect("]")
		case p.accept("."):
			e = &expr{kind: memberExpr, x: e}
			if p.token.kind != nameToken || p.token.line > p.previous().line && p.peek(1).text != "(" {
				p.expected("a name")
				e.kind = badExpr
			} else if e.name = p.advance(); p.at("(") {
				p.arguments(e)
			}
		default:
			return e
		}
	}
}

// enclosed is an expression one level deeper.
func (p *parser) enclosed() *expr {
	p.nest()
	defer func() { p.depth-- }()
	return p.expression()
}

// Arguments = "(" [ Expression { "," Expression } ] ")" .
func (p *parser) arguments(call *expr) {
	p.advance()
	for more := !p.at(")"); more; more = p.accept(",") {
		call.args = append(call.args, p.enclosed())
	}
	p.expect(")")
	call.called = true
}

// Operand = number | text | "true" | "false" | name [ Arguments ] | "(" Expression ")" .
func (p *parser) operand() *expr {
	t := p.token
	e := &expr{}
	switch {
	case t.kind == numberToken:
		return p.number(t.Start, false)
	case t.kind == textToken:
		e = &expr{kind: literalExpr, is: textValue, text: p.unquote(p.advance())}
	case p.accept("true") || p.accept("false"):
		e = &expr{kind: literalExpr, is: boolValue, constant: true, value: vm.Truth[int16](t.text == "true")}
	case t.kind == nameToken:
		if e = (&expr{kind: nameExpr, name: p.advance()}); p.at("(") {
			e.kind = callExpr
			p.arguments(e)
		}
	case p.at("(") && (p.peek(1).text == "int" || primitives[p.peek(1).text]):
		p.skipGroup()
		p.unsupported(p.from(t.Start), "casts, since every number is an int")
		p.nest()
		e.x = p.unary()
		p.depth--
	case p.accept("("):
		e = p.enclosed()
		p.expect(")")
	case t.kind == charToken:
		p.unsupported(p.advance().Span, `char values; print a string, in "double quotes"`)
	case p.accept("new"):
		p.unsupported(t.Span, "objects, and makes an array only where it is declared")
		p.skipInitialiser()
	case p.accept("null") || p.accept("this") || p.accept("super"):
		p.unsupported(t.Span, "objects, and so no "+t.text)
	default:
		p.expected("a value")
		return &expr{Span: source.At(p.previous().End)}
	}
	e.Span = p.from(t.Start)
	return e
}

// number reads a literal. As in Java, only a minus reaches the least int, and a
// hex, octal or binary literal may spell a negative one.
func (p *parser) number(start int, negative bool) *expr {
	t := p.advance()
	e := &expr{Span: p.from(start), kind: literalExpr, is: intValue, constant: true}
	n, err := strconv.ParseInt(t.text, 0, 32)
	most := int64(0x7FFF + int(vm.Truth[int16](negative)))
	if t.text[0] == '0' {
		most = 0xFFFF
	}
	if e.value = int16(n); negative {
		e.value = -e.value
	}
	switch _, notReal := strconv.ParseFloat(strings.TrimRight(t.text, "fFdDlL"), 64); {
	case errors.Is(err, strconv.ErrRange) || n > most:
		p.a.Error("bad-number", e.Span, "%s does not fit: an int has 16 bits here, from -32768 to 32767", p.a.File.Slice(e.Span))
	case err == nil:
		return e
	case notReal == nil && t.text[0] != '0' || strings.Contains(t.text, "."):
		p.unsupported(t.Span, "numbers but whole ones of type int")
	default:
		p.breakLine("bad-number", t.Span, "%s is not a number, and a name cannot start with a digit", t.text)
	}
	return &expr{Span: e.Span}
}

var escapes = map[byte]uint16{'n': '\n', 't': '\t', 'r': '\r', 'b': '\b', 'f': '\f', 's': ' ', '"': '"', '\'': '\'', '\\': '\\'}

// unquote gives a string literal in UTF-16.
func (p *parser) unquote(t token) []uint16 {
	var units []uint16
	text := strings.TrimSuffix(t.text[1:], `"`)
	for {
		plain, rest, found := strings.Cut(text, `\`)
		if units = append(units, utf16.Encode([]rune(plain))...); !found || rest == "" {
			return units
		}
		unit, n := escape(rest)
		if n == 0 {
			p.syntaxError(t.Span, `Java has no escape \%c; a backslash itself is written \\`, []rune(rest[:min(4, len(rest))])[0])
		}
		units, text = append(units, unit), rest[n:]
	}
}

// escape reads what follows a backslash, and gives its length; 0 if it is wrong.
func escape(text string) (unit uint16, n int) {
	if unit, ok := escapes[text[0]]; ok {
		return unit, 1
	}
	if code, err := strconv.ParseUint(text[1:min(5, len(text))], 16, 16); text[0] == 'u' && len(text) >= 5 && err == nil {
		return uint16(code), 5
	}
	for n = min(3, len(text)); n > 0; n-- {
		if code, err := strconv.ParseUint(text[:n], 8, 8); err == nil {
			return uint16(code), n
		}
	}
	return 0, 0
}

var prefixOperators = set("- + ! ~ ++ --")
