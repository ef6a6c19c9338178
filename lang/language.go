// Package lang turns source text into an [Analysis]: plain, immutable data
// that the command line and the language server present.
//
// A [Language] fills in an analysis. Everything that can be said over that
// data alone, such as references, rename and applying fixes, is written here
// once. Positions are byte offsets until a [File] converts them.
//
// Nothing here or below knows a protocol or opens a file.
package lang

import (
	"fmt"
	"slices"
	"strings"

	"lectern/vm"
)

// MaxNesting is how deep expressions and blocks may nest.
const MaxNesting = 500

// A Language is one entry of the registry.
type Language struct {
	ID, Name   string
	Extensions []string // in lower case, with the dot
	Comments   []string // what starts a comment that runs to the end of the line
	Options    []Option
	Filters    []vm.Filter
	// CompilesTo is the language of Analysis.Assembly, for one that has a compiler.
	CompilesTo *Language
	// Typical is a regular expression for a trimmed line of code. It tells
	// the language of a file whose extension does not.
	Typical string
	// Codes is the catalogue of the language's diagnostics; see [ParseCodes].
	Codes string
	// Reference is the instruction table of the language's page in the docs,
	// with the headings in its first row. It may be nil.
	Reference func() [][]string

	// Check parses a.File, reports on it, and sets a.Assistant. If there is no
	// error it sets a.Program too.
	Check func(a *Analysis)
	// CheckName says why a symbol cannot have that name, or returns nil.
	CheckName func(s *Symbol, name string) error
}

// An Option is set by a flag, a launch attribute, a comment or an editor setting.
type Option struct {
	Name string
	Doc  string
	// Values lists the choices, the default first. It is nil for a switch,
	// whose values are "false" and "true".
	Values []string
	// IO marks an option that changes what input or output means.
	IO bool
}

// Choices lists the values that the option takes, the default first.
func (o Option) Choices() []string {
	if o.Values == nil {
		return []string{"false", "true"}
	}
	return o.Values
}

// Options holds the value of each option that has been set.
type Options map[string]string

// On reports whether a switch is set.
func (o Options) On(name string) bool { return o[name] == "true" }

// Option finds one of the language's options.
func (l *Language) Option(name string) (Option, bool) {
	i := slices.IndexFunc(l.Options, func(o Option) bool { return o.Name == name })
	if i < 0 {
		return Option{}, false
	}
	return l.Options[i], true
}

// CheckOption says why the language cannot take a value, or returns nil.
func (l *Language) CheckOption(name, value string) error {
	o, ok := l.Option(name)
	switch {
	case !ok:
		return fmt.Errorf("%s has no option %s", l.Name, name)
	case !slices.Contains(o.Choices(), value):
		return fmt.Errorf("%s has no %s %q: use %s", l.Name, name, Clip(value), OrList(o.Choices()))
	}
	return nil
}

// A Config is what an analysis depends on besides the text. Values that the
// language does not take are passed over.
type Config struct {
	Flags    Options  // above the file's own comments
	Settings Options  // below them
	Ignore   []string // codes to leave out
	// FixedIO keeps the file's comments from setting options marked IO, so that
	// a submission cannot change what a teacher's cases mean.
	FixedIO bool
}

// Analyze checks a file. It does not fail: whatever is wrong is a diagnostic.
func (l *Language) Analyze(f *File, config Config) (a *Analysis) {
	fresh := func() *Analysis {
		return &Analysis{Language: l, File: f, Config: config, Options: Options{}, Assistant: NoAssistant{}}
	}
	refuse := func(code, message string) *Analysis {
		a := fresh()
		a.Error(code, At(0), "%s", message)
		a.finish()
		return a
	}
	if f.Encoding == UTF8 && len(f.Text) > MaxFileSize {
		return refuse("unreadable-file", ErrTooLarge.Error())
	}
	if err := refuseBinary(f.Text); err != nil {
		return refuse("unreadable-file", err.Error())
	}
	defer func() {
		if p := recover(); p != nil {
			a = refuse("internal-error", fmt.Sprintf("Lectern failed on this file, which is a bug in Lectern: %v", p))
		}
	}()
	a = fresh()
	a.setOptions(config.Settings)
	a.ignored = slices.Clone(config.Ignore)
	a.readDirectives()
	a.setOptions(config.Flags)
	l.Check(a)
	a.finish()
	return a
}

func (a *Analysis) setOptions(options Options) {
	for name, value := range options {
		if a.Language.CheckOption(name, value) == nil {
			a.Options[name] = value
		}
	}
}

// CommentText strips the marker from a comment, if text is one.
func (l *Language) CommentText(text string) (string, bool) {
	for _, marker := range l.Comments {
		if strings.HasPrefix(text, marker) {
			return strings.TrimLeftFunc(strings.TrimLeft(text, marker), IsBlank), true
		}
	}
	return "", false
}
