package resolve

import "lectern/lang/joshjava/internal/syntax"

// effectsOf gives the effects of e, whose operands have theirs. The arrays have been measured.
func effectsOf(e *syntax.Expr) syntax.Effects {
	isFixedLength := e.Kind == syntax.LengthExpr && e.InFixedArray()
	if e.Constant || isFixedLength {
		return 0
	}
	effects := ownEffects(e)
	for _, operand := range e.Operands() {
		effects |= operand.Effects
	}
	return effects
}

func ownEffects(e *syntax.Expr) syntax.Effects {
	switch e.Kind {
	case syntax.NameExpr:
		if e.Variable != nil && e.Variable.IsGlobal() {
			return syntax.ReadsGlobals
		}
	case syntax.BinaryExpr:
		hasSafeDivisor := e.Right.Constant && e.Right.Value != 0
		if divides(e.Name.Text) && !hasSafeDivisor {
			return syntax.Observable
		}
	case syntax.IndexExpr, syntax.LengthExpr, syntax.InputExpr, syntax.NewExpr, syntax.ListExpr:
		return syntax.Observable
	case syntax.AssignExpr:
		return syntax.Assigns | syntax.Observable
	case syntax.CallExpr:
		return syntax.CallsProcedure | syntax.Observable | syntax.ReadsGlobals
	default:
	}
	return 0
}
