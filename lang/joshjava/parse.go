package joshjava

import (
	"slices"
	"strings"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/source"
)

// A parser recovers at ;, at } and at the start of a line.
type parser struct {
	*program
	next  int // the index of the current token
	token token
	depth int
	level int // of indentation
	// tooDeep ends the parse, since nothing after it could be trusted.
	tooDeep     bool
	unclosed    bool // whether a missing } has just been reported
	inCondition bool
	procedure   *procedure
}

// parse builds the tree. It fails if the program nests too deeply.
//
// Program = { Import } ( "class" name "{" { Member } "}" | { Member } ) .
func (p *program) parse() bool {
	ps := &parser{program: p, token: p.tokens[0]}
	var class *token
	for ps.token.kind != endOfFile {
		ps.anchor()
		switch before := ps.next; {
		case ps.at("import") || ps.at("package"):
			p.beyond(ps.token.Span, ps.token.text)
			for line := ps.token.line; ps.token.line == line && ps.token.kind != endOfFile && !ps.at(";"); {
				ps.advance()
			}
			ps.semicolon()
		case ps.at("}") && class != nil:
			class, ps.level = nil, 0
			ps.anchor()
			ps.advance()
		case ps.accept(";"):
		default:
			if opened := ps.member(class != nil); opened != nil {
				class, ps.level = opened, 1
			}
			if ps.next == before {
				ps.advance()
			}
		}
	}
	if class != nil {
		ps.missingBrace(*class)
	}
	return !ps.tooDeep
}

// anchor gives the current token the current indentation.
func (p *parser) anchor() { p.levels[p.next] = p.level }

// giveUp leaves the lines from a token to the last one taken as they are.
func (p *parser) giveUp(first token) {
	for line := first.line; line <= p.previous().line; line++ {
		p.broken[line] = true
	}
}

func (p *parser) peek(n int) token { return p.tokens[min(p.next+n, len(p.tokens)-1)] }

func (p *parser) previous() token { return p.tokens[max(p.next-1, 0)] }

func (p *parser) advance() token {
	t := p.token
	p.next = min(p.next+1, len(p.tokens)-1)
	p.token = p.tokens[p.next]
	return t
}

func (p *parser) at(text string) bool { return p.token.text == text }

func (p *parser) accept(text string) bool {
	if p.at(text) {
		p.advance()
		return true
	}
	return false
}

// from is the span from a token to the last one taken.
func (p *parser) from(start int) source.Span {
	return source.Span{Start: start, End: max(start, p.previous().End)}
}

// here is where to report that something is missing: on the current token,
// unless that is on a later line.
func (p *parser) here() source.Span {
	if p.token.line > p.previous().line || p.token.kind == endOfFile {
		return p.previous().Span
	}
	return p.token.Span
}

func (p *parser) expected(what string) *diag.Diagnostic {
	if p.tooDeep {
		return nil
	}
	if span := p.here(); span != p.token.Span {
		return p.syntaxError(span, "%s is missing after %s", what, p.previous().text)
	}
	return p.syntaxError(p.token.Span, "%s is missing before %s", what, p.token.text)
}

func (p *parser) expect(text string) bool {
	if p.accept(text) {
		return true
	}
	p.expected(text).Fix("insert "+text, source.Insert(p.previous().End, text))
	return false
}

// semicolon ends a statement, and skips whatever is wrongly left of it.
func (p *parser) semicolon() {
	last := p.previous()
	switch {
	case p.accept(";") || p.tooDeep:
	case p.token.line > last.line || p.at("}") || p.token.kind == endOfFile:
		p.breakLine("missing-semicolon", last.Span, "this statement needs a ; at its end").SafeFix("insert ;", source.Insert(last.End, ";"))
	case p.token.kind == symbolToken:
		p.syntaxError(p.token.Span, "%s makes no sense here; the statement should end with ;", p.token.text)
		p.skipStatement()
	default:
		p.breakLine("missing-semicolon", last.Span, "a ; or an operator is missing between %s and %s", last.text, p.token.text).
			Fix("insert ;", source.Insert(last.End, ";"))
		p.skipStatement()
	}
}

// skipStatement goes past the next ; or {block}, but not onto a new line.
func (p *parser) skipStatement() {
	for p.token.kind != endOfFile && !p.at("}") && p.token.line == p.previous().line && !p.accept(";") {
		if p.at("{") {
			p.skipGroup()
			p.accept(";")
			return
		}
		p.advance()
	}
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "<": ">"}

