package lsp

import (
	"regexp"
	"strings"
)

// markup holds the patterns that Markdown would act on. The first group of each
// is the punctuation to escape. Neovim shows the backslashes, so they leave out
// what is harmless where it stands, as in "AC < 0" or "max_value".
var markup = []*regexp.Regexp{
	regexp.MustCompile("([\\\\`\\[\\]|~])"),      // escapes, code, links, tables and struck-out text
	regexp.MustCompile(`(\*+)[^\s*]`),            // the start of emphasis
	regexp.MustCompile(`(\*\*+)`),                // the same, or a rule
	regexp.MustCompile(`(?:^|[^\pL\pN_])(_+)`),   // underscores that start a word
	regexp.MustCompile(`(_+)(?:$|[^\pL\pN_])`),   // and those that end one
	regexp.MustCompile(`(<+)[^\s<]`),             // HTML
	regexp.MustCompile(`(&)[#\w]`),               // entities
	regexp.MustCompile(`^([-+*#>=:])`),           // lists, headings, quotations, rules and tables
	regexp.MustCompile(`^\d+([.)])(?:$|\s)`),     // numbered lists
	regexp.MustCompile(`(:)//`),                  // bare links
	regexp.MustCompile(`(?i)\bwww(\.)`),          // the same, without a scheme
	regexp.MustCompile(`[\w.+-](@)[\w-]+\.[\w]`), // mail addresses
}

// escapeMarkdown keeps a program's text, such as a comment, plain text.
func escapeMarkdown(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		unindented := strings.TrimLeft(line, " \t") // an indented line would be code
		lines[i] = escapeLine(unindented)
	}
	return strings.Join(lines, "\n")
}

func escapeLine(line string) string {
	active := make([]bool, len(line))
	for _, pattern := range markup {
		for _, match := range pattern.FindAllStringSubmatchIndex(line, -1) {
			for i := match[2]; i < match[3]; i++ {
				active[i] = true
			}
		}
	}
	var escaped strings.Builder
	for i := range len(line) {
		if active[i] {
			escaped.WriteByte('\\')
		}
		escaped.WriteByte(line[i])
	}
	return escaped.String()
}

// fence makes a code block that its content cannot close.
func fence(language, code string) string {
	if code == "" {
		return ""
	}
	ticks := strings.Repeat("`", max(3, strings.Count(code, "`")+1))
	return ticks + language + "\n" + code + "\n" + ticks
}
