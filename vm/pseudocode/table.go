// Package pseudocode is the signed 7-digit machine: 100 instructions, and apart
// from them 100 floating-point data cells.
package pseudocode

import (
	"fmt"
	"strings"
)

// The sizes of the machine.
const (
	Size    = 100
	Largest = 9_999_999
)

// A Field is the role of one of an instruction's three pairs of digits.
type Field uint8

// The roles.
const (
	Unused Field = iota
	Reads
	Writes
	Array // the first cell of an array
	Target
)

// An Operation is one row of the instruction table.
type Operation struct {
	Code   string // the sign and the first digit
	Name   string
	Fields [3]Field
	// Meaning has A, B and C in place of the fields.
	Meaning string
}

var (
	calculation = [3]Field{Reads, Reads, Writes}
	function    = [3]Field{Reads, Unused, Writes}
	comparison  = [3]Field{Reads, Reads, Target}
)

// Operations is the instruction table. -0 and -7 are unassigned.
var Operations = []Operation{
	{"+0", "move", function, "[C] = [A]"},
	{"+1", "add", calculation, "[C] = [A] + [B]"},
	{"-1", "subtract", calculation, "[C] = [A] - [B]"},
	{"+2", "multiply", calculation, "[C] = [A] * [B]"},
	{"-2", "divide", calculation, "[C] = [A] / [B]"},
	{"+3", "square", function, "[C] = [A]²"},
	{"-3", "square root", function, "[C] = √[A]"},
	{"+4", "if equal", comparison, "if [A] = [B] go to C"},
	{"-4", "if not equal", comparison, "if [A] ≠ [B] go to C"},
	{"+5", "if at least", comparison, "if [A] ≥ [B] go to C"},
	{"-5", "if less", comparison, "if [A] < [B] go to C"},
	{"+6", "load an element", [3]Field{Array, Reads, Writes}, "[C] = [A + [B]]"},
	{"-6", "store an element", [3]Field{Reads, Array, Reads}, "[B + [C]] = [A]"},
	{"+7", "loop", [3]Field{Writes, Reads, Target}, "[A] += 1; if [A] < [B] go to C"},
	{"+8", "read", [3]Field{Unused, Unused, Writes}, "read [C]"},
	{"-8", "print", [3]Field{Reads}, "print [A]"},
	{"+9", "stop", [3]Field{}, "stop"},
	{"-9", "trace", [3]Field{}, "turn tracing on or off"},
}

// An Instruction is a decoded word.
type Instruction struct {
	Minus  bool
	Digit  uint8
	Fields [3]uint8
}

// Code is the sign and the first digit.
func (in Instruction) Code() string {
	if in.Minus {
		return fmt.Sprint("-", in.Digit)
	}
	return fmt.Sprint("+", in.Digit)
}

// String is the word as it is written.
func (in Instruction) String() string {
	return fmt.Sprintf("%s%02d%02d%02d", in.Code(), in.Fields[0], in.Fields[1], in.Fields[2])
}

// Operation finds the instruction's row of the table, or gives nil.
func (in Instruction) Operation() *Operation {
	code := in.Code()
	for i := range Operations {
		if Operations[i].Code == code {
			return &Operations[i]
		}
	}
	return nil
}

// Meaning is that of the operation, with the fields filled in.
func (in Instruction) Meaning() string {
	field := func(i int) string { return fmt.Sprintf("%02d", in.Fields[i]) }
	return strings.NewReplacer("A", field(0), "B", field(1), "C", field(2)).Replace(in.Operation().Meaning)
}
