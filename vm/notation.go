package vm

// A Notation is how a machine writes its output.
type Notation struct {
	// Radix is the base of its numbers, or 0 if it prints text.
	Radix int
	// Joined is set if numbers may follow each other with nothing between them.
	Joined bool
}

// A Printer is a machine that states its notation.
type Printer interface {
	Notation() Notation
}

// NotationOf gives the notation of a machine of p. One that is no [Printer] prints
// text if it reads text, and otherwise decimal numbers.
func (p *Program) NotationOf(m Machine) Notation {
	if printer, ok := m.(Printer); ok {
		return printer.Notation()
	}
	if p.TextInput {
		return Notation{}
	}
	return Notation{Radix: 10}
}
