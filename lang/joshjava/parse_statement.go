package joshjava

import (
	"strings"

	"lectern/lang/source"
)

// Block = "{" { Statement } "}" .
func (p *parser) block() *stmt {
	open := p.token
	s := &stmt{kind: blockStmt}
	if p.anchor(); !p.accept("{") {
		p.unclosed, p.unbalanced = true, true // whatever follows, the { has been reported
	}
	p.level++
	begun := false
	for !p.at("}") && p.token.kind != endOfFile && !p.startsMember() {
		before := p.next
		item := p.statement()
		if item.kind == declareStmt && (begun || p.depth > 0) {
			p.beyond(item.Span, "declaration after the start of a procedure")
		}
		if s.list, begun = append(s.list, item), begun || item.kind != declareStmt; p.next == before {
			p.advance()
		}
	}
	s.Span = p.from(open.Start)
	if p.level--; p.at("}") {
		p.anchor()
		s.End = p.advance().End
	} else {
		p.missingBrace(open)
		s.End = max(s.Start, p.token.Start) // so that what is being typed is inside it
	}
	p.a.Blocks = append(p.a.Blocks, p.from(open.Start))
	return s
}

var foreignStatements = map[string]string{
	"do": "do loop; use while", "switch": "switch; use if and else", "try": "exceptions", "throw": "exceptions",
	"class": "classes or objects", "assert": "assert", "goto": "goto",
}

// Statement = Block | If | While | For | ( Simple | "break" | "continue" | "return" [ Expression ] | ) ";" .
func (p *parser) statement() *stmt {
	p.nest()
	defer func() { p.depth-- }()
	first, s := p.token, &stmt{}
	p.anchor()
	switch {
	case p.at("{"):
		return p.block()
	case p.at("if"):
		return p.ifStatement()
	case p.at("while") || p.at("for"):
		s = p.loop()
	case p.accept(";"):
	case p.accept("else"):
		p.syntaxError(first.Span, "this else has no if; if two statements come before it, put { } round them")
		return p.statement()
	case foreignStatements[first.text] != "":
		p.unsupported(first.Span, foreignStatements[first.text])
		p.skipForeign()
	case p.accept("break") || p.accept("continue"):
		p.beyond(first.Span, first.text)
		s.kind = map[string]stmtKind{"break": breakStmt, "continue": continueStmt}[first.text]
		p.semicolon()
	case p.accept("return"):
		if s.kind = returnStmt; !p.at(";") && !p.at("}") {
			s.value = p.expression()
		}
		p.semicolon()
	default:
		s = p.simple()
		p.semicolon()
	}
	s.Span = p.from(first.Start)
	return s
}

// skipForeign goes past a statement or a member that JoshJava does not have.
func (p *parser) skipForeign() {
	defer p.giveUp(p.token)
	for first, more := p.advance(), true; more; more = p.at("catch") || p.at("finally") || first.text == "do" && p.at("while") {
		if p.at("while") {
			first.text = ""
		}
		for p.token.kind != endOfFile && !p.at("{") && !p.at("}") && !p.at(";") {
			p.advance()
		}
		if !p.accept(";") && p.at("{") {
			p.skipGroup()
		}
	}
}

// If = "if" Condition Statement [ "else" Statement ] .
func (p *parser) ifStatement() *stmt {
	first := p.advance()
	s := &stmt{kind: ifStmt, value: p.condition()}
	s.body = p.body()
	if p.at("else") {
		p.anchor()
	}
	if p.accept("else") && p.at("if") {
		p.anchor()
		s.otherwise = p.ifStatement() // a chain does not nest
	} else if p.previous().text == "else" {
		s.otherwise = p.body()
	}
	s.Span = p.from(first.Start)
	return s
}

