package syntax

import (
	"strings"

	"lectern/lang/source"
)

// Block = "{" { Statement } "}" .
func (p *parser) block() *Stmt {
	open := p.token
	p.anchor()
	if !p.accept("{") { // which the caller has reported
		p.braceReported = true
		p.file.Unbalanced = true
	}
	p.indent++
	block := &Stmt{Kind: BlockStmt, List: p.statements()}
	p.indent--

	block.Span = p.from(open.Start)
	if p.at("}") {
		p.anchor()
		block.End = p.advance().End
	} else {
		p.missingBrace(open)
		block.End = max(block.Start, p.token.Start) // so that what is being typed is inside it
	}
	p.analysis.Blocks = append(p.analysis.Blocks, p.from(open.Start))
	return block
}

// statements parses a block's contents. If its } is missing, they end at the next member.
func (p *parser) statements() []*Stmt {
	var list []*Stmt
	atProcedureStart := p.depth == 0
	for !p.at("}") && !p.atEnd() && !p.atMember() {
		before := p.index
		s := p.statement()
		if s.Kind != DeclareStmt {
			atProcedureStart = false
		} else if !atProcedureStart {
			p.notStrict(s.Span, "declaration after the start of a procedure")
		}
		list = append(list, s)
		p.ensureProgress(before)
	}
	return list
}

// foreignStatements says what JoshJava lacks, by the keyword that starts it.
var foreignStatements = map[string]string{
	"do":     "do loop; use while",
	"switch": "switch; use if and else",
	"try":    "exceptions",
	"throw":  "exceptions",
	"class":  "classes or objects",
	"assert": "assert",
	"goto":   "goto",
}

// Statement = Block | If | While | For | Jump | Return | [ Simple ] ";" .
func (p *parser) statement() *Stmt {
	p.nest()
	defer p.unnest()
	p.anchor()
	first := p.token
	var s *Stmt
	switch first.Text {
	case "{":
		return p.block()
	case "if":
		return p.ifStatement()
	case "else":
		p.advance()
		p.syntaxError(first.Span, "this else has no if; if two statements come before it, put { } round them")
		return p.statement()
	case "while":
		s = p.whileLoop()
	case "for":
		s = p.forLoop()
	case "break":
		s = p.jump(BreakStmt)
	case "continue":
		s = p.jump(ContinueStmt)
	case "return":
		s = p.returnStatement()
	case ";":
		p.advance()
		s = &Stmt{Kind: EmptyStmt}
	default:
		s = p.simpleOrForeign()
	}
	s.Span = p.from(first.Start)
	return s
}

func (p *parser) simpleOrForeign() *Stmt {
	lacking, foreign := foreignStatements[p.token.Text]
	if foreign {
		p.unsupported(p.token.Span, lacking)
		p.skipForeign()
		return &Stmt{Kind: EmptyStmt}
	}
	s := p.simple()
	p.semicolon()
	return s
}

var assignments = wordSet("= += -= *= /= %=")

// Simple = Modifiers Type Declarators | Assignment | Increment | Expression .
func (p *parser) simple() *Stmt {
	switch {
	case p.at("final") || p.atType():
		pre := p.modifiers()
		p.declaredType(&pre)
		return &Stmt{Kind: DeclareStmt, Variables: p.declarators(pre)}
	case p.atIncrement():
		op := p.advance()
		return p.increment(op, p.postfix())
	case !p.atName():
		before := p.index
		value := p.expression()
		p.ensureProgress(before)
		return &Stmt{Kind: ExprStmt, Value: value}
	}

	// Only the token after the operand tells which statement this is.
	operand := p.postfix()
	switch {
	case p.atIncrement():
		return p.increment(p.advance(), operand)
	case assignments[p.token.Text]:
		return p.assignment(operand)
	}
	return &Stmt{Kind: ExprStmt, Value: p.operators(operand, loosest)}
}

// Assignment = Postfix ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" ) Expression .
func (p *parser) assignment(target *Expr) *Stmt {
	op := p.advance()
	if op.Text != "=" {
		p.notStrict(op.Span, op.Text)
	}
	return &Stmt{Kind: AssignStmt, Target: target, Op: strings.TrimSuffix(op.Text, "="), Value: p.expression()}
}

func (p *parser) atIncrement() bool { return p.at("++") || p.at("--") }

// Increment = Postfix ( "++" | "--" ) | ( "++" | "--" ) Postfix .
//
// The tree has it as += 1 or -= 1.
func (p *parser) increment(op Token, target *Expr) *Stmt {
	p.notStrict(op.Span, op.Text)
	one := &Expr{Span: op.Span, Kind: LiteralExpr, Type: Int, Constant: true, Value: 1}
	return &Stmt{Kind: AssignStmt, Target: target, Op: op.Text[:1], Value: one}
}

// body parses the statement that an if, an else or a loop governs.
func (p *parser) body() *Stmt {
	if p.at("}") || p.atEnd() {
		p.missing("a statement")
		return &Stmt{Kind: EmptyStmt, Span: source.At(p.previous().End)}
	}
	if p.at(";") && p.peek(1).Text == "{" {
		p.analysis.Warn("stray-semicolon", p.token.Span, "this ; is the whole body, so the { block after it is not part of it").
			Fix("remove the ;", source.Edit{Span: p.token.Span})
	}
	if p.at("{") { // a block indents its own contents
		return p.statement()
	}
	p.indent++
	s := p.statement()
	p.indent--
	if s.Kind == DeclareStmt {
		p.syntaxError(s.Span, "a declaration cannot be the whole body of an if or a loop; put { } round it")
	}
	return s
}
