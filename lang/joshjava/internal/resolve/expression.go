package resolve

import (
	"lectern/lang"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/lang/source"
)

// expression resolves e and its operands, whose effects become its own too.
func (r *resolver) expression(e *syntax.Expr) {
	switch e.Kind {
	case syntax.NameExpr:
		r.name(e)
	case syntax.IndexExpr:
		r.element(e, lang.Reads)
	case syntax.CallExpr:
		r.call(e)
	case syntax.MemberExpr:
		r.member(e)
	case syntax.UnaryExpr:
		r.unary(e)
	case syntax.BinaryExpr:
		r.binary(e)
	case syntax.BadExpr:
		for _, operand := range e.Operands() {
			r.expression(operand)
		}
	default: // a literal has its type already
	}
	for _, operand := range e.Operands() {
		e.Effects |= operand.Effects
	}
}

// value resolves an expression whose result is used.
func (r *resolver) value(e *syntax.Expr) {
	r.expression(e)
	if e.Type == syntax.Void {
		r.fail("wrong-type", e.Span, "%s is void, so it gives no value to use", e.Name.Text)
		e.Type = syntax.Unknown
	}
	if e.Procedure != nil && e.Procedure.ResultUse == nil {
		e.Procedure.ResultUse = e
	}
}

// want resolves an expression whose value has to be of one type.
func (r *resolver) want(e *syntax.Expr, wanted syntax.Type) {
	r.value(e)
	r.require(e, wanted)
}

var typePhrases = map[syntax.Type]string{
	syntax.Int:   "a number",
	syntax.Bool:  "a condition",
	syntax.Text:  "text",
	syntax.Array: "a whole array",
}

// require reports a resolved expression that is not of the wanted type.
func (r *resolver) require(e *syntax.Expr, wanted syntax.Type) {
	if e.Type == wanted || e.Type == syntax.Unknown {
		return
	}
	isOrdering := e.Kind == syntax.BinaryExpr && syntax.IsOrdering(e.Name.Text)
	switch {
	case e.Type == syntax.Array:
		r.fail("wrong-type", e.Span, "%s is an array; pick one element, as in %[1]s[0]", r.analysis.File.Slice(e.Span))
	case e.Type == syntax.Int && wanted == syntax.Bool:
		r.fail("wrong-type", e.Span, "a condition is needed here, but this is a number; compare it with something").
			Fix("compare it with 0", source.Insert(e.Start, "("), source.Insert(e.End, " != 0)"))
	case e.Type == syntax.Bool && isOrdering:
		r.fail("wrong-type", e.Span, "a comparison is not a number; two of them are joined with &&, as in a < b && b < c")
	case e.Type == syntax.Text:
		r.fail("wrong-type", e.Span, "%s is needed here; text can only be printed", typePhrases[wanted])
	default:
		r.fail("wrong-type", e.Span, "%s is needed here, but this is %s", typePhrases[wanted], typePhrases[e.Type])
	}
	e.Type = syntax.Unknown
}

// requirePrintable reports a resolved expression that cannot be made into text.
func (r *resolver) requirePrintable(e *syntax.Expr) {
	if e.Type == syntax.Array {
		r.require(e, syntax.Int)
	}
}

func (r *resolver) name(e *syntax.Expr) {
	v := r.use(e, lang.Reads)
	isConstant := v != nil && v.Final && v.Init != nil && v.Init.Constant
	if isConstant {
		e.Constant = true
		e.Value = v.Init.Value
		e.Effects = 0
	}
}

func (r *resolver) unary(e *syntax.Expr) {
	e.Type = syntax.Int
	if e.Name.Text == "!" {
		e.Type = syntax.Bool
	}
	r.want(e.Left, e.Type)
	e.Constant = e.Left.Constant
	e.Value = foldUnary(e.Name.Text, e.Left.Value)
}

func (r *resolver) binary(e *syntax.Expr) {
	op, left, right := e.Name.Text, e.Left, e.Right
	r.value(left)
	r.value(right)

	joinsText := op == "+" && (left.Type == syntax.Text || right.Type == syntax.Text)
	if joinsText {
		r.requirePrintable(left)
		r.requirePrintable(right)
		e.Type = syntax.Text
		return
	}
	if left.Type == syntax.Unknown || right.Type == syntax.Unknown {
		return
	}

	operands, result := operatorTypes(op, left.Type)
	r.require(left, operands)
	r.require(right, operands)
	e.Type = result
	if left.Constant && right.Constant {
		e.Value, e.Constant = foldBinary(op, left.Value, right.Value)
		r.noteOverflow(e, left.Value, right.Value)
	}
	mayFault := r.checkDivisor(op, right)
	if mayFault {
		e.Effects |= syntax.Observable
	}
}

// operatorTypes says what a binary operator takes and gives. Equality takes
// two numbers or two conditions, so it goes by its left operand.
func operatorTypes(op string, left syntax.Type) (operands, result syntax.Type) {
	isLogical := op == "&&" || op == "||"
	isEquality := op == "==" || op == "!="
	switch {
	case isLogical, isEquality && left == syntax.Bool:
		return syntax.Bool, syntax.Bool
	case syntax.IsArithmetic(op):
		return syntax.Int, syntax.Int
	}
	return syntax.Int, syntax.Bool
}

// checkDivisor warns of a certain division by zero, and reports whether one is possible.
func (r *resolver) checkDivisor(op string, divisor *syntax.Expr) bool {
	if op != "/" && op != "%" {
		return false
	}
	isZero := divisor.Constant && divisor.Value == 0
	if isZero {
		r.analysis.Warn("zero-divisor", divisor.Span, "this divides by zero, which stops the program")
	}
	return isZero || !divisor.Constant
}
