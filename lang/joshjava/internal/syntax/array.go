package syntax

// New = "new" Type ( "[" Expression "]" { "[" Expression "]" } Brackets | Brackets Elements ) .
func (p *parser) newArray() *Expr {
	keyword := p.advance()
	base := typeNamed[p.token.Text]
	hasBracket := p.peek(1).Text == "["
	switch {
	case !hasBracket && base != Unknown && base != Text:
		p.syntaxError(p.token.Span, "an array is made as in new %s[10]", base)
		return p.skipNew(keyword)
	case !hasBracket:
		p.unsupported(keyword.Span, "objects; new makes only arrays")
		return p.skipNew(keyword)
	case base == Unknown || base == Void:
		p.unsupported(p.token.Span, p.token.Text+" arrays, only "+knownTypes)
		return p.skipNew(keyword)
	}
	p.advance()

	e := &Expr{Kind: NewExpr, Type: base}
	for p.at("[") && p.peek(1).Text != "]" {
		open := p.advance()
		e.Args = append(e.Args, p.enclosed())
		p.expect("]")
		e.Type = p.arrayOf(e.Type, open)
	}
	e.Type = p.brackets(e.Type)
	switch {
	case len(e.Args) == 0 && p.at("{"):
		e = p.elements(e.Type)
	case len(e.Args) == 0:
		p.syntaxError(p.from(keyword.Start), "a new array needs its size, as in new %s[10]", base)
		return p.skipNew(keyword)
	case p.at("{") && p.onSameLine():
		p.syntaxError(p.token.Span, "a new array has a size or a list of elements, but not both")
		return p.skipNew(keyword)
	}
	e.Span = p.from(keyword.Start)
	return e
}

// skipNew goes past the rest of a new that has been refused.
func (p *parser) skipNew(keyword Token) *Expr {
	p.skipInitialiser()
	return &Expr{Kind: BadExpr, Span: p.from(keyword.Start)}
}

// Elements = "{" [ Element { "," Element } [ "," ] ] "}" .
func (p *parser) elements(array Type) *Expr {
	open := p.token
	if !array.IsArray() {
		p.syntaxError(open.Span, "a list in { } makes an array, but a single value belongs here")
		p.skipGroup()
		return &Expr{Kind: BadExpr, Span: p.from(open.Start)}
	}
	p.advance()
	list := &Expr{Kind: ListExpr, Type: array}
	for more := true; more && !p.at("}"); more = p.accept(",") {
		list.Args = append(list.Args, p.initialValue(array.Element()))
	}
	p.anchor()
	p.expect("}")
	list.Span = p.from(open.Start)
	p.notStrict(list.Span, "list of elements")
	return list
}

// Element = Elements | Expression .
func (p *parser) initialValue(typ Type) *Expr {
	if p.at("{") {
		return p.elements(typ)
	}
	return p.enclosed()
}
