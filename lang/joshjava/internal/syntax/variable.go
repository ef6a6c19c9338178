package syntax

import (
	"cmp"
	"slices"

	"lectern/lang"
)

// Declarators = name Brackets Initialiser { "," name Brackets Initialiser } .
func (p *parser) declarators(pre prefix) []*Variable {
	if pre.typeName.Text == "Scanner" {
		p.scannerDeclarator(pre)
		return nil
	}
	p.checkType(pre, "variables")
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

// Initialiser = [ "=" Element ] .
func (p *parser) initialiser(v *Variable) {
	if p.at("[") {
		element := cmp.Or(v.Type.Base(), Int)
		p.syntaxError(p.token.Span, "an array is declared as in %s[] %s = new %[1]s[10]", element, v.Name)
		v.Type = Unknown
	}
	if v.Type.IsArray() {
		v.Kind = lang.Array
	}
	switch {
	case p.at(":"): // in a for-each loop
	case v.Type == Unknown:
		p.skipInitialiser()
	case p.at("="):
		p.advance()
		v.Init = p.initialValue(v.Type)
		p.noteInitialiser(v.Init)
	}
}

// noteInitialiser notes one that the paper lacks. A list has noted itself.
func (p *parser) noteInitialiser(init *Expr) {
	switch {
	case init.Kind == NewExpr && init.Args[0].Kind != LiteralExpr:
		p.notStrict(init.Args[0].Span, "array size but a plain number")
	case init.Kind != NewExpr && init.Kind != ListExpr && init.Kind != LiteralExpr:
		p.notStrict(init.Span, "initialiser but a plain number")
	}
}
