package syntax

import (
	"slices"

	"lectern/lang"
)

// Declarators = name Brackets Initialiser { "," name Brackets Initialiser } .
func (p *parser) declarators(pre prefix) []*Variable {
	if pre.typeName.Text == "Scanner" {
		p.scannerDeclarator(pre)
		return nil
	}
	p.refuseUnknownType(pre, "variables")
	if pre.typ == Void {
		p.syntaxError(pre.typeSpan, "a variable cannot be void; use int")
		pre.typ = Unknown
	}
	var list []*Variable
	for more := true; more; more = p.accept(",") {
		name, named := p.name("a variable's name")
		if !named {
			p.skipInitialiser()
			break
		}
		if len(list) == 1 {
			p.notStrict(name.Span, "declaration of several names")
		}
		v := p.newVariable(pre, name)
		v.Type = p.brackets(v.Type)
		p.initialiser(v)
		v.Extent = p.from(pre.first.Start)
		list = append(list, v)
	}
	return list
}

// scannerDeclarator declares no variable, only another name for the input.
func (p *parser) scannerDeclarator(pre prefix) {
	p.notStrict(pre.typeSpan, "Scanner declaration; in is always there")
	name, named := p.name("the Scanner's name")
	if named {
		p.file.Scanners = append(p.file.Scanners, name.Text)
	}
	p.skipInitialiser()
}

func (p *parser) newVariable(pre prefix, name Token) *Variable {
	return &Variable{
		Symbol: lang.Symbol{Name: name.Text, Kind: lang.Variable, Span: name.Span},
		Type:   pre.typ,
		Final:  slices.Contains(pre.modifiers, "final"),
		Doc:    pre.first.Doc,
		Owner:  p.procedure,
	}
}

// Initialiser = [ "=" Expression ] | ArrayInitialiser .
func (p *parser) initialiser(v *Variable) {
	if p.at("[") {
		p.syntaxError(p.token.Span, "an array is declared as in int[] %s = new int[10]", v.Name)
		v.Type = Unknown
	}
	switch {
	case v.Type == Unknown:
		p.skipInitialiser()
	case v.Type == Array:
		v.Kind = lang.Array
		p.arrayInitialiser(v)
	case p.at("="):
		p.advance()
		v.Init = p.expression()
		if v.Init.Kind != LiteralExpr {
			p.notStrict(v.Init.Span, "initialiser but a plain number")
		}
	}
}

// ArrayInitialiser = "=" ( "new" "int" "[" Expression "]" | [ "new" "int" "[" "]" ] Elements ) .
func (p *parser) arrayInitialiser(v *Variable) {
	inBrackets := p.accept("=") && p.accept("new") && p.expect("int") && p.expect("[")
	hasSize := inBrackets && !p.accept("]")
	switch {
	case hasSize:
		v.Size = p.expression()
		if v.Size.Kind != LiteralExpr {
			p.notStrict(v.Size.Span, "array size but a plain number")
		}
		p.expect("]")
	case p.at("{"):
		v.Elements = p.elements()
	default:
		p.syntaxError(v.Span, "an array gets its size where it is declared, as in int[] %s = new int[10]", v.Name)
		v.Type = Unknown
		p.skipInitialiser()
	}
}

// Elements = "{" [ Expression { "," Expression } [ "," ] ] "}" .
func (p *parser) elements() []*Expr {
	open := p.advance()
	var list []*Expr
	for more := true; more && !p.at("}"); more = p.accept(",") {
		list = append(list, p.expression())
	}
	p.anchor()
	p.expect("}")
	p.notStrict(p.from(open.Start), "list of elements")
	return list
}
