package joshjava

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/source"
)

// A resolver ties names to declarations and checks the kinds of values.
type resolver struct {
	*program
	globalNamed    map[string]*variable
	localNamed     map[string]*variable
	procedureNamed map[string]*procedure
	inScope        []*variable
	procedure      *procedure // nil in a global's initialiser
	declaring      *variable
	loops          int
	arrays         []*variable
	afterSizes     []func() // checks that need the arrays' lengths
}

func (p *program) resolve() {
	r := &resolver{program: p, globalNamed: map[string]*variable{}, localNamed: map[string]*variable{}, procedureNamed: map[string]*procedure{}}
	for _, v := range p.globals {
		r.declare(v, r.globalNamed)
	}
	for _, proc := range p.procedures {
		r.declareProcedure(proc)
	}
	for _, v := range p.globals {
		r.initialiser(v)
	}
	for _, proc := range p.procedures {
		r.procedure = proc
		for _, v := range proc.params {
			r.declareLocal(v, proc.body.End)
		}
		r.statement(proc.body, proc.body.End)
		r.leaveScope(0)
	}
	for _, v := range r.arrays {
		r.measure(v)
	}
	for _, check := range r.afterSizes {
		check()
	}
	r.checkMain()
}

// fail reports an error, unless its line has a syntax error that may be the cause.
func (r *resolver) fail(code string, span source.Span, format string, args ...any) *diag.Diagnostic {
	if r.broken[r.a.File.Line(span.Start)] {
		return nil
	}
	return r.a.Error(code, span, format, args...)
}

func (r *resolver) duplicate(s, first *lang.Symbol) {
	r.a.Error("duplicate-name", s.Span, "%s is already declared on line %d", s.Name, r.a.File.Line(first.Span.Start)).
		Note(first.Span, "the first declaration")
}

func (r *resolver) declare(v *variable, names map[string]*variable) bool {
	if first := names[v.Name]; first != nil {
		r.duplicate(&v.Symbol, &first.Symbol)
		return false
	}
	v.Detail = map[valueKind]string{intValue: "int", arrayValue: "int[]"}[v.is]
	names[v.Name], r.variableOf[r.a.Declare(&v.Symbol)] = v, v
	return true
}

func (r *resolver) declareLocal(v *variable, scopeEnd int) {
	v.Parent, v.scope = &r.procedure.Symbol, source.Span{Start: v.Span.End, End: scopeEnd}
	if r.declare(v, r.localNamed) {
		r.inScope, r.procedure.locals = append(r.inScope, v), append(r.procedure.locals, v)
	}
}

func (r *resolver) leaveScope(outer int) {
	for _, v := range r.inScope[outer:] {
		delete(r.localNamed, v.Name)
	}
	r.inScope = r.inScope[:outer]
}

func (r *resolver) declareProcedure(proc *procedure) {
	if first := r.procedureNamed[proc.Name]; first != nil {
		r.duplicate(&proc.Symbol, &first.Symbol)
		return
	}
	proc.Detail, proc.Fixed = proc.signature(), proc.Name == "main"
	r.procedureNamed[proc.Name], r.procedureOf[r.a.Declare(&proc.Symbol)] = proc, proc
}

func (proc *procedure) parameterTexts() []string {
	texts := make([]string, len(proc.params))
	for i, v := range proc.params {
		texts[i] = "int " + v.Name
	}
	return texts
}

func (proc *procedure) signature() string {
	result := "int "
	if proc.result == noValue {
		result = "void "
	}
	return result + proc.Name + "(" + strings.Join(proc.parameterTexts(), ", ") + ")"
}

func (r *resolver) checkMain() {
	r.main = r.procedureNamed["main"]
	const heading = "public static void main(String[] args)"
	switch f := r.a.File; {
	case r.main == nil && len(r.broken) == 0:
		if near := r.procedureNamed[words.Nearest("main", slices.Sorted(maps.Keys(r.procedureNamed)))]; near != nil {
			r.a.Error("no-main", near.Span, "the program starts at main, so did you mean to name this main?").
				Fix("rename it to main", source.Edit{Span: near.Span, Text: "main"})
			return
		}
		end := r.tokens[max(0, len(r.tokens)-2)]
		d := r.a.Error("no-main", r.tokens[0].Span, "the program has nowhere to start: it needs %s { }", heading)
		if !slices.ContainsFunc(r.tokens, func(t token) bool { return t.text == "class" }) {
			d.Fix("add main", f.InsertLineAfter(end.End, heading+" {"+f.Newline()+"}"))
		}
	case r.main != nil && len(r.main.params) > 0:
		r.fail("no-main", r.main.header, "main is declared as %s", heading).
			Fix("change its heading", source.Edit{Span: r.main.header, Text: heading})
	}
}

func (r *resolver) initialiser(v *variable) {
	r.declaring = v
	for _, e := range append([]*expr{v.init, v.size}, v.elements...) {
		if e != nil {
			r.want(e, intValue)
		}
	}
	if r.declaring = nil; v.is == arrayValue {
		r.arrays = append(r.arrays, v)
	}
}

