package syntax

import "lectern/internal/words"

// If = "if" Condition Statement [ "else" Statement ] .
func (p *parser) ifStatement() *Stmt {
	keyword := p.advance()
	s := &Stmt{Kind: IfStmt}
	s.Value = p.condition()
	s.Body = p.body()

	hasElse := p.at("else")
	if hasElse {
		p.anchor()
		p.advance()
	}
	switch {
	case hasElse && p.at("if"): // a chain does not nest
		p.anchor()
		s.Else = p.ifStatement()
	case p.previous().Text == "else": // also one that a broken body has swallowed
		s.Else = p.body()
	}
	s.Span = p.from(keyword.Start)
	return s
}

// Condition = "(" Expression ")" .
func (p *parser) condition() *Expr {
	opened := p.expect("(")
	e := p.test()
	if opened {
		p.closeHeading()
	}
	return e
}

// test parses an expression in which an = that can set nothing is a slip for ==.
func (p *parser) test() *Expr {
	p.inCondition = true
	e := p.expression()
	p.inCondition = false
	return e
}

// While = "while" Condition Statement .
func (p *parser) whileLoop() *Stmt {
	p.advance()
	loop := &Stmt{Kind: LoopStmt}
	loop.Value = p.condition()
	loop.Body = p.body()
	return loop
}

// Do = "do" Statement "while" Condition ";" .
func (p *parser) doLoop() *Stmt {
	keyword := p.advance()
	p.notStrict(keyword.Span, "do loop")
	loop := &Stmt{Kind: DoStmt}
	loop.Body = p.body()
	isMisspelt := p.atName() && words.IsOneOff(p.token.Text, "while")
	if isMisspelt {
		p.syntaxError(p.token.Span, "%s is no keyword", p.token.Text).Suggest(p.token.Text, []string{"while"})
	} else if !p.at("while") {
		p.syntaxError(p.previous().Span, "a do loop ends with while (condition);")
		loop.Value = &Expr{Kind: BadExpr, Span: p.previous().Span}
		return loop
	}
	p.anchor()
	p.advance()
	loop.Value = p.condition()
	p.semicolon()
	return loop
}

// For = "for" "(" ( [ Simples ] ";" [ Expression ] ";" [ Simples ] | Each ) ")" Statement .
func (p *parser) forLoop() *Stmt {
	keyword := p.advance()
	p.notStrict(keyword.Span, "for loop")
	loop := &Stmt{Kind: LoopStmt}
	p.expect("(")
	loop.List = p.simples(";")
	if p.at(":") {
		p.each(loop)
	} else {
		p.expect(";")
		if !p.at(";") {
			loop.Value = p.test()
		}
		p.expect(";")
		loop.Steps = p.simples(")")
	}
	p.closeHeading()
	loop.Body = p.body()
	return loop
}

// Each = Modifiers Type name ":" Expression .
//
// What comes before the colon is in the loop's list already.
func (p *parser) each(loop *Stmt) {
	colon := p.advance()
	loop.Value = p.expression()
	declaresOne := len(loop.List) == 1 && len(loop.List[0].Variables) == 1
	if declaresOne && loop.EachVariable().Init == nil {
		loop.Kind = EachStmt
		return
	}
	p.syntaxError(colon.Span, "a for-each loop declares one variable, as in for (int n : numbers)")
}

// Simples = Simple { "," Simple } .
func (p *parser) simples(end string) []*Stmt {
	var list []*Stmt
	for more := !p.at(end); more; more = p.accept(",") {
		start := p.token.Start
		s := p.simple()
		s.Span = p.from(start)
		if s.Kind == DeclareStmt && end == ")" {
			p.syntaxError(s.Span, "the last part of a for cannot declare a variable")
		}
		list = append(list, s)
	}
	return list
}

// Jump = ( "break" | "continue" ) ";" .
func (p *parser) jump(kind StmtKind) *Stmt {
	keyword := p.advance()
	p.notStrict(keyword.Span, keyword.Text)
	namesLabel := p.atName() && p.onSameLine() && p.peek(1).Text == ";"
	if namesLabel {
		p.unsupported(p.advance().Span, noLabels)
	}
	p.semicolon()
	return &Stmt{Kind: kind}
}

// Return = "return" [ Expression ] ";" .
func (p *parser) returnStatement() *Stmt {
	p.advance()
	s := &Stmt{Kind: ReturnStmt}
	if !p.at(";") && !p.at("}") {
		s.Value = p.expression()
	}
	p.semicolon()
	return s
}
