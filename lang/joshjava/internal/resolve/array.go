package resolve

import (
	"lectern/lang"
	"lectern/lang/joshjava/internal/syntax"
	"lectern/lang/source"
)

// array resolves what comes before [ or .length, and gives nil unless it is an array.
func (r *resolver) array(e *syntax.Expr, role lang.Role) *syntax.Variable {
	if e.Kind != syntax.NameExpr {
		r.expression(e)
		if e.Type != syntax.Unknown {
			r.fail("wrong-type", e.Span, "this is not an array")
		}
		return nil
	}
	e.Type = syntax.Array // for the fix that declares it
	v := r.use(e, role)
	if v == nil || v.Type == syntax.Unknown {
		return nil
	}
	if v.Type != syntax.Array {
		r.fail("wrong-type", e.Span, "%s is a number, not an array", v.Name)
		return nil
	}
	return v
}

// element resolves array[index].
func (r *resolver) element(e *syntax.Expr, role lang.Role) {
	array := r.array(e.Left, role)
	r.want(e.Right, syntax.Int)
	e.Effects |= syntax.Observable | e.Right.Effects
	if array != nil {
		e.Variable = array
		e.Type = syntax.Int
		r.elements = append(r.elements, e)
	}
}

// length resolves array.length.
func (r *resolver) length(e *syntax.Expr) {
	e.Variable = r.array(e.Left, lang.Reads)
	if e.Variable == nil {
		return
	}
	if e.HasArgs {
		brackets := source.Span{Start: e.Name.End, End: e.End}
		r.fail("syntax", e.Span, "an array's length has no ( )").SafeFix("remove the ( )", source.Edit{Span: brackets})
		return
	}
	syntax.NotStrict(r.analysis, e.Name.Span, "length")
	e.Kind = syntax.LengthExpr
	e.Type = syntax.Int
	e.Left.Effects = 0 // a length never changes
}

// measure works out an array's length.
func (r *resolver) measure(array *syntax.Variable) {
	array.Length = len(array.Elements)
	blamed := array.Span
	if array.Size != nil {
		size, known := fixedValue(array.Size)
		array.Length = int(size)
		blamed = array.Size.Span
		if array.Size.Type != syntax.Int { // which has been reported
			return
		}
		if !known {
			r.fail("bad-array-size", blamed,
				"an array's size has to be known before the program runs, so make it as large as it can ever need to be")
			return
		}
	}
	if array.Length < 1 {
		r.fail("bad-array-size", blamed, "an array needs at least one element")
	}
}

// checkIndex warns of an index that is always out of range. The arrays have been measured.
func (r *resolver) checkIndex(element *syntax.Expr) {
	array, index := element.Variable, element.Right
	value, known := index.Value, index.Constant
	if index.Kind == syntax.LengthExpr {
		value, known = int16(index.Variable.Length), true
	}
	inRange := value >= 0 && int(value) < array.Length
	if known && array.Length > 0 && !inRange {
		r.analysis.Warn("index-out-of-range", index.Span,
			"the index %d is out of range: %s has the elements 0 to %d", value, array.Name, array.Length-1)
	}
}
