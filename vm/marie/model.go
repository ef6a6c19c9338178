package marie

import "fmt"

// Model is the simulator whose behaviour a machine has.
type Model uint8

// The models.
const (
	JS      Model = iota // MARIE.js 2.3.0
	Sim                  // MarieSim 3.00
	Classic              // MarieSim 1.x
)

// executes reports whether a word is one of the model's instructions.
func (model Model) executes(word uint16) bool {
	op, operand := Decode(word)
	switch op {
	case Illegal:
		return false
	case LoadI, StoreI:
		return model != Classic
	case Skipcond:
		return model == JS || operand&NonZero != NonZero
	default:
		return true
	}
}

// refusal explains a word that a model does not execute.
func refusal(word uint16) string {
	op, _ := Decode(word)
	switch op {
	case LoadI, StoreI:
		return fmt.Sprintf("%04X is %s, which MarieSim 1.x does not have", word, Ops[op].Name)
	case Skipcond:
		return "MarieSim has no Skipcond 0C00: it tests only 000, 400 and 800"
	default:
		return fmt.Sprintf("%04X is not an instruction, so the machine has probably run into data", word)
	}
}
