package joshjava

import (
	"maps"
	"slices"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/source"
	"lectern/vm"
)

var valueNames = map[valueKind]string{intValue: "a number", boolValue: "a condition", textValue: "text", arrayValue: "a whole array"}

// want resolves an expression whose value has to be of one kind.
func (r *resolver) want(e *expr, want valueKind) {
	r.value(e)
	r.require(e, want)
}

func (r *resolver) require(e *expr, want valueKind) {
	text := r.a.File.Slice(e.Span)
	switch {
	case e.is == want || e.is == unknownValue:
		return
	case e.is == arrayValue:
		r.fail("wrong-type", e.Span, "%s is an array; pick one element, as in %[1]s[0]", text)
	case e.is == intValue && want == boolValue:
		r.fail("wrong-type", e.Span, "a condition is needed here, but this is a number; compare it with something").
			Fix("compare it with 0", source.Insert(e.Start, "("), source.Insert(e.End, " != 0)"))
	case e.is == boolValue && e.kind == binaryExpr && precedence[e.name.text] == precedence["<"]:
		r.fail("wrong-type", e.Span, "a comparison is not a number; two of them are joined with &&, as in a < b && b < c")
	case e.is == textValue:
		r.fail("wrong-type", e.Span, "%s is needed here; text can only be printed", valueNames[want])
	default:
		r.fail("wrong-type", e.Span, "%s is needed here, but this is %s", valueNames[want], valueNames[e.is])
	}
	e.is = unknownValue
}

// value resolves an expression whose result is used.
func (r *resolver) value(e *expr) {
	if r.expression(e) == noValue {
		r.fail("wrong-type", e.Span, "%s is void, so it gives no value to use", e.name.text)
		e.is = unknownValue
	}
	if e.procedure != nil && e.procedure.valueUsed == nil {
		e.procedure.valueUsed = e
	}
}

func (r *resolver) expression(e *expr) valueKind {
	switch e.kind {
	case nameExpr:
		r.name(e)
	case indexExpr:
		r.element(e, lang.Reads)
	case callExpr:
		r.call(e)
	case memberExpr:
		r.member(e)
	case unaryExpr:
		r.unary(e)
	case binaryExpr:
		r.binary(e)
	case badExpr:
		for _, part := range e.parts() {
			r.expression(part)
		}
	default:
	}
	for _, part := range e.parts() {
		e.effects |= part.effects
	}
	return e.is
}

// parts lists the operands, in the order in which they are evaluated.
func (e *expr) parts() []*expr {
	switch {
	case e.x == nil || e.called:
		return e.args
	case e.y == nil:
		return []*expr{e.x}
	}
	return []*expr{e.x, e.y}
}

func (r *resolver) lookUp(e *expr, role lang.Role) *variable {
	name := e.name.text
	v := r.localNamed[name]
	if v == nil {
		v = r.globalNamed[name]
	}
	if v == nil {
		r.undeclared(e)
		return nil
	}
	r.a.Refer(e.name.Span, &v.Symbol, role)
	if e.variable, e.is, v.read = v, v.is, v.read || role == lang.Reads; v.owner == nil {
		e.effects |= readsGlobals
	}
	v.readsItself = v.readsItself || v == r.declaring
	return v
}

func (r *resolver) undeclared(e *expr) {
	name, f := e.name.text, r.a.File
	if r.procedureNamed[name] != nil {
		r.fail("undeclared-name", e.name.Span, "%s is a procedure; to call it, write %[1]s(…)", name)
		return
	}
	d := r.fail("undeclared-name", e.name.Span, "there is no variable %s here", name)
	if d == nil {
		return
	}
	d.Suggest(name, append(slices.Sorted(maps.Keys(r.localNamed)), slices.Sorted(maps.Keys(r.globalNamed))...))
	if proc := r.procedure; proc != nil && len(proc.body.list) > 0 {
		first, declaration := proc.body.list[0].Start, "int "+name+" = 0;"
		if e.is == arrayValue {
			declaration = "int[] " + name + " = new int[10];"
		}
		gap := f.Newline() + f.Indent(first)
		if f.Line(first) == f.Line(proc.body.Start) {
			gap = " "
		}
		d.Fix("declare the variable "+name, source.Insert(first, declaration+gap))
	}
}

