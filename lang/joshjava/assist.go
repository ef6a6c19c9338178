package joshjava

import (
	"slices"
	"strings"

	"lectern/lang"
	"lectern/lang/source"
)

var offeredKeywords = strings.Fields("int if else while for return break continue new static public void true false")

func builtIn(label, name string) lang.Completion {
	return lang.Completion{Label: label, Detail: builtInDocs[name].signature, Doc: builtInDocs[name].doc}
}

// Complete implements [lang.Assistant].
func (p *program) Complete(offset int) (source.Span, []lang.Completion) {
	word := p.a.File.WordAt(offset, inName)
	before := func(n int) token {
		if i := p.tokenAt(word.Start-1) - n; i >= 0 {
			return p.tokens[i]
		}
		return token{}
	}
	switch {
	case before(0).text == ".":
		return word, p.members(before(1))
	case before(0).text == "int" || before(0).text == "void" || !word.Empty() && isDigit(p.a.File.Text[word.Start]):
		return word, nil // a new name, or a number
	}
	var items []lang.Completion
	offer := func(s *lang.Symbol, doc string) {
		items = append(items, lang.Completion{Label: s.Name, Detail: s.Detail, Doc: doc, Symbol: s})
	}
	hidden := map[string]bool{}
	for _, proc := range p.procedures {
		for _, v := range proc.locals {
			if v.scope.Touches(offset) && v.Span != word {
				hidden[v.Name] = true
				offer(&v.Symbol, p.docOf(v))
			}
		}
	}
	for _, v := range p.globals {
		if !hidden[v.Name] {
			offer(&v.Symbol, p.docOf(v))
		}
	}
	for _, proc := range p.procedures {
		if proc != p.main {
			offer(&proc.Symbol, proc.doc)
		}
	}
	items = append(items, builtIn(builtIns[0], "println"), builtIn(builtIns[1], "print"), builtIn(p.scanners[len(p.scanners)-1]+".nextInt", "nextInt"))
	for _, keyword := range offeredKeywords {
		items = append(items, lang.Completion{Label: keyword})
	}
	return word, items
}

func (p *program) members(of token) []lang.Completion {
	switch ref, ok := p.a.RefAt(of.Start); {
	case of.text == "System":
		return []lang.Completion{builtIn("out.println", "println"), builtIn("out.print", "print")}
	case of.text == "out":
		return []lang.Completion{builtIn("println", "println"), builtIn("print", "print")}
	case ok && ref.Symbol.Kind == lang.Array:
		return []lang.Completion{builtIn("length", "length")}
	case slices.Contains(p.scanners, of.text):
		return []lang.Completion{builtIn("nextInt", "nextInt")}
	}
	return nil
}

// Signature implements [lang.Assistant]. It goes by the tokens, since the call
// is usually half typed.
func (p *program) Signature(offset int) *lang.Signature {
	depth, commas := 0, 0
	for i := p.tokenAt(offset - 1); i > 0; i-- {
		switch text := p.tokens[i].text; {
		case text == ";" || text == "{" || text == "}":
			return nil
		case text == ")":
			depth++
		case text == "(" && depth > 0:
			depth--
		case text == "," && depth == 0:
			commas++
		case text == "(" && p.tokens[i-1].kind == nameToken:
			return p.signatureOf(p.tokens[i-1], commas)
		}
	}
	return nil
}

func (p *program) signatureOf(name token, active int) *lang.Signature {
	if ref, ok := p.a.RefAt(name.Start); ok && ref.Role == lang.Calls {
		proc := p.procedureOf[ref.Symbol]
		return &lang.Signature{Label: proc.signature(), Doc: proc.doc, Params: proc.parameterTexts(), Active: active}
	}
	if b := builtInDocs[name.text]; strings.HasSuffix(b.signature, "(text)") {
		return &lang.Signature{Label: b.signature, Doc: b.doc, Params: []string{"text"}}
	}
	return nil
}

// Hints implements [lang.Assistant].
func (p *program) Hints(span source.Span) []lang.Hint {
	var hints []lang.Hint
	for _, call := range p.calls {
		for i, arg := range call.args[:min(len(call.args), len(call.procedure.params))] {
			if name := call.procedure.params[i].Name; arg.Meets(span) && !arg.Empty() && (arg.kind != nameExpr || arg.name.text != name) {
				hints = append(hints, lang.Hint{Offset: arg.Start, Text: name + ":", Kind: lang.ParameterHints, Leads: true})
			}
		}
	}
	return hints
}
