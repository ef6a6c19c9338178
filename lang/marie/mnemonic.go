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

var mnemonics, mnemonicNames, mnemonicsByName = func() (all []*mnemonic, names []string, byName map[string]*mnemonic) {
	for _, op := range marie.Ops {
		all = append(all, &mnemonic{Op: op})
	}
	all = append(all,
		assemblerDirective("DEC", number, 10, "A word that holds the decimal number X, from -32768 to 65535."),
		assemblerDirective("HEX", number, 16, "A word that holds the hexadecimal number X, from 0 to FFFF."),
		assemblerDirective("OCT", number, 8, "A word that holds the octal number X, from 0 to 177777."),
		assemblerDirective("Adr", pointer, 0, "A word that holds the address X. JnS X gives the same word in every tool."),
		assemblerDirective("ORG", origin, 16, "Places the program at the hexadecimal address X. It comes before everything else."),
		assemblerDirective("END", end, 0, "Ends the source text. What follows is not read."),
	)
	byName = map[string]*mnemonic{}
	for _, m := range all {
		names = append(names, m.Name)
		byName[strings.ToLower(m.Name)] = m
	}
	return all, names, byName
}()

// lookUp finds a mnemonic in any case, or returns nil.
func lookUp(text string) *mnemonic {
	var lower [len("skipcond")]byte
	if len(text) > len(lower) {
		return nil
	}
	for i, c := range []byte(text) {
		if lower[i] = c; c >= 'A' && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return mnemonicsByName[string(lower[:len(text)])]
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
