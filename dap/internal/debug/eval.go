package debug

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"lectern/vm"
)

// maxBits bounds the integers that an expression may build.
const maxBits = 1 << 21

// A scope evaluates expressions in one frame of a machine.
type scope struct {
	prog  *vm.Program
	m     vm.Machine
	frame int
}

func (d *Debugger) scope(m vm.Machine, frame int) scope { return scope{d.prog, m, frame} }

// lookUp finds a name. The program's own names hide the registers and spaces,
// which are then still reached as $AC and $M. A register's case does not matter.
func (s scope) lookUp(name string) (vm.Var, bool) {
	for _, sc := range s.m.Scopes(s.frame) {
		for _, v := range sc.Vars {
			if v.Name == name && v.Children == nil && v.Cell.Space != vm.Registers {
				return v, true
			}
		}
	}
	for i, register := range s.prog.Spaces[vm.Registers].Names {
		if strings.EqualFold(register, strings.TrimPrefix(name, "$")) {
			return vm.Var{Name: register, Cell: vm.Cell{Space: vm.Registers, Index: i}}, true
		}
	}
	if strings.EqualFold(strings.TrimPrefix(name, "$"), "PC") { // whatever the machine calls it
		return vm.Var{Name: name, Cell: s.prog.PC}, true
	}
	return s.space(strings.TrimPrefix(name, "$"))
}

// space is a whole named space, as an array. M is the main memory of any machine.
func (s scope) space(name string) (vm.Var, bool) {
	i := slices.IndexFunc(s.prog.Spaces, func(sp vm.Space) bool { return sp.Name == name })
	if name == "M" && s.prog.Memory != vm.Registers {
		i = int(s.prog.Memory)
	}
	if i < 0 || name == "" {
		return vm.Var{}, false
	}
	return vm.Var{Name: name, Cell: vm.Cell{Space: vm.SpaceID(i)}, Len: s.prog.Spaces[i].Len}, true
}

func (s scope) value(n *node) (vm.Value, error) {
	item, err := s.evaluate(n)
	if err == nil && item.Len > 0 {
		err = fmt.Errorf("%s is an array; pick an element, as in %[1]s[0]", n.text)
	}
	return item.Value, err
}

func computed(n *node, v vm.Value) Item { return Item{Expr: n.text, Value: v, Computed: true} }

func truth(n *node, b bool) Item {
	item := computed(n, vm.Int(0))
	if item.Note = "false"; b {
		item.Value, item.Note = vm.Int(1), "true"
	}
	return item
}

func (s scope) evaluate(n *node) (Item, error) {
	switch n.op {
	case "number":
		// As in Java, a hex or binary literal may spell a negative word.
		if bits := s.prog.IntBits; bits > 0 && strings.ContainsAny(n.text, "xXbB") && n.value.BigInt().BitLen() == bits && n.text[0] == '0' {
			return computed(n, s.wrap(n.value.BigInt())), nil
		}
		return computed(n, n.value), nil
	case "name":
		if v, ok := s.lookUp(n.text); ok {
			return s.item(v, n.text), nil
		} else if n.text == "true" || n.text == "false" {
			return truth(n, n.text == "true"), nil
		} else if addr, ok := s.prog.Entries[n.text]; ok && !s.prog.Compiled {
			return Item{Var: vm.Var{Note: "a code address"}, Expr: n.text, Value: vm.Int(addr), Computed: true}, nil
		}
		return Item{}, fmt.Errorf("there is no %s here", n.text)
	case "[]":
		return s.element(n)
	case "length":
		array, err := s.evaluate(n.args[0])
		if err == nil && array.Len == 0 {
			err = fmt.Errorf("%s is not an array", n.args[0].text)
		}
		return computed(n, vm.Int(array.Len)), err
	}
	if n.op == "&" && len(n.args) == 1 {
		return s.address(n)
	}
	x, err := s.value(n.args[0])
	switch {
	case err != nil:
		return Item{}, err
	case len(n.args) == 1:
		return s.unary(n, x)
	case n.op == "?:" && x.IsZero():
		return s.evaluate(n.args[2])
	case n.op == "?:":
		return s.evaluate(n.args[1])
	case n.op == "&&" && x.IsZero() || n.op == "||" && !x.IsZero():
		return truth(n, !x.IsZero()), nil
	}
	y, err := s.value(n.args[1])
	if err != nil {
		return Item{}, err
	}
	return s.binary(n, n.op, x, y)
}

