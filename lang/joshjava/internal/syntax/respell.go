package syntax

import (
	"strings"

	"lectern/internal/words"
	"lectern/lang/source"
)

// leadingKeywords are those that a word or a literal comes right after.
var leadingKeywords = strings.Fields("int char boolean void static public private final class import return case else new")

// respell reports each misspelt keyword, and puts the right one in its place, so that the
// parser does not lose its way. It goes by two words in a row, which no name can be the first of.
func (r *reporter) respell(tokens []Token) {
	var suspects []int
	for i := range len(tokens) - 1 {
		if standsAsKeyword(tokens, i) {
			suspects = append(suspects, i)
		}
	}
	if len(suspects) == 0 {
		return
	}
	isRealName := map[string]bool{}
	for i, t := range tokens {
		if t.Kind == NameToken && !standsAsKeyword(tokens, i) {
			isRealName[t.Text] = true
		}
	}
	for _, i := range suspects {
		t := &tokens[i]
		meant := keywordMeantBy(t.Text)
		if meant == "" || isRealName[t.Text] {
			continue
		}
		r.syntaxError(t.Span, "%s is no keyword; did you mean %s?", t.Text, meant).
			Fix("change it to "+meant, source.Edit{Span: t.Span, Text: meant})
		t.Kind = KeywordToken
		t.Text = meant
	}
}

func standsAsKeyword(tokens []Token, i int) bool {
	t := tokens[i]
	if t.Kind != NameToken || t.Text == "String" || t.Text == "Scanner" {
		return false
	}
	next := tokens[i+1] // there is one, since the last is the end of the file
	wordFollows := next.Line == t.Line && next.Kind != SymbolToken && next.Kind != EndOfFile
	isBeingNamed := i > 0 && (typeNamed[tokens[i-1].Text] != Unknown || tokens[i-1].Text == "class" || tokens[i-1].Text == ".")
	return wordFollows && !isBeingNamed && next.Text != "throws"
}

// keywordMeantBy gives "" for a word with a capital that may be a class, as Car is no char.
func keywordMeantBy(word string) string {
	meant := words.Nearest(word, leadingKeywords)
	hasCapital := word != strings.ToLower(word)
	if hasCapital && !strings.EqualFold(word, meant) {
		return ""
	}
	return meant
}
