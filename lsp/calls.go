package lsp

import (
	"go.lsp.dev/protocol"

	"lectern/lang"
	"lectern/lang/source"
)

// callItem describes a procedure. nil stands for the code outside any.
func (d *document) callItem(s *lang.Symbol) protocol.CallHierarchyItem {
	if s == nil {
		return protocol.CallHierarchyItem{Name: "main program", Kind: protocol.SymbolKindFile, URI: d.uri, Range: d.rangeOf(source.Span{End: len(d.file.Text)})}
	}
	return protocol.CallHierarchyItem{Name: s.Name, Kind: protocol.SymbolKindFunction, URI: d.uri, Range: d.rangeOf(extentOf(s)), SelectionRange: d.rangeOf(s.Span)}
}

func (s *server) prepareCallHierarchy(p *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	d, ref, ok := s.refAt(p.TextDocumentPositionParams)
	if !ok || ref.Symbol.Kind != lang.Procedure {
		return nil, nil
	}
	return []protocol.CallHierarchyItem{d.callItem(ref.Symbol)}, nil
}

// calls groups the calls to an item by caller, or those from it by callee.
func (s *server) calls(item protocol.CallHierarchyItem, incoming bool) []protocol.CallHierarchyIncomingCall {
	d := s.analyzed(item.URI)
	if d == nil {
		return nil
	}
	var subject *lang.Symbol
	if item.Kind != protocol.SymbolKindFile {
		ref, ok := d.RefAt(d.offset(item.SelectionRange.Start))
		if subject = ref.Symbol; !ok {
			return nil
		}
	}
	var groups []protocol.CallHierarchyIncomingCall
	index := map[*lang.Symbol]int{}
	for _, r := range d.Refs {
		// Finding a caller looks at every symbol, so rule a call out first where that is cheap.
		if r.Role != lang.Calls || incoming && r.Symbol != subject || !incoming && subject != nil && !subject.Extent.Touches(r.Span.Start) {
			continue
		}
		this, other := d.ProcedureAt(r.Span.Start), r.Symbol
		if incoming {
			this, other = other, this
		}
		if this != subject {
			continue
		}
		if _, seen := index[other]; !seen {
			index[other], groups = len(groups), append(groups, protocol.CallHierarchyIncomingCall{From: d.callItem(other)})
		}
		groups[index[other]].FromRanges = append(groups[index[other]].FromRanges, d.rangeOf(r.Span))
	}
	return groups
}

func (s *server) incomingCalls(p *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	return s.calls(p.Item, true), nil
}

func (s *server) outgoingCalls(p *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	var list []protocol.CallHierarchyOutgoingCall
	for _, group := range s.calls(p.Item, false) {
		list = append(list, protocol.CallHierarchyOutgoingCall{To: group.From, FromRanges: group.FromRanges})
	}
	return list, nil
}
