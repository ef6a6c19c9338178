package resolve

import (
	"lectern/lang"
	"lectern/lang/joshjava/internal/syntax"
)

// assignment resolves target op= value, and gives its type.
func (r *resolver) assignment(target *syntax.Expr, op string, value *syntax.Expr) syntax.Type {
	r.target(target)
	if v := target.Variable; v != nil {
		v.Assigned = true
		v.Read = v.Read || op != ""
	}
	switch {
	case target.Type == syntax.Unknown:
		r.result(value)
	case op == "" && target.Type.IsArray():
		r.wholeArray(target, value)
	case op == "":
		r.want(value, target.Type)
	case op == "+" && target.Type == syntax.Text:
		r.result(value)
		r.refuseBuiltText(target.To(value.Span))
	default:
		r.require(target, syntax.Int)
		r.want(value, syntax.Int)
		r.checkDivisor(op, value)
	}
	return target.Type
}

// wholeArray resolves what an array is set to. A single value means that an index is missing.
func (r *resolver) wholeArray(target, value *syntax.Expr) {
	r.result(value)
	if value.Type == target.Type.Element() {
		r.fail("wrong-type", target.Span, "%s is an array; set one element, as in %[1]s[0]", r.quote(target))
		return
	}
	r.require(value, target.Type)
}

// target resolves what an assignment sets. What cannot be set gets the type Unknown.
func (r *resolver) target(e *syntax.Expr) {
	switch e.Kind {
	case syntax.NameExpr:
		if v := r.use(e, lang.Writes); v != nil {
			v.Shared = v.Type.IsArray()
			r.checkNotFinal(v, e)
		}
	case syntax.IndexExpr:
		r.element(e, lang.Writes)
	default:
		r.expression(e)
		if e.Type != syntax.Unknown {
			r.fail("wrong-type", e.Span, "only a variable or an array's element can be set")
		}
		e.Type = syntax.Unknown
	}
	r.expressions = append(r.expressions, e)
}

func (r *resolver) checkNotFinal(v *syntax.Variable, target *syntax.Expr) {
	hasValue := v.Init != nil || v.Kind == lang.Parameter
	if v.Final && hasValue {
		r.fail("wrong-type", target.Span, "%s is final, so it cannot change", v.Name)
	}
}

// condition resolves what has to be true or false. An = there is a slip for ==, unless it sets a boolean.
func (r *resolver) condition(e *syntax.Expr) {
	if !isPlainAssignment(e) {
		r.want(e, syntax.Bool)
		return
	}
	r.target(e.Left)
	if e.Left.Type != syntax.Bool {
		r.equalsSlip(e)
		return
	}
	r.notStrict(e.Span, "assignment inside an expression")
	r.want(e.Right, syntax.Bool)
	if v := e.Left.Variable; v != nil {
		v.Assigned = true
	}
	e.Type = syntax.Bool
	r.expressions = append(r.expressions, e)
}

// heading resolves the condition of an if or a loop. Java would take "done = true"
// there, but a condition that is always the same is a slip, unless its own ( ) say otherwise.
func (r *resolver) heading(e *syntax.Expr) {
	setsLiteral := isPlainAssignment(e) && e.Right.Kind == syntax.LiteralExpr
	if setsLiteral && e.Start == e.Left.Start {
		r.expression(e.Left)
		r.equalsSlip(e)
		return
	}
	r.condition(e)
}

func isPlainAssignment(e *syntax.Expr) bool { return e.Kind == syntax.AssignExpr && e.Op == "" }

// equalsSlip reports an = that was meant as ==. What follows it was parsed as
// one value, wrongly, so only its names count.
func (r *resolver) equalsSlip(e *syntax.Expr) {
	if !r.program.BrokenLines[e.Name.Line] {
		syntax.ReportEqualsSign(r.analysis, e.Name.Span)
	}
	wasMuted := r.muted
	r.muted = true
	r.expression(e.Right)
	r.muted = wasMuted
}
