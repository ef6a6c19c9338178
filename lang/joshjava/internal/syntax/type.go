package syntax

import (
	"lectern/internal/words"
	"lectern/lang/source"
)

var (
	modifiers = wordSet("public private protected static final")
	// typeNamed holds JoshJava's types, and foreignTypes Java's other keywords for one.
	typeNamed    = map[string]Type{"int": Int, "void": Void}
	foreignTypes = wordSet("boolean byte char double float long short")
)

// A prefix is what comes before a declared name: its modifiers and its type.
type prefix struct {
	first     Token
	modifiers []string
	typ       Type
	typeName  Token
	typeSpan  source.Span
}

// Modifiers = { "public" | "private" | "protected" | "static" | "final" } .
func (p *parser) modifiers() prefix {
	pre := prefix{first: p.token}
	for modifiers[p.token.Text] {
		modifier := p.advance()
		if modifier.Text != "public" && modifier.Text != "static" {
			p.notStrict(modifier.Span, modifier.Text)
		}
		pre.modifiers = append(pre.modifiers, modifier.Text)
	}
	return pre
}

// atType reports whether a declaration starts at the current token. A name is
// a type only if what follows makes it one.
func (p *parser) atType() bool {
	if !p.atName() {
		return typeNamed[p.token.Text] != Unknown || foreignTypes[p.token.Text]
	}
	second, third := p.peek(1), p.peek(2)
	switch second.Text {
	case "[": // as in String[] words
		return third.Text == "]"
	case "<": // as in List<Integer> numbers
		fourth := p.peek(3).Text
		return third.Kind == NameToken && (fourth == ">" || fourth == "," || fourth == "<")
	}
	return second.Kind == NameToken && second.Line == p.token.Line
}

// Type = ( "int" | "void" | name ) Brackets .
func (p *parser) declaredType(pre *prefix) {
	pre.typeName = p.advance()
	if p.at("<") {
		p.skipGroup()
	}
	pre.typ = p.brackets(typeNamed[pre.typeName.Text])
	pre.typeSpan = p.from(pre.typeName.Start)
}

// Brackets = { "[" "]" } .
//
// It gives the type that they make of typ.
func (p *parser) brackets(typ Type) Type {
	for p.at("[") && p.peek(1).Text == "]" {
		open := p.advance()
		p.advance()
		switch typ {
		case Int:
			typ = Array
		case Array:
			p.unsupported(p.from(open.Start), "arrays of arrays")
			typ = Unknown
		default:
			typ = Unknown
		}
	}
	return typ
}

// refuseUnknownType reports a type that is not int, int[] or void.
func (p *parser) refuseUnknownType(pre prefix, role string) {
	if pre.typ != Unknown {
		return
	}
	name := pre.typeName
	known := []string{"int"}
	misspelt := name.Kind == NameToken && words.Nearest(name.Text, known) != ""
	if misspelt {
		p.syntaxError(name.Span, "there is no type %s", name.Text).Suggest(name.Text, known)
	} else {
		p.unsupported(pre.typeSpan, name.Text+" "+role+", only int")
	}
}
