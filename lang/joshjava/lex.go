package joshjava

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"lectern/lang"
	"lectern/lang/charset"
	"lectern/lang/diag"
	"lectern/lang/source"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	nameToken
	keywordToken
	numberToken
	textToken
	charToken
	symbolToken
)

type token struct {
	source.Span
	kind tokenKind
	text string
	line int
	doc  string // the comments right above it
}

// mostTokens is several times what a program that fills memory has.
const mostTokens = 100_000

func set(words string) map[string]bool {
	m := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		m[word] = true
	}
	return m
}

var (
	keywords = set(`abstract assert boolean break byte case catch char class const continue default do double else enum extends
		false final finally float for goto if implements import instanceof int interface long native new null package private
		protected public return short static super switch synchronized this throw throws true try void volatile while`)
	longSymbols = set(">>> << >> <= >= == != && || ++ -- += -= *= /= %= &= |= ^= ...")
)

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func inName(r rune) bool { return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func nameLength(text string) int { return len(text) - len(strings.TrimLeftFunc(text, inName)) }

// lex splits the file into tokens. It fails if there are far too many.
func (p *program) lex() bool {
	f := p.a.File
	p.tokens = make([]token, 0, min(len(f.Text)/3, mostTokens))
	var doc []string
	textBytes := 0
	docEnd := 0 // the line on which the last comment ends
	for at := 0; ; {
		at = len(f.Text) - len(strings.TrimLeftFunc(f.Text[at:], charset.IsBlank))
		line := f.Line(at)
		if line > docEnd+1 {
			doc = nil
		}
		if span, ok := p.scanComment(at, line); ok {
			p.a.Mark(span, lang.Comment)
			if n := len(p.tokens); (n == 0 || p.tokens[n-1].line < line) && len(doc) < 40 {
				doc = append(doc, commentText(f.Slice(span)))
			}
			at, docEnd = span.End, f.Line(span.End)
			continue
		}
		t := p.token(at, line)
		t.doc, doc = strings.TrimSpace(strings.Join(doc, " ")), nil
		if t.text != "" || t.kind == endOfFile {
			p.tokens = append(p.tokens, t)
		}
		if t.kind == textToken {
			textBytes += len(t.text)
		}
		if len(p.tokens)+textBytes > mostTokens || p.a.Overwhelmed() {
			p.a.Error("program-too-large", t.Span, "the program is far too long for MARIE's 4,096 words, so it was read only up to here")
			return false
		}
		if at = t.End; t.kind == endOfFile {
			return true
		}
	}
}

func (p *program) scanComment(at, line int) (source.Span, bool) {
	f := p.a.File
	if strings.HasPrefix(f.Text[at:], "//") {
		return source.Span{Start: at, End: f.LineSpan(line).End}, true
	}
	if !strings.HasPrefix(f.Text[at:], "/*") {
		return source.Span{}, false
	}
	n := strings.Index(f.Text[at+2:], "*/")
	if n < 0 {
		p.syntaxError(source.Span{Start: at, End: at + 2}, "this comment never ends; close it with */")
		return source.Span{Start: at, End: len(f.Text)}, true
	}
	return source.Span{Start: at, End: at + n + 4}, true
}

// commentText is the prose of a comment.
func commentText(comment string) string {
	const most = 2000
	var words []string
	for word := range strings.FieldsSeq(strings.ToValidUTF8(strings.Trim(comment[:min(len(comment), most)], "/*"), "")) {
		if word != "*" {
			words = append(words, word)
		}
	}
	if len(words) > 0 && words[0] == "lectern:" {
		return ""
	}
	return strings.Join(words, " ")
}

func (p *program) token(at, line int) token {
	rest := p.a.File.Text[at:]
	t := token{Span: source.At(at), line: line}
	take := func(kind tokenKind, n int) { t.kind, t.text, t.End = kind, rest[:n], at+n }
	r, size := utf8.DecodeRuneInString(rest)
	plain, pasted := charset.Plain(r)
	switch {
	case rest == "":
	case isDigit(rest[0]):
		take(numberToken, len(rest)-len(strings.TrimLeftFunc(rest, func(r rune) bool { return r == '.' || inName(r) })))
		p.a.Mark(t.Span, lang.Number)
	case inName(r):
		if take(nameToken, nameLength(rest)); keywords[t.text] {
			t.kind = keywordToken
			p.a.Mark(t.Span, lang.Keyword)
		}
	case r == '"' || plain == `"`:
		take(textToken, p.quoted(at, line, `"`))
		p.a.Mark(t.Span, lang.String)
	case r == '\'' || plain == "'":
		take(charToken, p.quoted(at, line, "'"))
	case pasted:
		p.a.Pasted(at)
		take(symbolToken, size)
		t.text, p.broken[line] = plain, true
	default:
		for n := 2; n <= min(3, len(rest)); n++ {
			if longSymbols[rest[:n]] {
				size = n
			}
		}
		take(symbolToken, size)
	}
	return t
}

// quoted gives the length of a literal, which ends with its line at the latest.
// One that opens with a curly quote may close with one.
func (p *program) quoted(at, line int, quote string) int {
	f := p.a.File
	text := f.Text[at:f.LineSpan(line).End]
	curly, escaped, closer := !strings.HasPrefix(text, quote), false, 0
	if curly {
		p.a.Pasted(at)
	}
	for i, r := range text {
		plain, _ := charset.Plain(r)
		switch {
		case i == 0 || escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case string(r) == quote:
			return i + 1
		case plain == quote:
			closer = i
		}
		if closer > 0 && curly {
			break
		}
	}
	if closer > 0 {
		p.a.Pasted(at + closer)
		return closer + len("”")
	}
	p.syntaxError(source.Span{Start: at, End: at + len(text)}, "this text needs a closing %s on the same line", quote)
	return len(text)
}

// syntaxError reports the first one of a line. The others would follow from it.
func (p *program) syntaxError(span source.Span, format string, args ...any) *diag.Diagnostic {
	return p.breakLine("syntax", span, format, args...)
}

func (p *program) breakLine(code string, span source.Span, format string, args ...any) *diag.Diagnostic {
	line := p.a.File.Line(span.Start)
	if p.broken[line] {
		return nil
	}
	p.broken[line] = true
	return p.a.Error(code, span, format, args...)
}

// unsupported reports Java that is not JoshJava.
func (p *program) unsupported(span source.Span, what string) {
	p.breakLine("unsupported-java", span, "JoshJava has no %s", what)
}
