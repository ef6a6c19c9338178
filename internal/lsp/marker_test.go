package lsp

import (
	"fmt"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"lectern/internal/lang"
	"lectern/internal/lang/langtest"
)

// A probe asks about one place of an open document, and words the answers.
type probe struct {
	*editor
	*document
	params object
	marker langtest.Marker
}

// TestMarkers runs testdata/*.txtar. Each marker is a verb of features, a place,
// and what is expected. A file whose name starts with "plain" is opened in a
// client that has no capabilities.
func TestMarkers(t *testing.T) {
	langtest.Each(t, "testdata/*.txtar", func(t *testing.T, c langtest.Case) {
		capabilities := rich
		if strings.HasPrefix(c.Name, "plain") {
			capabilities = "{}"
		}
		e, uri := start(t, capabilities), "file:///"+c.Name
		e.open(uri, "", c.File.Text)
		for _, m := range c.Markers {
			m.Expect(t, 1, features[m.Verb](probe{e, &document{file: c.File}, paramsAt(uri, c.File, m.Offset(t)), m}))
		}
	})
}

var features = map[string]func(probe) string{
	"hover": func(p probe) string {
		var h struct {
			Contents protocol.MarkupContent `json:"contents"`
		}
		p.ask("textDocument/hover", p.params, &h)
		return h.Contents.Value
	},
	"definition": func(p probe) string { return list(p, "textDocument/definition", p.located) },
	"references": func(p probe) string { return list(p, "textDocument/references", p.located) },
}

// list words each item of a request's result.
func list[T any](p probe, method string, word func(T) string) string {
	var items []T
	if err := p.call(method, p.params, &items); err != nil {
		return "error: " + err.Error()
	}
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return strings.Join(words, "; ")
}

func (p probe) located(l protocol.Location) string { return p.marked(l.Range) }

// marked is a range's line, with the range in brackets.
func (p probe) marked(r protocol.Range) string {
	span := p.span(r)
	line := p.file.Trim(p.file.LineSpan(p.file.Line(span.Start)))
	return fmt.Sprintf("%s[%s]%s", p.file.Text[min(line.Start, span.Start):span.Start], p.file.Slice(span), p.file.Slice(lang.Span{Start: span.End, End: max(span.End, line.End)}))
}