// measure works out an array's length, once it is known which variables change.
func (r *resolver) measure(v *variable) {
	v.length = len(v.elements)
	span, known := v.Span, true
	if v.size != nil {
		var n int16
		n, known = fixedValue(v.size, new(100_000))
		v.length, span = int(n), v.size.Span
	}
	switch {
	case v.size != nil && v.size.is != intValue:
	case !known:
		r.fail("bad-array-size", span, "an array's size has to be known before the program runs, so make it as large as it can ever need to be")
	case v.length < 1:
		r.fail("bad-array-size", span, "an array needs at least one element")
	}
}

// fixedValue evaluates an expression of constants, and of variables that never
// change from one. It gives up after that many steps, which ends a cycle.
func fixedValue(e *expr, steps *int) (int16, bool) {
	if *steps--; e.constant || *steps < 0 {
		return e.value, e.constant
	}
	switch v := e.variable; {
	case e.kind == nameExpr && v != nil && !v.assigned && v.init != nil:
		return fixedValue(v.init, steps)
	case e.kind == lengthExpr:
		return int16(v.length), v.length > 0
	case e.kind == binaryExpr && e.is == intValue:
		x, okX := fixedValue(e.x, steps)
		y, okY := fixedValue(e.y, steps)
		value, ok := operate(e.name.text, x, y)
		return value, ok && okX && okY
	}
	return 0, false
}

// statement resolves s, whose declarations last until scopeEnd.
func (r *resolver) statement(s *stmt, scopeEnd int) {
	outer := len(r.inScope)
	switch s.kind {
	case declareStmt:
		for _, v := range s.variables {
			r.declareLocal(v, scopeEnd)
			r.initialiser(v)
		}
		return
	case assignStmt:
		r.assignment(s)
	case exprStmt:
		if e := s.value; r.expression(e) != unknownValue && e.kind != callExpr && e.kind != inputExpr && e.is != noValue {
			d := r.fail("syntax", e.Span, "this is only a value, not a statement; assign it to a variable or print it")
			if e.kind == binaryExpr && e.name.text == "==" {
				d.Fix("assign with =", source.Edit{Span: e.name.Span, Text: "="})
			}
		}
	case returnStmt:
		r.returnStatement(s)
	case breakStmt, continueStmt:
		if r.loops == 0 {
			r.fail("syntax", s.Span, "%s belongs inside a loop", strings.TrimRight(r.a.File.Slice(s.Span), "; "))
		}
	default:
		r.compound(s)
	}
	r.leaveScope(outer)
}

func (r *resolver) compound(s *stmt) {
	for _, item := range s.list {
		r.statement(item, s.End)
	}
	if s.value != nil {
		r.want(s.value, boolValue)
	}
	if s.kind == loopStmt {
		r.loops++
		defer func() { r.loops-- }()
	}
	for _, part := range append(slices.Clone(s.steps), s.body, s.otherwise) {
		if outer := len(r.inScope); part != nil {
			r.statement(part, part.End)
			r.leaveScope(outer)
		}
	}
}

func (r *resolver) assignment(s *stmt) {
	target := s.target
	switch target.kind {
	case nameExpr:
		v := r.lookUp(target, lang.Writes)
		if v != nil && v.is == arrayValue {
			r.fail("wrong-type", target.Span, "%s is an array, which cannot be set as a whole; set an element, as in %[1]s[0]", v.Name)
		} else if v != nil && v.final && (v.init != nil || v.Kind == lang.Parameter) {
			r.fail("wrong-type", target.Span, "%s is final, so it cannot change", v.Name)
		}
		if v != nil && v.is != intValue {
			r.expression(s.value)
			return
		}
	case indexExpr:
		r.element(target, lang.Writes)
	default:
		if r.expression(target) != unknownValue {
			r.fail("wrong-type", target.Span, "only a variable or an array's element can be set")
		}
	}
	if v := target.variable; v != nil {
		v.assigned, v.read = true, v.read || s.op != ""
	}
	r.want(s.value, intValue)
	r.checkDivisor(s.op, s.value)
}

func (r *resolver) returnStatement(s *stmt) {
	switch proc := r.procedure; {
	case s.value == nil:
	case proc.result == noValue:
		r.expression(s.value)
		r.fail("wrong-type", s.value.Span, "%s is void, so it returns no value", proc.Name)
	case proc.result == intValue:
		r.want(s.value, intValue)
	default:
		r.expression(s.value)
	}
}

// recased is a name as the paper wants it: a global starts with a capital, and
// a local with a small letter.
func (v *variable) recased() string {
	first, size := utf8.DecodeRuneInString(v.Name)
	if v.owner == nil {
		return string(unicode.ToUpper(first)) + v.Name[size:]
	}
	return string(unicode.ToLower(first)) + v.Name[size:]
}