// skipGroup goes past the bracket that closes the current one. Only a brace
// reaches beyond a statement.
func (p *parser) skipGroup() {
	open := p.advance().text
	for depth := 1; depth > 0 && p.token.kind != endOfFile && (open == "{" || !p.at("{") && !p.at("}") && !p.at(";")); p.advance() {
		switch {
		case p.at(open):
			depth++
		case p.at(closers[open]):
			depth--
		case open == "<" && p.at(">>"):
			depth -= 2
		}
	}
}

// nest counts a level, which the caller ends with p.depth--.
func (p *parser) nest() {
	if p.depth++; p.depth > lang.MaxNesting && !p.tooDeep {
		p.a.Error("too-deep", p.token.Span, "this is nested more than %d deep", lang.MaxNesting)
		p.tooDeep, p.next = true, len(p.tokens)
		p.advance()
	}
}

func (p *parser) missingBrace(open token) {
	if p.unbalanced = true; !p.unclosed && !p.tooDeep {
		p.unclosed = true
		last := p.previous()
		p.syntaxError(last.Span, "a } is missing: the { on line %d is never closed", open.line).Note(open.Span, "this is not closed").
			Fix("insert }", p.a.File.InsertLineAfter(last.Start, p.a.File.Indent(open.Start)+"}"))
	}
}

var (
	modifiers  = set("public private protected static final")
	primitives = set("boolean byte char double float long short")
)

// A prefix is what comes before a declared name.
type prefix struct {
	first     token
	modifiers []string
	is        valueKind
	typeName  token
	typeSpan  source.Span
}

func (p *parser) modifiers() prefix {
	pre := prefix{first: p.token}
	for modifiers[p.token.text] {
		if t := p.advance(); t.text != "public" && t.text != "static" {
			p.beyond(t.Span, t.text)
		}
		pre.modifiers = append(pre.modifiers, p.previous().text)
	}
	return pre
}

// startsType reports whether a declaration starts at the current token.
func (p *parser) startsType() bool {
	if p.token.kind != nameToken {
		return p.at("int") || p.at("void") || primitives[p.token.text]
	}
	second, third := p.peek(1), p.peek(2)
	return second.kind == nameToken && second.line == p.token.line || second.text == "[" && third.text == "]" ||
		second.text == "<" && third.kind == nameToken && slices.Contains([]string{">", ",", "<"}, p.peek(3).text)
}

// Type = ( "int" | "void" | name ) [ "[" "]" ] .
func (p *parser) typeOf(pre *prefix) {
	pre.typeName = p.advance()
	pre.is = map[string]valueKind{"int": intValue, "void": noValue}[pre.typeName.text]
	if p.at("<") {
		p.skipGroup()
	}
	p.brackets(&pre.is)
	pre.typeSpan = p.from(pre.typeName.Start)
}

// brackets takes each [] after a type or a name.
func (p *parser) brackets(is *valueKind) {
	for p.at("[") && p.peek(1).text == "]" {
		span := p.advance().To(p.advance().Span)
		switch *is {
		case intValue:
			*is = arrayValue
		case arrayValue:
			p.unsupported(span, "arrays of arrays")
			fallthrough
		default:
			*is = unknownValue
		}
	}
}

// refuseType reports a type that is not int, int[] or void.
func (p *parser) refuseType(pre prefix, role string) {
	name := pre.typeName
	switch {
	case pre.is != unknownValue:
	case name.kind == nameToken && words.Nearest(name.text, []string{"int"}) != "":
		p.syntaxError(name.Span, "there is no type %s", name.text).Suggest(name.text, []string{"int"})
	default:
		p.unsupported(pre.typeSpan, name.text+" "+role+", only int")
	}
}

// member parses a global or a procedure. If it is the start of the surrounding
// class, it gives that's opening brace.
//
// Member = { modifier } Type name ( Parameters Block | Declarators ";" ) .
func (p *parser) member(inClass bool) (class *token) {
	pre := p.modifiers()
	switch {
	case p.at("class") && !inClass:
		p.beyond(p.advance().Span, "class round the program")
		p.name("the class's name")
		p.anchor()
		if open := p.token; p.expect("{") {
			return &open
		}
	case p.at("class") || p.at("interface") || p.at("enum") || p.token.kind == nameToken && p.peek(1).text == "(" && len(pre.modifiers) > 0:
		p.unsupported(p.token.Span, "classes or objects; a procedure starts with static int or static void")
		p.skipForeign()
	case p.at("}"):
		if p.unbalanced = true; !p.unclosed {
			p.syntaxError(p.token.Span, "this } closes nothing")
		}
		p.advance()
	case !p.startsType():
		p.strayStatements()
	default:
		p.unclosed = false
		if p.typeOf(&pre); p.peek(1).text == "(" {
			p.procedureDeclaration(pre)
		} else {
			p.globals = append(p.globals, p.declarators(pre)...)
			p.semicolon()
		}
		if !slices.Contains(pre.modifiers, "static") {
			p.a.Warn("missing-static", pre.typeSpan, "outside a procedure, a declaration starts with static").
				SafeFix("add static", source.Insert(pre.typeName.Start, "static "))
		}
	}
	return nil
}