func (r *resolver) name(e *expr) {
	if v := r.lookUp(e, lang.Reads); v != nil && v.final && v.init != nil && v.init.constant {
		e.constant, e.value, e.effects = true, v.init.value, 0
	}
}

// array resolves what comes before [ or .length, and gives nil unless it is an array.
func (r *resolver) array(e *expr, role lang.Role) *variable {
	if e.kind != nameExpr {
		if r.expression(e) != unknownValue {
			r.fail("wrong-type", e.Span, "this is not an array")
		}
		return nil
	}
	e.is = arrayValue // for the fix that declares it
	v := r.lookUp(e, role)
	if v != nil && v.is == intValue {
		r.fail("wrong-type", e.Span, "%s is a number, not an array", v.Name)
	}
	if v == nil || v.is != arrayValue {
		return nil
	}
	return v
}

func (r *resolver) element(e *expr, role lang.Role) {
	v := r.array(e.x, role)
	r.want(e.y, intValue)
	if e.effects |= observable | e.y.effects; v == nil {
		return
	}
	e.variable, e.is = v, intValue
	r.afterSizes = append(r.afterSizes, func() {
		index, known := e.y.value, e.y.constant
		if e.y.kind == lengthExpr {
			index, known = int16(e.y.variable.length), true
		}
		if known && v.length > 0 && (index < 0 || int(index) >= v.length) {
			r.a.Warn("index-out-of-range", e.y.Span, "the index %d is out of range: %s has the elements 0 to %d", index, v.Name, v.length-1)
		}
	})
}

func (r *resolver) call(e *expr) {
	name := e.name.text
	proc := r.procedureNamed[name]
	for i, arg := range e.args {
		if r.value(arg); proc != nil && i < len(proc.params) && proc.params[i].is == intValue {
			r.require(arg, intValue)
		}
	}
	switch {
	case proc == nil && (name == "print" || name == "println"):
		r.fail("undeclared-name", e.name.Span, "printing is written System.out.%s", name).Fix("add System.out", source.Insert(e.name.Start, "System.out."))
		return
	case proc == nil:
		if d := r.fail("undeclared-name", e.name.Span, "there is no procedure %s", name); d != nil {
			d.Suggest(name, slices.Sorted(maps.Keys(r.procedureNamed)))
		}
		return
	case name == "main":
		r.fail("unsupported-java", e.name.Span, "JoshJava has no way to call main; move its work into a procedure")
	case len(e.args) != len(proc.params):
		r.fail("argument-count", e.Span, "%s takes %s, but this call has %d", name, words.Count(len(proc.params), "argument"), len(e.args)).
			Note(proc.header, "its declaration")
	}
	r.a.Refer(e.name.Span, &proc.Symbol, lang.Calls)
	e.procedure, e.is, e.effects = proc, proc.result, callsProcedure|observable|readsGlobals
	if r.calls, proc.called = append(r.calls, e), proc.called || r.procedure != proc; r.procedure != nil {
		r.procedure.callees = append(r.procedure.callees, proc)
	}
}

// path writes a dotted name, such as System.out.println, and gives its first part.
func (e *expr) path() (string, *expr) {
	const longest = 4
	path := e.name.text
	for range longest {
		if e.kind != memberExpr {
			break
		}
		e = e.x
		path = e.name.text + "." + path
	}
	return path, e
}

var builtIns = []string{"System.out.println", "System.out.print", "in.nextInt"}

