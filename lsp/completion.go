package lsp

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"lectern/internal/words"
	"lectern/lang"
)

var completionKinds = map[lang.SymbolKind]protocol.CompletionItemKind{
	lang.Label: protocol.CompletionItemKindReference, lang.Procedure: protocol.CompletionItemKindFunction,
	lang.Variable: protocol.CompletionItemKindVariable, lang.Array: protocol.CompletionItemKindVariable, lang.Parameter: protocol.CompletionItemKindVariable,
}

func (s *server) completion(p *protocol.CompletionParams) ([]protocol.CompletionItem, error) {
	d := s.analyzed(p.TextDocument.URI)
	if d == nil {
		return nil, nil
	}
	span, choices := d.Complete(d.offset(p.Position))
	if trigger := p.Context.TriggerCharacter; trigger != nil && *trigger == " " {
		// A blank opens the list only for a few values, such as Skipcond's, that are hard to remember.
		choices = slices.DeleteFunc(choices, func(c lang.Completion) bool { return !c.Value })
	}
	items, place := make([]protocol.CompletionItem, len(choices)), d.rangeOf(span)
	for i, c := range choices {
		items[i] = protocol.CompletionItem{
			Label: c.Label, Kind: protocol.CompletionItemKindKeyword, Detail: protocol.NewOptional(words.Printable(c.Detail)),
			SortText: protocol.NewOptional(fmt.Sprintf("%05d", i)), TextEdit: &protocol.TextEdit{Range: place, NewText: c.Label},
		}
		if c.Doc != "" {
			items[i].Documentation = protocol.String(words.Printable(c.Doc))
		}
		if c.Symbol != nil {
			items[i].Kind = completionKinds[c.Symbol.Kind]
		} else if c.Value {
			items[i].Kind = protocol.CompletionItemKindValue
			if s.client.has("textDocument.completion.completionItem.labelDetailsSupport") {
				items[i].LabelDetails = &protocol.CompletionItemLabelDetails{Description: new(c.Detail)}
			}
		}
	}
	return items, nil
}

func (s *server) signatureHelp(p *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	d := s.analyzed(p.TextDocument.URI)
	if d == nil || d.InProse(d.offset(p.Position)) {
		return nil, nil
	}
	signature := d.Assistant.Signature(d.offset(p.Position))
	if signature == nil {
		return nil, nil
	}
	info := protocol.SignatureInformation{Label: signature.Label, Documentation: protocol.String(words.Printable(signature.Doc))}
	units := func(n int) uint32 { return uint32(len(utf16.Encode([]rune(signature.Label[:n])))) }
	info.Parameters = make([]protocol.ParameterInformation, len(signature.Params))
	rest := signature.Label
	for i, param := range slices.Backward(signature.Params) { // from the end, since a name may also occur in the procedure's
		info.Parameters[i].Label = protocol.String(param)
		start := strings.LastIndex(rest, param)
		if start >= 0 && s.client.has("textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport") {
			info.Parameters[i].Label, rest = protocol.ParameterInformationLabelTuple{units(start), units(start + len(param))}, rest[:start]
		}
	}
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{info}, ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
	}, nil
}
