package lsp

import (
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"lectern/internal/words"
)

func (s *server) hover(p *protocol.HoverParams) (*protocol.Hover, error) {
	d := s.analyzed(p.TextDocument.URI)
	if d == nil {
		return nil, nil
	}
	h := d.Assistant.Hover(d.offset(p.Position))
	if h == nil {
		return nil, nil
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText}
	parts := slices.Concat([]string{h.Title}, h.Text, []string{h.Detail})
	if s.client.lists("textDocument.hover.contentFormat", "markdown") {
		content.Kind = protocol.MarkupKindMarkdown
		for i, text := range h.Text {
			parts[i+1] = escapeMarkdown(text)
		}
		parts[0], parts[len(parts)-1] = fence(d.Language.ID, h.Title), fence("text", h.Detail)
	}
	content.Value = words.Printable(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n"))
	return &protocol.Hover{Contents: content, Range: new(d.rangeOf(h.Span))}, nil
}

// markup finds what Markdown would act on. Neovim shows the backslashes, so
// this leaves out what is harmless where it stands, as in "AC < 0".
var markup = regexp.MustCompile("[\\\\`\\[\\]|~]|\\*\\S|\\b_|<\\S|&\\S|(?m:^\\s*[-+*#>=])")

// escapeMarkdown keeps a program's text, such as a comment, plain text.
func escapeMarkdown(text string) string {
	return markup.ReplaceAllStringFunc(text, func(match string) string {
		var b strings.Builder
		for _, r := range match {
			if strings.ContainsRune("\\`[]|~*_<&-+#>=", r) {
				b.WriteByte('\\')
			}
			b.WriteRune(r)
		}
		return b.String()
	})
}

// fence makes a code block that its content cannot close.
func fence(language, code string) string {
	if code == "" {
		return ""
	}
	ticks := strings.Repeat("`", max(3, strings.Count(code, "`")+1))
	return ticks + language + "\n" + code + "\n" + ticks
}
