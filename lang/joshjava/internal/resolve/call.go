package resolve

import (
	"slices"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/lang/source"
)

// call resolves a call of one of the program's procedures.
func (r *resolver) call(e *syntax.Expr) {
	callee := r.procedures[e.Name.Text]
	for i, arg := range e.Args {
		r.value(arg)
		hasParameter := callee != nil && i < len(callee.Params)
		if hasParameter && callee.Params[i].Type != syntax.Unknown {
			r.require(arg, callee.Params[i].Type)
		}
	}
	switch {
	case callee == nil:
		r.undeclaredProcedure(e.Name)
		return
	case callee.Name == "main":
		r.fail("unsupported-java", e.Name.Span, "JoshJava has no way to call main; move its work into a procedure")
	case len(e.Args) != len(callee.Params):
		wanted := words.Count(len(callee.Params), "argument")
		r.fail("argument-count", e.Span, "%s takes %s, but this call has %d", callee.Name, wanted, len(e.Args)).
			Note(callee.Header, "its declaration")
	}

	r.analysis.Refer(e.Name.Span, &callee.Symbol, lang.Calls)
	e.Procedure = callee
	e.Type = callee.Result
	e.Effects = syntax.CallsProcedure | syntax.Observable | syntax.ReadsGlobals
	r.program.Calls = append(r.program.Calls, e)
	if r.procedure != callee {
		callee.Called = true
	}
	if r.procedure != nil {
		r.procedure.Callees = append(r.procedure.Callees, callee)
	}
}

func (r *resolver) undeclaredProcedure(name syntax.Token) {
	if name.Text == "print" || name.Text == "println" {
		r.fail("undeclared-name", name.Span, "printing is written System.out.%s", name.Text).
			Fix("add System.out", source.Insert(name.Start, "System.out."))
		return
	}
	report := r.fail("undeclared-name", name.Span, "there is no procedure %s", name.Text)
	if report != nil {
		report.Suggest(name.Text, sortedNames(r.procedures))
	}
}

var builtIns = []string{"System.out.println", "System.out.print", "in.nextInt"}

// member resolves a dotted name, which is a built-in or an array's length.
func (r *resolver) member(e *syntax.Expr) {
	for _, arg := range e.Args {
		r.value(arg)
	}
	path, root := dottedPath(e)
	hasOneDot := root == e.Left
	rootIsValue := root.Kind != syntax.NameExpr || r.visible(root.Name.Text) != nil
	rootIsScanner := !rootIsValue && slices.Contains(r.program.Scanners, root.Name.Text)
	isPrint := path == "System.out.println" || path == "System.out.print"
	switch {
	case hasOneDot && rootIsScanner:
		r.scannerMember(e)
	case isPrint && e.HasArgs:
		r.print(e)
	case hasOneDot && e.Name.Text == "length":
		r.length(e)
	case rootIsValue:
		r.expression(root)
		if root.Type != syntax.Unknown {
			r.unknownMember(path, root.To(e.Name.Span))
		}
	default:
		r.unknownMember(path, root.To(e.Name.Span))
	}
}

// dottedPath writes a name such as System.out.println, and gives its first part.
func dottedPath(e *syntax.Expr) (path string, root *syntax.Expr) {
	const mostDots = 4
	path, root = e.Name.Text, e
	for dots := 0; dots < mostDots && root.Kind == syntax.MemberExpr; dots++ {
		root = root.Left
		path = root.Name.Text + "." + path
	}
	return path, root
}

func (r *resolver) unknownMember(path string, span source.Span) {
	misspelt := words.Nearest(path, builtIns) != ""
	if misspelt {
		r.fail("undeclared-name", span, "there is no %s", path).Suggest(path, builtIns)
	} else {
		r.fail("unsupported-java", span, "JoshJava has no %s, only System.out.print, System.out.println and in.nextInt", path)
	}
}

func (r *resolver) scannerMember(e *syntax.Expr) {
	switch {
	case e.Name.Text == "nextInt" && len(e.Args) == 0:
		e.Kind = syntax.InputExpr
		e.Type = syntax.Int
		e.Effects = syntax.Observable
	case e.Name.Text == "close": // which is to print nothing
		e.Kind = syntax.PrintExpr
		e.Type = syntax.Void
	default:
		r.fail("unsupported-java", e.Span, "JoshJava has no input but %s.nextInt()", e.Left.Name.Text)
	}
}

func (r *resolver) print(e *syntax.Expr) {
	e.Kind = syntax.PrintExpr
	e.Type = syntax.Void
	onlyEndsLine := len(e.Args) == 0 && e.Name.Text == "println"
	if len(e.Args) == 1 {
		r.requirePrintable(e.Args[0])
	} else if !onlyEndsLine {
		r.fail("argument-count", e.Span, "%s takes 1 argument; join the parts with +", e.Name.Text)
	}
}
