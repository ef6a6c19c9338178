package joshjava

import "lectern/lang"

// Declarators = name [ "=" Initialiser ] { "," name [ "=" Initialiser ] } .
func (p *parser) declarators(pre prefix) []*variable {
	if pre.typeName.text == "Scanner" {
		p.beyond(pre.typeSpan, "Scanner declaration; in is always there")
		if name, ok := p.name("the Scanner's name"); ok {
			p.scanners = append(p.scanners, name.text)
		}
		p.skipInitialiser()
		return nil
	}
	if p.refuseType(pre, "variables"); pre.is == noValue {
		p.syntaxError(pre.typeSpan, "a variable cannot be void; use int")
		pre.is = unknownValue
	}
	var list []*variable
	for more := true; more; more = p.accept(",") {
		name, ok := p.name("a variable's name")
		if !ok {
			p.skipInitialiser()
			break
		}
		if len(list) == 1 {
			p.beyond(name.Span, "declaration of several names")
		}
		v := p.newVariable(pre, name)
		p.brackets(&v.is)
		p.initialiser(v)
		v.Extent, list = p.from(pre.first.Start), append(list, v)
	}
	return list
}

// Initialiser = Expression | "new" "int" "[" Expression "]" | [ "new" "int" "[" "]" ] "{" Expressions "}" .
func (p *parser) initialiser(v *variable) {
	switch {
	case p.at("["):
		p.syntaxError(p.token.Span, "an array is declared as in int[] %s = new int[10]", v.Name)
		fallthrough
	case v.is == unknownValue:
		v.is = unknownValue
		p.skipInitialiser()
	case v.is == arrayValue:
		v.Kind = lang.Array
		p.arrayInitialiser(v)
	case p.accept("="):
		if v.init = p.expression(); v.init.kind != literalExpr {
			p.beyond(v.init.Span, "initialiser but a plain number")
		}
	}
}

func (p *parser) arrayInitialiser(v *variable) {
	made := p.accept("=") && p.accept("new") && p.expect("int") && p.expect("[")
	if made && !p.accept("]") {
		if v.size = p.expression(); v.size.kind != literalExpr {
			p.beyond(v.size.Span, "array size but a plain number")
		}
		p.expect("]")
		return
	}
	if !p.at("{") {
		p.syntaxError(v.Span, "an array gets its size where it is declared, as in int[] %s = new int[10]", v.Name)
		v.is = unknownValue
		p.skipInitialiser()
		return
	}
	open := p.advance()
	for more := true; more && !p.at("}"); more = p.accept(",") {
		v.elements = append(v.elements, p.expression())
	}
	p.anchor()
	p.expect("}")
	p.beyond(p.from(open.Start), "list of elements")
}

// skipInitialiser goes on to the comma or the ; that ends a declarator.
func (p *parser) skipInitialiser() {
	for p.token.kind != endOfFile && !p.at(",") && !p.at(";") && !p.at("}") && !p.at(")") &&
		(p.token.line == p.previous().line || p.previous().kind == symbolToken && p.previous().text != ")" || p.token.kind == symbolToken) {
		if p.at("(") || p.at("[") || p.at("{") {
			p.skipGroup()
		} else {
			p.advance()
		}
	}
}