func (r *resolver) member(e *expr) {
	path, root := e.path()
	for _, arg := range e.args {
		r.value(arg)
	}
	declared := r.localNamed[root.name.text] != nil || r.globalNamed[root.name.text] != nil
	isScanner := root == e.x && root.kind == nameExpr && !declared && slices.Contains(r.scanners, root.name.text)
	switch name := e.name.text; {
	case isScanner && name == "nextInt" && len(e.args) == 0:
		e.kind, e.is, e.effects = inputExpr, intValue, observable
	case isScanner && name == "close":
		e.kind, e.is = printExpr, noValue // of nothing
	case isScanner:
		r.fail("unsupported-java", e.Span, "JoshJava has no input but %s.nextInt()", root.name.text)
	case e.called && (path == builtIns[0] || path == builtIns[1]):
		r.print(e)
	case name == "length" && root == e.x:
		if e.variable = r.array(e.x, lang.Reads); e.variable != nil && e.called {
			r.fail("syntax", e.Span, "an array's length has no ( )").SafeFix("remove the ( )", source.Edit{Span: source.Span{Start: e.name.End, End: e.End}})
		} else if e.variable != nil {
			r.beyond(e.name.Span, "length")
			e.kind, e.is, e.x.effects = lengthExpr, intValue, 0
		}
	case (declared || root.kind != nameExpr) && r.expression(root) == unknownValue:
	case words.Nearest(path, builtIns) != "":
		r.fail("undeclared-name", root.To(e.name.Span), "there is no %s", path).Suggest(path, builtIns)
	default:
		r.fail("unsupported-java", root.To(e.name.Span), "JoshJava has no %s, only System.out.print, System.out.println and in.nextInt", path)
	}
}

func (r *resolver) print(e *expr) {
	e.kind, e.is = printExpr, noValue
	switch {
	case len(e.args) > 1 || len(e.args) == 0 && e.name.text == "print":
		r.fail("argument-count", e.Span, "%s takes 1 argument; join the parts with +", e.name.text)
	case len(e.args) == 1 && e.args[0].is == arrayValue:
		r.require(e.args[0], intValue)
	}
}

func (r *resolver) unary(e *expr) {
	if e.is = intValue; e.name.text == "!" {
		e.is = boolValue
	}
	r.want(e.x, e.is)
	e.constant = e.x.constant
	e.value = map[string]int16{"+": e.x.value, "-": -e.x.value, "!": 1 - e.x.value}[e.name.text]
}

func (r *resolver) binary(e *expr) {
	op := e.name.text
	r.value(e.x)
	r.value(e.y)
	operands, result := intValue, boolValue
	switch {
	case op == "+" && (e.x.is == textValue || e.y.is == textValue):
		for _, part := range e.parts() {
			if part.is == arrayValue {
				r.require(part, intValue)
			}
		}
		e.is = textValue
		return
	case e.x.is == unknownValue || e.y.is == unknownValue:
		return
	case op == "&&" || op == "||" || (op == "==" || op == "!=") && e.x.is == boolValue:
		operands = boolValue
	case precedence[op] >= precedence["+"]:
		result = intValue
	}
	r.require(e.x, operands)
	r.require(e.y, operands)
	if e.is = result; e.x.constant && e.y.constant {
		e.value, e.constant = operate(op, e.x.value, e.y.value)
	}
	if r.checkDivisor(op, e.y) {
		e.effects |= observable
	}
}

// checkDivisor warns of a division by zero, and reports whether one can happen.
func (r *resolver) checkDivisor(op string, y *expr) bool {
	if op != "/" && op != "%" {
		return false
	}
	if y.constant && y.value == 0 {
		r.a.Warn("zero-divisor", y.Span, "this divides by zero, which stops the program")
	}
	return !y.constant || y.value == 0
}

// operate folds an operator. It fails on a division by zero.
func operate(op string, x, y int16) (int16, bool) {
	switch op {
	case "+":
		return x + y, true
	case "-":
		return x - y, true
	case "*", "&&":
		return x * y, true
	case "||":
		return x | y, true
	case "/", "%":
		if y == 0 {
			return 0, false
		} else if op == "/" {
			return x / y, true
		}
		return x % y, true
	}
	sign := zero
	if x < y {
		sign = negative
	} else if x > y {
		sign = positive
	}
	return vm.Truth[int16](comparisons[op]&sign != 0), true
}

// signs is a set of the signs that a number can have.
type signs uint8

const (
	negative signs = 1 << iota
	zero
	positive
	anySign = negative | zero | positive
)

// comparisons gives the signs of x - y for which each is true.
var comparisons = map[string]signs{
	"<": negative, "<=": negative | zero, "==": zero, "!=": negative | positive, ">=": zero | positive, ">": positive,
}
