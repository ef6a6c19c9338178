package marie

import (
	"fmt"
	"strings"

	"lectern/vm/marie"
)

// A form is what a statement does for the assembler.
type form uint8

const (
	instruction form = iota
	number           // DEC, HEX, OCT
	pointer          // Adr
	origin           // ORG
	end              // END
)

// A mnemonic is an instruction of the machine's table, or a directive.
type mnemonic struct {
	marie.Op
	form form
	base int // of a number
}

func assemblerDirective(name string, form form, base int, summary string) *mnemonic {
	m := &mnemonic{Op: marie.Op{Name: name, Operand: marie.Constant, Summary: summary}, form: form, base: base}
	if form == end {
		m.Operand = marie.None
	}
	return m
}

var (
	mnemonics          = allMnemonics()
	mnemonicNames      = namesOf(mnemonics)
	mnemonicsByInitial = byInitial(mnemonics)
)

func allMnemonics() []*mnemonic {
	var all []*mnemonic
	for _, op := range marie.Ops {
		all = append(all, &mnemonic{Op: op})
	}
	return append(all,
		assemblerDirective("DEC", number, 10, "A word that holds the decimal number X, from -32768 to 65535."),
		assemblerDirective("HEX", number, 16, "A word that holds the hexadecimal number X, from 0 to FFFF."),
		assemblerDirective("OCT", number, 8, "A word that holds the octal number X, from 0 to 177777."),
		assemblerDirective("Adr", pointer, 0, "A word that holds the address X. JnS X gives the same word in every tool."),
		assemblerDirective("ORG", origin, 16, "Places the program at the hexadecimal address X. It comes before everything else."),
		assemblerDirective("END", end, 0, "Ends the source text. What follows is not read."),
	)
}

func namesOf(all []*mnemonic) []string {
	var names []string
	for _, m := range all {
		names = append(names, m.Name)
	}
	return names
}

// initial numbers the first letter of a word, in either case, from 1 to 26.
func initial(word string) byte { return word[0] % 32 }

func byInitial(all []*mnemonic) (groups [32][]*mnemonic) {
	for _, m := range all {
		groups[initial(m.Name)] = append(groups[initial(m.Name)], m)
	}
	return groups
}

// lookUp finds a mnemonic in any case, or returns nil.
func lookUp(text string) *mnemonic {
	if text == "" {
		return nil
	}
	for _, m := range mnemonicsByInitial[initial(text)] {
		// Equal lengths keep out the letters beyond ASCII that fold to K and S.
		if len(m.Name) == len(text) && strings.EqualFold(m.Name, text) {
			return m
		}
	}
	return nil
}

// usage is the mnemonic with its operand, as in "Load X".
func (m *mnemonic) usage() string {
	if m.Operand == marie.None {
		return m.Name
	}
	return m.Name + " X"
}

// refusedBy is the tools that do not have the mnemonic.
func (m *mnemonic) refusedBy() tools {
	switch m.Name {
	case "LoadImmi", "Adr":
		return marieSim | classicSim
	case "LoadI", "StoreI":
		return classicSim
	}
	return 0
}

func reference() [][]string {
	rows := [][]string{{"Written", "Opcode", "What it does", "Register transfers"}}
	for _, m := range mnemonics {
		opcode, summary := "", m.Summary
		if m.form == instruction {
			opcode = fmt.Sprintf("%X", m.Opcode)
		}
		if m.refusedBy()&marieSim != 0 {
			summary += " MARIE.js only."
		}
		rows = append(rows, []string{"`" + m.usage() + "`", opcode, summary, strings.Join(m.Transfers, "; ")})
	}
	return rows
}
