package lsp

import (
	"go.lsp.dev/protocol"

	"lectern/lang"
)

func (s *server) definition(p *protocol.DefinitionParams) ([]protocol.Location, error) {
	d, ref, ok := s.refAt(p.TextDocumentPositionParams)
	if !ok {
		return nil, nil
	}
	return []protocol.Location{d.location(ref.Symbol.Span)}, nil
}

func (s *server) references(p *protocol.ReferenceParams) ([]protocol.Location, error) {
	d, ref, ok := s.refAt(p.TextDocumentPositionParams)
	if !ok {
		return nil, nil
	}
	var locations []protocol.Location
	for _, r := range d.RefsTo(ref.Symbol) {
		if r.Role != lang.Declares || p.Context.IncludeDeclaration {
			locations = append(locations, d.location(r.Span))
		}
	}
	return locations, nil
}

func (s *server) highlights(p *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	d, ref, ok := s.refAt(p.TextDocumentPositionParams)
	if !ok {
		return nil, nil
	}
	var highlights []protocol.DocumentHighlight
	for _, r := range d.RefsTo(ref.Symbol) {
		kind := protocol.DocumentHighlightKindText
		if r.Role == lang.Reads {
			kind = protocol.DocumentHighlightKindRead
		} else if r.Role == lang.Writes || r.Role == lang.Declares && r.Symbol.Kind.HoldsValue() {
			kind = protocol.DocumentHighlightKindWrite
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: d.rangeOf(r.Span), Kind: kind})
	}
	return highlights, nil
}
