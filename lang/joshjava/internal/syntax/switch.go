package syntax

// Switch = "switch" "(" Expression ")" "{" { Case } "}" .
func (p *parser) switchStatement() *Stmt {
	keyword := p.advance()
	p.notStrict(keyword.Span, "switch")
	s := &Stmt{Kind: SwitchStmt}
	s.Value = p.condition()
	open := p.token
	p.anchor()
	if !p.expect("{") {
		p.braceReported = true
		p.file.Unbalanced = true
	}

	p.indent++
	if !p.atCase() && !p.at("}") {
		p.syntaxError(p.token.Span, "in a switch, statements come after a label such as case 1: or default:")
		s.List = append(s.List, &Stmt{Kind: CaseStmt, Span: p.token.Span, List: p.statements(p.atCase)})
	}
	for p.atCase() {
		s.List = append(s.List, p.switchCase())
	}
	p.indent--

	if p.at("}") {
		p.anchor()
		p.advance()
	} else {
		p.missingBrace(open)
	}
	p.analysis.Blocks = append(p.analysis.Blocks, p.from(open.Start))
	return s
}

func (p *parser) atCase() bool { return p.at("case") || p.at("default") }

// Case = Labels ( ":" { Statement } | "->" Statement ) .
func (p *parser) switchCase() *Stmt {
	p.anchor()
	start := p.token.Start
	s := &Stmt{Kind: CaseStmt, Labels: p.labels()}
	s.Arrow = p.accept("->")
	if s.Arrow {
		s.List = []*Stmt{p.body()}
	} else {
		p.expect(":")
	}

	if s.Arrow && !p.atCase() && !p.at("}") && !p.atEnd() && !p.atMember() {
		p.syntaxError(p.token.Span, "only one statement follows ->; put { } round several")
	}
	blockFollows := p.at("{") && p.onSameLine() // which indents its own contents
	if blockFollows {
		s.List = append(s.List, p.block())
	}
	p.indent++
	s.List = append(s.List, p.statements(p.atCase)...)
	p.indent--
	s.Span = p.from(start)
	return s
}

// Labels = "case" Expression { "," Expression } | "default" .
//
// It gives none for default.
func (p *parser) labels() []*Expr {
	keyword := p.advance()
	var list []*Expr
	for more := keyword.Text == "case"; more; more = p.accept(",") {
		list = append(list, p.expression())
	}
	return list
}

// strayCase reports a label that is not directly inside a switch, and goes past it.
func (p *parser) strayCase() *Stmt {
	p.syntaxError(p.token.Span, "%s belongs directly inside the { } of a switch", p.token.Text)
	p.labels()
	if !p.accept(":") {
		p.accept("->")
	}
	return &Stmt{Kind: EmptyStmt}
}
