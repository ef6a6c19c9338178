package resolve

import (
	"strings"

	"lectern/lang"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/lang/source"
)

// statement resolves s. If it is a declaration, its names last until scopeEnd.
func (r *resolver) statement(s *syntax.Stmt, scopeEnd int) {
	switch s.Kind {
	case syntax.EmptyStmt:
	case syntax.BlockStmt:
		r.block(s)
	case syntax.DeclareStmt:
		for _, v := range s.Variables {
			r.declareLocal(v, scopeEnd)
			r.initialiser(v)
		}
	case syntax.AssignStmt:
		r.assignment(s)
	case syntax.ExprStmt:
		r.expressionStatement(s.Value)
	case syntax.IfStmt:
		r.want(s.Value, syntax.Bool)
		r.inOwnScope(s.Body)
		if s.Else != nil {
			r.inOwnScope(s.Else)
		}
	case syntax.LoopStmt:
		r.loop(s)
	case syntax.BreakStmt, syntax.ContinueStmt:
		if r.loopDepth == 0 {
			keyword := strings.TrimRight(r.analysis.File.Slice(s.Span), "; ")
			r.fail("syntax", s.Span, "%s belongs inside a loop", keyword)
		}
	case syntax.ReturnStmt:
		r.returnStatement(s)
	}
}

func (r *resolver) block(s *syntax.Stmt) {
	outer := len(r.inScope)
	for _, item := range s.List {
		r.statement(item, s.End)
	}
	r.leaveScope(outer)
}

func (r *resolver) inOwnScope(s *syntax.Stmt) {
	outer := len(r.inScope)
	r.statement(s, s.End)
	r.leaveScope(outer)
}

func (r *resolver) loop(s *syntax.Stmt) {
	outer := len(r.inScope)
	for _, start := range s.List {
		r.statement(start, s.End)
	}
	if s.Value != nil {
		r.want(s.Value, syntax.Bool)
	}
	r.loopDepth++
	for _, step := range s.Steps {
		r.inOwnScope(step)
	}
	r.inOwnScope(s.Body)
	r.loopDepth--
	r.leaveScope(outer)
}

func (r *resolver) initialiser(v *syntax.Variable) {
	r.declaring = v
	if v.Size != nil {
		r.want(v.Size, syntax.Int)
	}
	for _, value := range v.InitialValues() {
		r.want(value, syntax.Int)
	}
	r.declaring = nil
	if v.Type == syntax.Array {
		r.arrays = append(r.arrays, v)
	}
}

func (r *resolver) expressionStatement(e *syntax.Expr) {
	r.expression(e)
	acts := e.Kind == syntax.CallExpr || e.Kind == syntax.InputExpr || e.Type == syntax.Void
	if acts || e.Type == syntax.Unknown {
		return
	}
	report := r.fail("syntax", e.Span, "this is only a value, not a statement; assign it to a variable or print it")
	if e.Kind == syntax.BinaryExpr && e.Name.Text == "==" {
		report.Fix("assign with =", source.Edit{Span: e.Name.Span, Text: "="})
	}
}

func (r *resolver) assignment(s *syntax.Stmt) {
	target := s.Target
	switch target.Kind {
	case syntax.NameExpr:
		v := r.use(target, lang.Writes)
		if v == nil {
			break
		}
		r.checkAssignable(v, target.Span)
		if v.Type != syntax.Int { // then no value would be right
			r.expression(s.Value)
			return
		}
	case syntax.IndexExpr:
		r.element(target, lang.Writes)
	default:
		r.expression(target)
		if target.Type != syntax.Unknown {
			r.fail("wrong-type", target.Span, "only a variable or an array's element can be set")
		}
	}
	if v := target.Variable; v != nil {
		v.Assigned = true
		v.Read = v.Read || s.Op != ""
	}
	r.want(s.Value, syntax.Int)
	r.checkDivisor(s.Op, s.Value)
}

func (r *resolver) checkAssignable(v *syntax.Variable, target source.Span) {
	hasValue := v.Init != nil || v.Kind == lang.Parameter
	switch {
	case v.Type == syntax.Array:
		r.fail("wrong-type", target, "%s is an array, which cannot be set as a whole; set an element, as in %[1]s[0]", v.Name)
	case v.Final && hasValue:
		r.fail("wrong-type", target, "%s is final, so it cannot change", v.Name)
	}
}

func (r *resolver) returnStatement(s *syntax.Stmt) {
	if s.Value == nil {
		return
	}
	switch r.procedure.Result {
	case syntax.Void:
		r.expression(s.Value)
		r.fail("wrong-type", s.Value.Span, "%s is void, so it returns no value", r.procedure.Name)
	case syntax.Unknown:
		r.expression(s.Value)
	default:
		r.want(s.Value, r.procedure.Result)
	}
}
