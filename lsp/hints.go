package lsp

import (
	"go.lsp.dev/protocol"

	"lectern/internal/words"
	"lectern/lang"
)

func (s *server) inlayHints(p *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	d := s.analyzed(p.TextDocument.URI)
	if d == nil {
		return nil, nil
	}
	var hints []protocol.InlayHint
	for _, h := range append(s.testHints(d, d.span(p.Range)), d.Assistant.Hints(d.span(p.Range))...) {
		if !s.settings.Shows(h.Kind) {
			continue
		}
		hint := protocol.InlayHint{Position: d.position(h.Offset), Label: protocol.String(words.Printable(h.Text)), PaddingLeft: new(!h.Leads), PaddingRight: new(h.Leads)}
		if h.Kind == lang.ParameterHints {
			hint.Kind = protocol.InlayHintKindParameter
		}
		hints = append(hints, hint)
	}
	return hints, nil
}

// inlineValues shows each variable at its declaration, and where the stopped
// procedure has used it so far.
func (s *server) inlineValues(p *protocol.InlineValueParams) ([]protocol.InlineValueEvaluatableExpression, error) {
	d := s.analyzed(p.TextDocument.URI)
	if d == nil {
		return nil, nil
	}
	view, stop := d.span(p.Range), d.file.LineSpan(d.file.Line(d.offset(p.Context.StoppedLocation.Start)))
	procedure := d.ProcedureAt(d.file.Trim(stop).Start)
	var values []protocol.InlineValueEvaluatableExpression
	shown := map[*lang.Symbol]int{} // the last line with its value
	for _, r := range d.Refs {
		symbol, line := r.Symbol, d.file.Line(r.Span.Start)
		if !symbol.Kind.HoldsValue() || !r.Span.Meets(view) || shown[symbol] == line || symbol.Parent != nil && symbol.Parent != procedure {
			continue
		}
		if r.Role == lang.Declares && symbol.Parent == nil || r.Span.Start <= stop.End && d.ProcedureAt(r.Span.Start) == procedure {
			shown[symbol] = line
			values = append(values, protocol.InlineValueEvaluatableExpression{Range: d.rangeOf(r.Span), Expression: new(symbol.Name)})
		}
	}
	return values, nil
}
