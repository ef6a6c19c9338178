package marie

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"

	"lectern/vm"
)

// A Mode is how words are read or printed.
type Mode uint8

// The modes, in the order of ModeNames.
const (
	Dec Mode = iota
	Hex
	Oct
	Bin
	Text
)

// ModeNames are the values of the option io.
var ModeNames = []string{"dec", "hex", "oct", "bin", "text"}

var radixes = [...]struct {
	base         uint64
	prefix, name string
	format       string
}{
	Dec: {10, "", "a decimal", ""},
	Hex: {16, "0x", "a hexadecimal", "%04X\n"},
	Oct: {8, "0o", "an octal", "%06o\n"},
	Bin: {2, "0b", "a binary", "%016b\n"},
}

// parse keeps the low 16 bits of a number, as the simulators do.
func (mode Mode) parse(word string) (uint16, error) {
	radix := radixes[mode]
	digits, negative := strings.TrimPrefix(strings.ToLower(word), radix.prefix), false
	if mode == Dec {
		if digits, negative = strings.CutPrefix(digits, "-"); !negative {
			digits = strings.TrimPrefix(digits, "+")
		}
	}
	var n uint16
	for i := range max(len(digits), 1) {
		digit, err := strconv.ParseUint(digits[i:min(i+1, len(digits))], int(radix.base), 8)
		if err != nil {
			return 0, errors.New("is not " + radix.name + " number")
		}
		n = n*uint16(radix.base) + uint16(digit)
	}
	if negative {
		n = -n
	}
	return n, nil
}

// input moves the next input value into IN.
func (m *Machine) input() vm.Status {
	if m.img.In != Text {
		return m.env.Read(int(m.pc), func(word string) error {
			n, err := m.img.In.parse(word)
			if err == nil {
				m.in = n
			}
			return err
		})
	}
	if m.lowIn != 0 {
		m.in, m.lowIn = m.lowIn, 0
		return vm.Running
	}
	r, end, ok := m.env.In.PeekRune()
	if !ok {
		return vm.Starved
	}
	m.env.In.Pos = end
	if utf16.RuneLen(r) == 2 {
		var low rune
		r, low = utf16.EncodeRune(r)
		m.lowIn = uint16(low)
	}
	m.in = uint16(r)
	return vm.Running
}

// output prints OUT.
func (m *Machine) output() {
	switch mode := m.img.Out; mode {
	case Dec:
		var buf [8]byte
		m.env.Print(string(append(strconv.AppendInt(buf[:0], int64(int16(m.out)), 10), '\n')))
	case Text:
		m.outputText()
	default:
		m.env.Print(fmt.Sprintf(radixes[mode].format, m.out))
	}
}

// outputText joins surrogate pairs. A half on its own prints as U+FFFD.
func (m *Machine) outputText() {
	r, high := rune(m.out), rune(m.highOut)
	m.highOut = 0
	switch {
	case high != 0 && r >= 0xDC00 && r <= 0xDFFF:
		r = utf16.DecodeRune(high, r)
	case high != 0:
		m.env.Print("\uFFFD")
	}
	switch {
	case r >= 0xD800 && r < 0xDC00:
		m.highOut = m.out
	case r != 0xFFFE:
		m.env.Print(string(r))
	}
}