// body is the statement that an if, an else or a loop governs.
func (p *parser) body() *stmt {
	if p.at("}") || p.token.kind == endOfFile {
		p.expected("a statement")
		return &stmt{Span: source.At(p.previous().End)}
	}
	if p.at(";") && p.peek(1).text == "{" {
		p.a.Warn("stray-semicolon", p.token.Span, "this ; is the whole body, so the { block after it is not part of it").
			Fix("remove the ;", source.Edit{Span: p.token.Span})
	}
	if p.at("{") { // one level, not two
		return p.statement()
	}
	p.level++
	s := p.statement()
	if p.level--; s.kind == declareStmt {
		p.syntaxError(s.Span, "a declaration cannot be the whole body of an if or a loop; put { } round it")
	}
	return s
}

// Condition = "(" Expression ")" .
func (p *parser) condition() *expr {
	opened := p.expect("(")
	e := p.test()
	if opened {
		p.closeHeading()
	}
	return e
}

func (p *parser) test() *expr {
	p.inCondition = true
	defer func() { p.inCondition = false }()
	return p.expression()
}

// closeHeading takes the ) of an if or a loop, and any rubbish before it.
func (p *parser) closeHeading() {
	if !p.expect(")") {
		for p.token.kind != endOfFile && p.token.line == p.previous().line && !p.at("{") && !p.at("}") && !p.accept(")") {
			p.advance()
		}
	}
}

// While = "while" Condition Statement .
// For = "for" "(" [ Simples ] ";" [ Expression ] ";" [ Simples ] ")" Statement .
func (p *parser) loop() *stmt {
	s := &stmt{kind: loopStmt}
	if first := p.advance(); first.text == "while" {
		s.value = p.condition()
	} else {
		p.beyond(first.Span, "for loop")
		p.forHeading(s)
	}
	s.body = p.body()
	return s
}

func (p *parser) forHeading(s *stmt) {
	p.expect("(")
	if s.list = p.simples(";"); p.at(":") {
		p.unsupported(p.advance().Span, "for-each loop; count an index up to the array's length")
		s.value = &expr{Span: p.token.Span}
		p.closeHeading()
		return
	}
	if p.expect(";"); !p.at(";") {
		s.value = p.test()
	}
	p.expect(";")
	s.steps = p.simples(")")
	p.closeHeading()
}

func (p *parser) simples(end string) []*stmt {
	var list []*stmt
	for more := !p.at(end); more; more = p.accept(",") {
		start := p.token.Start
		s := p.simple()
		if s.Span, list = p.from(start), append(list, s); s.kind == declareStmt && end == ")" {
			p.syntaxError(s.Span, "the last part of a for cannot declare a variable")
		}
	}
	return list
}

var assignments = set("= += -= *= /= %=")

// Simple = Type Declarators | Place assignment Expression | Place ( "++" | "--" ) | ( "++" | "--" ) Place | Call .
func (p *parser) simple() *stmt {
	if p.at("final") || p.startsType() {
		pre := p.modifiers()
		p.typeOf(&pre)
		return &stmt{kind: declareStmt, variables: p.declarators(pre)}
	}
	if p.at("++") || p.at("--") {
		op := p.advance()
		return p.increment(op, p.postfix())
	}
	start := p.next
	if p.token.kind == nameToken {
		target := p.postfix()
		switch op := p.token; {
		case p.at("++") || p.at("--"):
			return p.increment(p.advance(), target)
		case assignments[op.text]:
			if p.advance(); op.text != "=" {
				p.beyond(op.Span, op.text)
			}
			return &stmt{kind: assignStmt, target: target, op: strings.TrimSuffix(op.text, "="), value: p.expression()}
		}
		return &stmt{kind: exprStmt, value: p.operators(target, 1)}
	}
	s := &stmt{kind: exprStmt, value: p.expression()}
	if p.next == start {
		p.advance()
	}
	return s
}

func (p *parser) increment(op token, target *expr) *stmt {
	p.beyond(op.Span, op.text)
	one := &expr{Span: op.Span, kind: literalExpr, is: intValue, constant: true, value: 1}
	return &stmt{kind: assignStmt, target: target, op: op.text[:1], value: one}
}
