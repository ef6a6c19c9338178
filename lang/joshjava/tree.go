package joshjava

import (
	"lectern/lang"
	"lectern/lang/source"
)

// A kind of value. An unknown one comes from an error, and causes no other.
type valueKind uint8

const (
	unknownValue valueKind = iota
	intValue
	boolValue
	textValue
	arrayValue
	noValue
)

type exprKind uint8

const (
	badExpr     exprKind = iota
	literalExpr          // value, or text
	nameExpr             // name
	indexExpr            // x[y]
	callExpr             // name(args)
	memberExpr           // x.name, or x.name(args); resolving makes it one of the next three
	inputExpr
	printExpr
	lengthExpr
	unaryExpr  // name x
	binaryExpr // x name y
	// The generator makes these.
	heldExpr    // the value in cell
	pointedExpr // the value that cell points to
)

// effects says what evaluating an expression does, besides reading locals.
type effects uint8

const (
	readsGlobals effects = 1 << iota
	observable           // it reads input, or may fault
	callsProcedure
)

type expr struct {
	source.Span
	kind   exprKind
	name   token // or the operator
	x, y   *expr
	args   []*expr
	called bool // whether a member has an argument list

	is       valueKind
	constant bool
	value    int16 // of a constant; 0 or 1 for a truth value
	text     []uint16
	effects  effects

	variable  *variable
	procedure *procedure
	cell      *cell
}

type stmtKind uint8

const (
	emptyStmt   stmtKind = iota
	blockStmt            // list
	declareStmt          // variables
	assignStmt           // target op value
	exprStmt             // value
	ifStmt               // value, body, otherwise
	loopStmt             // list (the start of a for), value, steps, body
	breakStmt
	continueStmt
	returnStmt // value
)

type stmt struct {
	source.Span
	kind            stmtKind
	list, steps     []*stmt
	variables       []*variable
	target, value   *expr
	op              string // of an assignment: "" for plain, else as in "+"
	body, otherwise *stmt
}

type variable struct {
	lang.Symbol
	is    valueKind
	final bool
	doc   string
	owner *procedure // nil for a global

	init     *expr
	size     *expr   // of new int[size]
	elements []*expr // of {1, 2, 3}
	length   int

	scope          source.Span // where a local can be used
	read, assigned bool
	readsItself    bool // whether its initialiser does

	cell  *cell
	items map[int]*cell // the labelled elements of an array
	addr  int           // -1 until it is compiled
}

type procedure struct {
	lang.Symbol
	result valueKind
	header source.Span
	doc    string
	params []*variable
	locals []*variable // with the parameters
	body   *stmt

	callees   []*procedure
	called    bool
	valueUsed *expr // a call whose result is used
	reentrant bool

	cell *cell // its return cell
	addr int
}