func (s scope) element(n *node) (Item, error) {
	array, err := s.evaluate(n.args[0])
	if err != nil {
		return Item{}, err
	}
	if whole, ok := s.space(n.args[0].text); ok && array.Len == 0 {
		array = s.item(whole, whole.Name) // a label named M does not hide memory
	}
	length := array.Len
	if length == 0 && !array.Computed && !s.prog.Compiled && s.prog.Spaces[array.Cell.Space].Name != "" {
		length = s.prog.Spaces[array.Cell.Space].Len - array.Cell.Index // a label that starts a list
	}
	if length == 0 {
		return Item{}, fmt.Errorf("%s is not an array", n.args[0].text)
	}
	index, err := s.value(n.args[1])
	if err != nil {
		return Item{}, err
	}
	i, err := index.Index(length)
	if err != nil {
		return Item{}, fmt.Errorf("in %s, the index %w", n.text, err)
	}
	return s.item(vm.Var{Name: n.text, Cell: array.Cell.Plus(i)}, s.elementName(array, i)), nil
}

func (s scope) address(n *node) (Item, error) {
	item, err := s.evaluate(n.args[0])
	if err != nil {
		return Item{}, err
	}
	if cell := s.locate(item.Cell); !item.Computed && s.prog.Spaces[cell.Space].Name != "" {
		return computed(n, vm.Int(cell.Index)), nil
	}
	return Item{}, fmt.Errorf("%s has no address", n.args[0].text)
}

func (s scope) locate(c vm.Cell) vm.Cell {
	if locator, ok := s.m.(vm.Locator); ok {
		return locator.Locate(c)
	}
	return c
}

func (s scope) unary(n *node, x vm.Value) (Item, error) {
	switch n.op {
	case "!":
		return truth(n, x.IsZero()), nil
	case "~":
		return s.binary(n, "^", vm.Int(-1), x)
	}
	return s.binary(n, n.op, vm.Int(0), x)
}

func (s scope) binary(n *node, op string, x, y vm.Value) (Item, error) {
	isReal := x.IsReal() || y.IsReal()
	order := cmp.Compare(x.Float(), y.Float())
	if !isReal {
		order = x.BigInt().Cmp(y.BigInt())
	}
	switch op {
	case "&&", "||":
		return truth(n, !y.IsZero()), nil
	case "==", "!=":
		return truth(n, (order == 0) == (op == "==")), nil
	case "<", ">=":
		return truth(n, (order < 0) == (op == "<")), nil
	case ">", "<=":
		return truth(n, (order > 0) == (op == ">")), nil
	case "/", "%":
		if y.IsZero() {
			return Item{}, errors.New("division by zero")
		}
	}
	if isReal {
		f, err := realArithmetic(op, x.Float(), y.Float())
		return computed(n, vm.Real(f)), err
	}
	z, err := s.arithmetic(op, x.BigInt(), y.BigInt())
	if err != nil {
		return Item{}, err
	}
	return computed(n, s.wrap(z)), nil
}

func realArithmetic(op string, x, y float64) (float64, error) {
	if z, ok := map[string]float64{"+": x + y, "-": x - y, "*": x * y, "/": x / y, "%": math.Mod(x, y)}[op]; ok {
		return z, nil
	}
	return 0, fmt.Errorf("%s needs whole numbers", op)
}

var operations = map[string]func(z, x, y *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
	"&": (*big.Int).And, "|": (*big.Int).Or, "^": (*big.Int).Xor,
}

func (s scope) arithmetic(op string, x, y *big.Int) (*big.Int, error) {
	z := new(big.Int)
	if x.BitLen()+y.BitLen() > maxBits {
		return nil, errors.New("the numbers grow too large")
	}
	if operation := operations[op]; operation != nil {
		return operation(z, x, y), nil
	}
	shift, err := vm.Big(y).Index(maxBits)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the shift %w", err)
	case op == "<<":
		return z.Lsh(x, uint(shift)), nil
	case op == ">>>" && s.prog.IntBits > 0:
		x = big.NewInt(vm.Unsigned(x.Int64(), s.prog.IntBits))
	}
	return z.Rsh(x, uint(shift)), nil
}

// wrap cuts a result to the machine's word, so that it is what the program
// itself would compute.
func (s scope) wrap(z *big.Int) vm.Value {
	if s.prog.IntBits == 0 {
		return vm.Big(z)
	}
	low := new(big.Int).And(z, big.NewInt(1<<s.prog.IntBits-1))
	return vm.Int(vm.Wrap(low.Int64(), s.prog.IntBits))
}
