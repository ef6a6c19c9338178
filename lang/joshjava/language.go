// Package joshjava checks JoshJava, a subset of Java with 16-bit integers, and
// compiles it to MARIE assembly.
//
// The passes are lex.go, parse*.go, resolve*.go, flow.go, and then gen*.go,
// which writes through emit.go and links runtime.mas. The result is text, and
// goes through the MARIE assembler like any student's.
package joshjava

import (
	"lectern/lang/directive"
	"lectern/lang/source"

	_ "embed"
	"errors"
	"fmt"

	"lectern/lang"
	"lectern/lang/marie"
)

//go:embed codes.txt
var codes string

// Language is JoshJava.
var Language = &lang.Language{
	ID:         "joshjava",
	Name:       "JoshJava",
	Extensions: []string{".josh", ".joshjava"},
	Comments:   []string{"//"},
	Options: []directive.Option{
		{Name: "dialect", Doc: "whose rules the program follows", Values: []string{"auto", "strict", "mariejs", "mariesim", "classic"}},
		{Name: "target", Doc: "the MARIE instructions that JoshJava is compiled to", Values: []string{"full", "classic"}},
		{Name: "numbers", Doc: "JoshJava: skip strings, and print each integer with one Output", IO: true},
	},
	Typical:    `^((public|private|static|import|class|void|int|if|else|while|for|return)\b|System\.|[{}]|/?\*|\w+(\[.*\])? ?([-+*/]?=[^=<]|\+\+|--|\().*;)`,
	CompilesTo: marie.Language,
	Codes:      codes,
	Check:      check,
	CheckName:  checkName,
}

// A program is one file on its way through the passes. Afterwards it is the
// file's assistant.
type program struct {
	a      *lang.Analysis
	tokens []token

	globals    []*variable
	procedures []*procedure
	main       *procedure
	scanners   []string // the names that stand for the input
	calls      []*expr  // every call of a procedure
	// broken holds the lines with a syntax error.
	broken map[int]bool
	// levels gives the indentation of each token that starts a statement or the like.
	levels     map[int]int
	unbalanced bool // whether the braces do not pair up

	variableOf  map[*lang.Symbol]*variable
	procedureOf map[*lang.Symbol]*procedure
}

func check(a *lang.Analysis) {
	p := &program{
		a: a, scanners: []string{"in"}, broken: map[int]bool{}, levels: map[int]int{},
		variableOf: map[*lang.Symbol]*variable{}, procedureOf: map[*lang.Symbol]*procedure{},
	}
	if !p.lex() || !p.parse() {
		return
	}
	a.Assistant = p
	p.resolve()
	if !a.Failed() {
		p.checkFlow()
		p.compile()
	}
}

// beyond notes everyday Java that the paper's grammar lacks.
func (p *program) beyond(span source.Span, what string) {
	if p.a.Options["dialect"] == "strict" {
		p.a.Warn("not-strict", span, "strict JoshJava has no %s", what)
	}
}

func checkName(_ *lang.Symbol, name string) error {
	switch {
	case name == "" || nameLength(name) != len(name) || isDigit(name[0]):
		return errors.New("a name is letters, digits and _, and does not start with a digit")
	case keywords[name]:
		return fmt.Errorf("%s is a keyword of Java", name)
	}
	return nil
}
