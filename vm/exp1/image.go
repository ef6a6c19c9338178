// Package exp1 runs exp1bytecode: labelled statements over unbounded integers.
//
// Variables, constants and intermediate results are all numbered slots, so an
// expression is a short list of three-address operations. One step is one
// statement.
package exp1

import (
	"math/big"

	"lectern/vm"
)

// MaxBits is the size of the largest integer.
const MaxBits = 1_000_000

// An Operator combines slots.
type Operator uint8

// The operators. Not ignores its second operand.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Equal
	AtMost
	Not
)

// An Operation sets the slot To from the slots X and Y.
type Operation struct {
	Operator Operator
	To, X, Y int32
}

// A Kind is what a statement does once its operations have run.
type Kind uint8

// The kinds, in the order of Keywords.
const (
	Print Kind = iota
	Store
	Input
	JumpIfTrue
	JumpIfFalse
	Jump
	Stop
	Noop
)

// A Keyword is one row of the statement table.
type Keyword struct {
	Name     string
	Operands []string // of "variable", "expression" and "label"
	Summary  string
}

// Keywords is the statement table, indexed by kind.
var Keywords = []Keyword{
	{"print", []string{"expression"}, "Prints the value on a line of its own."},
	{"store", []string{"variable", "expression"}, "Sets the variable to the value."},
	{"input", []string{"variable"}, "Reads the next number of the input into the variable."},
	{"jumpt", []string{"expression", "label"}, "Goes on at the label if the value is not 0."},
	{"jumpf", []string{"expression", "label"}, "Goes on at the label if the value is 0."},
	{"jump", []string{"label"}, "Goes on at the label."},
	{"stop", nil, "Ends the program."},
	{"noop", nil, "Does nothing. It is a place for a label."},
}

// A Statement is one instruction.
type Statement struct {
	Operations []Operation
	Kind       Kind
	Value      int32 // the slot of its expression
	Target     int32 // a variable's slot, or a statement
	Text       string
	Label      string
}

// An Image is a translated program.
type Image struct {
	Statements []Statement
	Sites      []vm.Site
	Variables  []string // they have the first slots
	Slots      int
	Constants  map[int32]*big.Int

	scopes []vm.Scope
}

// variables is the space of the variables.
const variables vm.SpaceID = 1

var registers = []string{"PC"}

// Program finishes the image and describes it for the drivers.
func (img *Image) Program() *vm.Program {
	labels, scope := map[string]int{}, vm.Scope{Name: "Variables"}
	for addr, s := range img.Statements {
		if s.Label != "" {
			labels[s.Label] = addr
		}
	}
	for slot, name := range img.Variables {
		scope.Vars = append(scope.Vars, vm.Var{Name: name, Cell: vm.Cell{Space: variables, Index: slot}})
	}
	img.scopes = []vm.Scope{scope, vm.RegisterScope(registers)}
	return &vm.Program{
		New: img.newMachine, Symbols: labels, Entries: labels, Sites: img.Sites,
		CodeLen: len(img.Statements), CodeBytes: 1,
		Spaces: []vm.Space{{Len: len(registers), Names: registers}, {Len: len(img.Variables)}},
	}
}
