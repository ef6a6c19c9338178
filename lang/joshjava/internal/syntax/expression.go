package syntax

import (
	"lectern/lang/source"
	"lectern/vm"
)

// Expression = Unary { operator Unary } .
func (p *parser) expression() *Expr { return p.operators(p.unary(), loosest) }

// enclosed parses an expression one level deeper.
func (p *parser) enclosed() *Expr {
	p.nest()
	defer p.unnest()
	return p.expression()
}

// operators extends left with every operator of at least that precedence. A
// right operand takes only tighter ones, so a - b - c is (a - b) - c.
func (p *parser) operators(left *Expr, least int) *Expr {
	for p.token.Kind == SymbolToken && precedence[p.token.Text] >= least {
		op := p.advance()
		tighter := precedence[op.Text] + 1
		kind := p.checkOperator(&op)
		right := p.operators(p.unary(), tighter)
		left = &Expr{Span: p.from(left.Start), Kind: kind, Name: op, Left: left, Right: right}
	}
	return left
}

// checkOperator gives the kind of expression that the operator just taken makes.
func (p *parser) checkOperator(op *Token) ExprKind {
	switch op.Text {
	case "=":
		return p.equalsSign(op)
	case "%":
		p.notStrict(op.Span, "%")
	case "?":
		p.unsupported(op.Span, "?: operator; use if and else")
		p.enclosed()
		p.accept(":")
		return BadExpr
	case "&", "|", "^", "<<", ">>", ">>>":
		p.unsupported(op.Span, "operator "+op.Text+"; conditions are joined with && and ||")
		return BadExpr
	}
	return BinaryExpr
}

// equalsSign reports an = inside an expression, and changes it to what was meant.
func (p *parser) equalsSign(op *Token) ExprKind {
	reversed := (p.at("<") || p.at(">")) && p.token.Start == op.End // =< or =>
	switch {
	case reversed:
		op.Text = p.advance().Text + "="
		span := p.from(op.Start)
		p.syntaxError(span, "this comparison is written %s", op.Text).
			SafeFix("change it to "+op.Text, source.Edit{Span: span, Text: op.Text})
	case p.inCondition:
		op.Text = "=="
		p.analysis.Error("assignment-in-condition", op.Span, "= sets a variable; to compare two values, write ==").
			Fix("change it to ==", source.Edit{Span: op.Span, Text: "=="})
	default:
		p.refuseInExpression(op.Span, "assignment")
		return BadExpr
	}
	return BinaryExpr
}

func (p *parser) refuseInExpression(span source.Span, what string) {
	p.unsupported(span, what+" inside an expression; give it a statement of its own")
}

var prefixOperators = wordSet("- + ! ~ ++ --")

// Unary = "-" number | Prefixed | Postfix .
func (p *parser) unary() *Expr {
	switch {
	case p.at("-") && p.peek(1).Kind == NumberToken:
		minus := p.advance()
		return p.number(minus.Start, true)
	case p.token.Kind == SymbolToken && prefixOperators[p.token.Text]:
		return p.prefixed()
	}
	e := p.postfix()
	if p.atIncrement() && p.onSameLine() {
		op := p.advance()
		p.refuseInExpression(op.Span, op.Text)
	}
	return e
}

// Prefixed = ( "-" | "+" | "!" ) Unary .
func (p *parser) prefixed() *Expr {
	op := p.advance()
	p.nest()
	e := &Expr{Kind: UnaryExpr, Name: op, Left: p.unary()}
	p.unnest()
	e.Span = p.from(op.Start)
	switch op.Text {
	case "!":
		p.notStrict(op.Span, "!")
	case "~", "++", "--":
		p.refuseInExpression(op.Span, op.Text)
		e.Kind = BadExpr
	}
	return e
}

// Postfix = Operand { Index | Selector } .
func (p *parser) postfix() *Expr {
	e := p.operand()
	start := e.Start
	for p.at("[") || p.at(".") {
		if p.at("[") {
			e = p.indexOf(e)
		} else {
			e = p.selector(e)
		}
		e.Span = p.from(start)
	}
	return e
}

// Index = "[" Expression "]" .
func (p *parser) indexOf(array *Expr) *Expr {
	p.advance()
	index := p.enclosed()
	p.expect("]")
	return &Expr{Kind: IndexExpr, Left: array, Right: index}
}

// Selector = "." name [ Arguments ] .
func (p *parser) selector(owner *Expr) *Expr {
	p.advance()
	// After a half-typed line, a name on the next one starts another statement.
	hasName := p.atName() && (p.onSameLine() || p.peek(1).Text == "(")
	if !hasName {
		p.missing("a name")
		return &Expr{Kind: BadExpr, Left: owner}
	}
	e := &Expr{Kind: MemberExpr, Left: owner, Name: p.advance()}
	if p.at("(") {
		p.arguments(e)
	}
	return e
}

// Arguments = "(" [ Expression { "," Expression } ] ")" .
func (p *parser) arguments(call *Expr) {
	p.advance()
	for more := !p.at(")"); more; more = p.accept(",") {
		call.Args = append(call.Args, p.enclosed())
	}
	p.expect(")")
	call.HasArgs = true
}

// Operand = number | text | "true" | "false" | name [ Arguments ] | "(" Expression ")" .
func (p *parser) operand() *Expr {
	first := p.token
	var e *Expr
	switch {
	case first.Kind == NumberToken:
		return p.number(first.Start, false)
	case first.Kind == TextToken:
		p.advance()
		e = &Expr{Kind: LiteralExpr, Type: Text, Text: p.unquote(first)}
	case p.at("true") || p.at("false"):
		p.advance()
		e = &Expr{Kind: LiteralExpr, Type: Bool, Constant: true, Value: vm.Truth[int16](first.Text == "true")}
	case p.atName():
		e = &Expr{Kind: NameExpr, Name: p.advance()}
		if p.at("(") {
			e.Kind = CallExpr
			p.arguments(e)
		}
	case p.at("(") && !p.atCast():
		p.advance()
		e = p.enclosed()
		p.expect(")")
	default:
		return p.badOperand()
	}
	e.Span = p.from(first.Start)
	return e
}

func (p *parser) atCast() bool {
	typeName := p.peek(1).Text
	return p.at("(") && (typeName == "int" || foreignTypes[typeName])
}

// badOperand reports an operand that only Java has, or that there is none.
func (p *parser) badOperand() *Expr {
	first := p.token
	e := &Expr{Kind: BadExpr}
	switch {
	case p.atCast():
		p.skipGroup()
		p.unsupported(p.from(first.Start), "casts, since every number is an int")
		p.nest()
		e.Left = p.unary()
		p.unnest()
	case first.Kind == CharToken:
		p.advance()
		p.unsupported(first.Span, `char values; print a string, in "double quotes"`)
	case p.at("new"):
		p.advance()
		p.unsupported(first.Span, "objects, and makes an array only where it is declared")
		p.skipInitialiser()
	case p.at("null") || p.at("this") || p.at("super"):
		p.advance()
		p.unsupported(first.Span, "objects, and so no "+first.Text)
	default:
		p.missing("a value")
		e.Span = source.At(p.previous().End)
		return e
	}
	e.Span = p.from(first.Start)
	return e
}
