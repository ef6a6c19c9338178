package vm

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestWord bounds the wait for the end of a value in a stream.
const longestWord = 1 << 20

// Input is the text that a program reads, and how far it has got. Text only
// grows, so putting Pos back gives the program the same input again.
type Input struct {
	Text string
	Pos  int
	// Open is set while Text may end in the middle of a value.
	Open bool
}

func isSeparator(r rune) bool { return r == ',' || r == '\uFEFF' || unicode.IsSpace(r) }

// PeekWord gives the next value and the position after it.
func (in *Input) PeekWord() (word string, end int, ok bool) {
	rest := strings.TrimLeftFunc(in.Text[in.Pos:], isSeparator)
	n := strings.IndexFunc(rest, isSeparator)
	if n < 0 {
		if n = len(rest); n == 0 || in.Open && n < longestWord {
			return "", 0, false
		}
	}
	return rest[:n], len(in.Text) - len(rest) + n, true
}

// PeekRune gives the next character and the position after it.
func (in *Input) PeekRune() (r rune, end int, ok bool) {
	rest := in.Text[in.Pos:]
	if rest == "" || in.Open && !utf8.FullRuneInString(rest) {
		return 0, 0, false
	}
	r, n := utf8.DecodeRuneInString(rest)
	return r, in.Pos + n, true
}

// samples are values that tell the kinds of input apart, the widest kind first.
var samples = []struct{ value, kind string }{
	{"?", "a whole number"}, // a machine that takes anything reads it as C's atoi does
	{"0.5", "a number"},
	{"F", "a hexadecimal number"},
	{"9", "a whole number"},
	{"7", "an octal number"},
	{"1", "a binary number"},
}

// Wants says what a starved machine waits for, such as "a whole number". It finds
// out by offering samples to copies of the machine.
func (p *Program) Wants(m Machine) string {
	if p.TextInput {
		return "some text"
	}
	for _, sample := range samples {
		env := &Env{In: Input{Text: sample.value}}
		m.Clone(env).Run(1)
		if !env.Fault.BadInput {
			return sample.kind
		}
	}
	return "a value"
}

// ParseInt reads a signed decimal input value of that many bits. Its errors
// suit [Env.Read].
func ParseInt(word string, bits int) (int64, error) {
	n, err := strconv.ParseInt(word, 10, bits)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("does not fit in %d bits (%d to %d)", bits, -int64(1)<<(bits-1), uint64(1)<<(bits-1)-1)
	case err != nil:
		return 0, errors.New("is not a whole number")
	}
	return n, nil
}
