package assist

import (
	"slices"
	"strings"

	"lectern/lang"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/lang/source"
)

var offeredKeywords = strings.Fields("int if else while for return break continue new static public void true false")

// Complete implements [lang.Assistant].
func (a *assistant) Complete(offset int) (source.Span, []lang.Completion) {
	file := a.analysis.File
	word := file.WordAt(offset, syntax.InName)
	index := a.indexAt(word.Start - 1)
	before := a.token(index).Text
	if before == "." {
		return word, a.members(a.token(index - 1))
	}
	isNewName := before == "int" || before == "void"
	isNumber := !word.Empty() && syntax.IsDigit(file.Text[word.Start])
	if isNewName || isNumber {
		return word, nil
	}

	items := a.declaredNames(offset, word)
	scanner := a.program.Scanners[len(a.program.Scanners)-1]
	items = append(items, builtIn("System.out.println"), builtIn("System.out.print"), builtIn(scanner+".nextInt"))
	for _, keyword := range offeredKeywords {
		items = append(items, lang.Completion{Label: keyword})
	}
	return word, items
}

// declaredNames offers what is in scope, but not the word that is being typed.
func (a *assistant) declaredNames(offset int, word source.Span) []lang.Completion {
	var items []lang.Completion
	offer := func(symbol *lang.Symbol, doc string) {
		items = append(items, lang.Completion{Label: symbol.Name, Detail: symbol.Detail, Doc: doc, Symbol: symbol})
	}
	hidden := map[string]bool{}
	for _, proc := range a.program.Procedures {
		for _, local := range proc.Locals {
			if local.Scope.Touches(offset) && local.Span != word {
				hidden[local.Name] = true
				offer(&local.Symbol, a.docOf(local))
			}
		}
	}
	for _, global := range a.program.Globals {
		if !hidden[global.Name] {
			offer(&global.Symbol, a.docOf(global))
		}
	}
	for _, proc := range a.program.Procedures {
		if proc != a.program.Main {
			offer(&proc.Symbol, proc.Doc)
		}
	}
	return items
}

// members offers what can follow a token and a dot.
func (a *assistant) members(owner syntax.Token) []lang.Completion {
	ref, declared := a.analysis.RefAt(owner.Start)
	switch {
	case owner.Text == "System":
		return []lang.Completion{builtIn("out.println"), builtIn("out.print")}
	case owner.Text == "out":
		return []lang.Completion{builtIn("println"), builtIn("print")}
	case declared && ref.Symbol.Kind == lang.Array:
		return []lang.Completion{builtIn("length")}
	case slices.Contains(a.program.Scanners, owner.Text):
		return []lang.Completion{builtIn("nextInt")}
	}
	return nil
}

// builtIn offers a dotted name that ends in that of a built-in.
func builtIn(path string) lang.Completion {
	name := path[strings.LastIndex(path, ".")+1:]
	return lang.Completion{Label: path, Detail: builtIns[name].signature, Doc: builtIns[name].doc}
}