// strayStatements reports code outside any procedure, once for a run of it.
func (p *parser) strayStatements() {
	p.syntaxError(p.token.Span, "a statement has to be inside a procedure, such as main; only static declarations go here")
	defer p.giveUp(p.advance())
	for p.token.kind != endOfFile && !p.startsMember() {
		p.advance()
	}
	p.unclosed = true
}

// startsMember reports whether the current token cannot be inside a procedure.
func (p *parser) startsMember() bool {
	return modifiers[p.token.text] && !p.at("final") || p.at("void") || p.at("int") && p.peek(2).text == "(" && p.peek(1).kind == nameToken
}

func (p *parser) name(what string) (token, bool) {
	switch {
	case p.token.kind == keywordToken && p.token.line == p.previous().line:
		p.syntaxError(p.token.Span, "%s is a keyword of Java, so it cannot be %s", p.token.text, what)
		return p.advance(), false
	case p.token.kind != nameToken:
		p.expected(what)
		return p.token, false
	}
	return p.advance(), true
}

// Parameters = "(" [ Type name { "," Type name } ] ")" .
func (p *parser) procedureDeclaration(pre prefix) {
	name, named := p.name("a procedure's name")
	proc := &procedure{Symbol: lang.Symbol{Name: name.text, Kind: lang.Procedure, Span: name.Span}, result: pre.is, doc: pre.first.doc, addr: -1}
	switch p.refuseType(pre, "results"); {
	case pre.is == arrayValue:
		p.unsupported(pre.typeSpan, "procedures that return an array; use a global array")
		proc.result = unknownValue
	case pre.is == noValue && name.text != "main":
		p.beyond(pre.typeSpan, "void procedures")
	}
	p.procedure = proc
	p.expect("(")
	for more := !p.at(")"); more && p.token.kind != endOfFile && !p.at("{"); more = p.accept(",") {
		p.parameter(proc)
	}
	p.expect(")")
	proc.header = p.from(pre.first.Start)
	if p.at(";") && p.peek(1).text == "{" {
		p.syntaxError(p.token.Span, "no ; comes between a procedure's heading and its {").SafeFix("remove the ;", source.Edit{Span: p.token.Span})
	} else if !p.at("{") && !p.at("throws") {
		p.expected("{")
	}
	for p.token.line == p.previous().line && p.token.kind != endOfFile && !p.at("{") {
		p.advance()
	}
	proc.body = p.block()
	proc.Extent, p.procedure = p.from(pre.first.Start), nil
	if named {
		p.procedures = append(p.procedures, proc)
	}
}

func (p *parser) parameter(proc *procedure) {
	pre := p.modifiers()
	if p.token.kind == nameToken && (p.peek(1).text == "," || p.peek(1).text == ")") {
		p.syntaxError(p.token.Span, "each parameter needs its type, as in int %s", p.token.text).Fix("add int", source.Insert(p.token.Start, "int "))
	} else if p.token.kind == nameToken || p.startsType() {
		p.typeOf(&pre)
		p.accept("...")
	}
	name, named := p.name("a parameter's name")
	p.brackets(&pre.is)
	switch {
	case strings.EqualFold(proc.Name, "main") && pre.typeName.text == "String":
		return
	case pre.is == arrayValue:
		p.unsupported(p.from(pre.first.Start), "array parameters; use a global array")
		pre.is = unknownValue
	case pre.is != intValue:
		pre.is = unknownValue
		p.refuseType(pre, "parameters")
	}
	if named {
		v := p.newVariable(pre, name)
		v.Kind, v.Extent, v.doc = lang.Parameter, p.from(pre.first.Start), ""
		proc.params = append(proc.params, v)
	}
}

func (p *parser) newVariable(pre prefix, name token) *variable {
	return &variable{
		Symbol: lang.Symbol{Name: name.text, Kind: lang.Variable, Span: name.Span},
		is:     pre.is, final: slices.Contains(pre.modifiers, "final"), doc: pre.first.doc, owner: p.procedure, addr: -1,
	}
}
