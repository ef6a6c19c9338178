package lang

import (
	"slices"
	"strings"
)

// directivePrefix starts a whole-line comment that speaks to Lectern.
const directivePrefix = "lectern:"

// directiveOn finds what follows the prefix on a line.
func (a *Analysis) directiveOn(line int) (Span, bool) {
	span := a.File.LineSpan(line)
	text, ok := a.Language.CommentText(strings.TrimLeftFunc(a.File.Slice(span), IsBlank))
	if !ok || len(text) < len(directivePrefix) || !strings.EqualFold(text[:len(directivePrefix)], directivePrefix) {
		return Span{}, false
	}
	return Span{span.End - len(text) + len(directivePrefix), span.End}, true
}

// cutWord splits the first word off a span.
func (f *File) cutWord(s Span) (word, rest Span) {
	s = f.Trim(s)
	n := strings.IndexFunc(f.Slice(s), func(r rune) bool { return IsBlank(r) || r == ',' })
	if n < 0 {
		return s, At(s.End)
	}
	rest = Span{s.Start + n, s.End}
	if f.Text[rest.Start] == ',' {
		rest.Start++
	}
	return Span{s.Start, s.Start + n}, f.Trim(rest)
}

func (l *Language) directiveNames() []string {
	names := []string{"test", "ignore"}
	for _, o := range l.Options {
		names = append(names, o.Name)
	}
	return names
}

func (a *Analysis) readDirectives() {
	for line := 1; line <= a.File.Lines(); line++ {
		body, ok := a.directiveOn(line)
		if !ok {
			continue
		}
		word, rest := a.File.cutWord(body)
		name := a.File.Slice(word)
		option, isOption := a.Language.Option(name)
		switch names := a.Language.directiveNames(); {
		case name == "test":
			a.readTest(word, rest)
		case name == "ignore":
			a.readIgnore(word, rest)
		case isOption:
			a.readOption(option, word, rest)
		case name == "":
			a.Warn("bad-directive", a.File.Trim(a.File.LineSpan(line)), "after lectern: comes %s", OrList(names))
		default:
			a.Warn("bad-directive", word, "after lectern: comes %s, not %s", OrList(names), name).Suggest(name, names)
		}
	}
}

func (a *Analysis) readOption(o Option, word, rest Span) {
	value := a.File.Slice(rest)
	if value == "" && o.Values == nil {
		value = "true"
	}
	switch err := a.Language.CheckOption(o.Name, value); {
	case value == "":
		a.Warn("bad-directive", word, "%s needs a value: %s", o.Name, OrList(o.Values))
	case err != nil:
		a.Warn("bad-directive", rest, "%v", err).Suggest(value, o.Choices())
	case !o.IO || !a.Config.FixedIO:
		a.Options[o.Name] = value
	}
}

func (a *Analysis) readIgnore(word, rest Span) {
	if rest.Empty() {
		a.Warn("bad-directive", word, "ignore needs the code of a diagnostic, the part of it in square brackets")
	}
	for n := 0; !rest.Empty() && n < MaxDiagnostics; n++ {
		word, rest = a.File.cutWord(rest)
		name := a.File.Slice(word)
		switch code, known := a.Language.Code(name); {
		case name == "" || a.Ignores(name):
		case !known:
			a.Warn("bad-directive", word, "%s has no diagnostic %s", a.Language.Name, name).Suggest(name, a.Language.ignorable())
		case !code.Ignorable():
			a.Warn("bad-directive", word, "%s cannot be ignored, because the program cannot run with it", name)
		default:
			a.ignored = append(a.ignored, name)
		}
	}
}

func (a *Analysis) readTest(word, rest Span) {
	test, err := ParseTest(a.File.Slice(rest))
	test.Span = word.To(rest)
	for _, i := range test.Pasted(err != nil) {
		a.pasted(SeverityWarning, rest.Start+i)
		test.Problem = DescribePasted(test.Name[i:])
	}
	if err != nil && test.Problem == "" {
		a.Warn("bad-directive", test.Span, "%v", err)
		test.Problem = err.Error()
	}
	a.Tests = append(a.Tests, test)
}

func (l *Language) ignorable() []string {
	var names []string
	for _, code := range l.AllCodes() {
		if code.Ignorable() {
			names = append(names, code.Name)
		}
	}
	return names
}

func (a *Analysis) completeDirective(offset int) (Span, []Completion) {
	f, l := a.File, a.Language
	word := f.WordAt(offset, func(r rune) bool { return r == '-' || r >= 'a' && r <= 'z' || r >= '0' && r <= '9' })
	body, ok := a.directiveOn(f.Line(offset))
	if !ok || offset < body.Start {
		before, isComment := l.CommentText(strings.TrimLeftFunc(f.Text[f.LineSpan(f.Line(offset)).Start:offset], IsBlank))
		if !ok && isComment && len(before) >= 3 && strings.HasPrefix(directivePrefix, before) {
			return word, []Completion{{Label: directivePrefix, Detail: "an option or a test for this file"}}
		}
		return word, nil
	}
	var items []Completion
	switch before := strings.FieldsFunc(f.Text[body.Start:word.Start], IsBlank); {
	case len(before) == 0:
		items = []Completion{{Label: "test", Detail: "INPUT => OUTPUT"}, {Label: "ignore", Detail: "switch a diagnostic off in this file"}}
		for _, o := range l.Options {
			items = append(items, Completion{Label: o.Name, Detail: o.Doc})
		}
	case before[0] == "ignore":
		for _, code := range l.AllCodes() {
			if code.Ignorable() && !slices.Contains(before, code.Name) {
				items = append(items, Completion{Label: code.Name, Doc: code.Text, Value: true})
			}
		}
	case len(before) == 1:
		o, _ := l.Option(before[0])
		for _, value := range o.Values {
			items = append(items, Completion{Label: value, Value: true})
		}
	}
	return word, items
}

// IgnoreFix is the fix that switches a code off for the whole file.
func (a *Analysis) IgnoreFix(code string) Fix {
	comment := a.Language.Comments[0] + " " + directivePrefix + " ignore " + code
	return Fix{Title: "ignore " + code + " in this file", Edits: []Edit{a.File.InsertLineBefore(0, comment)}}
}
