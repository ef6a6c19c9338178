package syntax

import (
	"strings"

	"lectern/lang"
	"lectern/lang/source"
)

// A File is a parsed program.
type File struct {
	Tokens     []Token // the last is the end of the file
	Globals    []*Variable
	Procedures []*Procedure
	Scanners   []string // the names that stand for the input

	BrokenLines map[int]bool // the lines with a syntax error
	// Indents gives the level of indentation of each token that starts a
	// statement or the like, by its index.
	Indents    map[int]int
	Unbalanced bool // whether the braces do not pair up
}

// A Type is a kind of value.
type Type uint8

// The types. Unknown comes from an error, and causes no other.
const (
	Unknown Type = iota
	Int
	Bool
	Text
	Array
	Void
)

// An ExprKind says which fields of an [Expr] are in use.
type ExprKind uint8

// The kinds of expression.
const (
	BadExpr     ExprKind = iota
	LiteralExpr          // Value, or Text
	NameExpr             // Name
	IndexExpr            // Left[Right]
	CallExpr             // Name(Args)
	UnaryExpr            // Name Left, where Name is the operator
	BinaryExpr           // Left Name Right, likewise
	MemberExpr           // Left.Name, or Left.Name(Args); resolving makes it one of the next three
	InputExpr
	PrintExpr
	LengthExpr

	// ExprKinds counts the kinds. A later stage numbers its own from here.
	ExprKinds
)

// Effects says what evaluating an expression does, besides reading locals.
type Effects uint8

// The effects.
const (
	ReadsGlobals Effects = 1 << iota
	Observable           // it reads input, or may fault
	CallsProcedure
)

// Has reports whether any of the wanted effects is in the set.
func (set Effects) Has(wanted Effects) bool { return set&wanted != 0 }

// An Expr is an expression.
type Expr struct {
	source.Span
	Kind        ExprKind
	Name        Token
	Left, Right *Expr
	Args        []*Expr
	HasArgs     bool     // whether there is an argument list, even an empty one
	Text        []uint16 // of a string literal, in UTF-16

	// The parser sets these for a literal, and the resolver for the rest.
	Type      Type
	Constant  bool
	Value     int16 // of a constant; 0 or 1 for a truth value
	Effects   Effects
	Variable  *Variable
	Procedure *Procedure
}

// Operands lists the parts of e, in the order in which they are evaluated.
func (e *Expr) Operands() []*Expr {
	switch {
	case e.Left == nil || e.HasArgs:
		return e.Args
	case e.Right == nil:
		return []*Expr{e.Left}
	}
	return []*Expr{e.Left, e.Right}
}

// A StmtKind says which fields of a [Stmt] are in use.
type StmtKind uint8

// The kinds of statement.
const (
	EmptyStmt    StmtKind = iota
	BlockStmt             // { List }
	DeclareStmt           // Variables
	AssignStmt            // Target Op= Value
	ExprStmt              // Value
	IfStmt                // if (Value) Body else Else
	LoopStmt              // for (List; Value; Steps) Body, or while (Value) Body
	BreakStmt             // break
	ContinueStmt          // continue
	ReturnStmt            // return Value
)

// A Stmt is a statement.
type Stmt struct {
	source.Span
	Kind          StmtKind
	List, Steps   []*Stmt
	Variables     []*Variable
	Target, Value *Expr
	Op            string // of an assignment: "" for =, "+" for += and ++, and so on
	Body, Else    *Stmt
}

// A Variable is a global, a local or a parameter.
type Variable struct {
	lang.Symbol
	Type  Type
	Final bool
	Doc   string
	Owner *Procedure // nil for a global

	Init     *Expr
	Size     *Expr   // of new int[Size]
	Elements []*Expr // of {1, 2, 3}

	// The resolver sets these.
	Length         int         // of an array
	Scope          source.Span // where a local can be used
	Read, Assigned bool
	ReadsItself    bool // whether its initialiser does
}

// IsGlobal reports whether v is declared outside every procedure.
func (v *Variable) IsGlobal() bool { return v.Owner == nil }

// InitialValues lists the expressions that set v, one for each element.
func (v *Variable) InitialValues() []*Expr {
	if v.Init != nil {
		return []*Expr{v.Init}
	}
	return v.Elements
}

// A Procedure is a static method.
type Procedure struct {
	lang.Symbol
	Result Type
	Header source.Span
	Doc    string
	Params []*Variable
	Body   *Stmt

	// The resolver sets these.
	Locals    []*Variable // with the parameters
	Callees   []*Procedure
	Called    bool  // from outside itself
	ResultUse *Expr // the first call whose result is used, or nil
}

// ParameterTexts writes each parameter with its type.
func (proc *Procedure) ParameterTexts() []string {
	texts := make([]string, len(proc.Params))
	for i, param := range proc.Params {
		texts[i] = "int " + param.Name
	}
	return texts
}

// Signature writes the heading without its modifiers.
func (proc *Procedure) Signature() string {
	result := "int "
	if proc.Result == Void {
		result = "void "
	}
	return result + proc.Name + "(" + strings.Join(proc.ParameterTexts(), ", ") + ")"
}
