package vm

// An Illustrator is a machine that says how it is drawn. Any other is drawn as
// its registers and its variables.
type Illustrator interface {
	// Panels lists the parts of the picture, the most important first.
	Panels() []Panel
}

// PanelKind says what a panel shows, and so which of its fields count.
type PanelKind uint8

// The kinds of panel.
const (
	// VariablesPanel lists the calls, each with its variables.
	VariablesPanel PanelKind = iota
	// PathPanel draws Parts round a bus, in place of a plain row of registers.
	PathPanel
	// GridPanel lays out all of Space, with Tags and CellAt.
	GridPanel
	// StackPanel piles up Groups, with Tags and Links, and what happens at Top.
	StackPanel
	// PixelPanel paints the program's [Display].
	PixelPanel
	// CodePanel lists the instructions round the next one.
	CodePanel
	// TransfersPanel lists the latest transfers of a [MicroStepper].
	TransfersPanel
)

// A Panel is one part of a machine's picture.
type Panel struct {
	Kind  PanelKind
	Title string
	// Idle marks a panel that the program has shown no use for so far.
	Idle bool

	// Parts are named as in a [Transfer]. The first half stands above the bus.
	Parts []Part

	Space SpaceID
	// CellAt gives the name and the role of a cell. It may be nil.
	CellAt func(index int) (string, Role)
	Tags   []Tag

	// Groups are listed from the top down, and the children of each from the bottom up.
	Groups []Var
	Links  []Link
	// Top is the highest cell in use. The next instruction takes Pops values
	// from there, and leaves Pushes in their place.
	Top          Cell
	Pops, Pushes int
}

// A Part is one box of a data path.
type Part struct {
	Name string
	// Shows is the cell whose value is in the box, if there is one.
	Shows *Var
	// Decodes marks the control unit, which shows the instruction under way.
	Decodes bool
}

// A Tag marks the cell that a register points to.
type Tag struct {
	Name string
	Cell Cell
}

// A Link is an arrow from a cell that holds an address to the cell at that address.
type Link struct {
	Kind     string // such as "static link"
	From, To Cell
}

// PanelsOf gives the panels of any machine.
func PanelsOf(m Machine) []Panel {
	if illustrator, ok := m.(Illustrator); ok {
		return illustrator.Panels()
	}
	return []Panel{{Kind: VariablesPanel, Title: "Variables"}}
}

// StackPanel starts the picture of a stack, before the instruction at pc.
func (c *Code) StackPanel(pc int, top Cell, groups []Var) Panel {
	panel := Panel{Kind: StackPanel, Title: "Stack", Groups: groups, Top: top}
	if pc < len(c.Ops) {
		panel.Pops = int(c.Ops[pc].Pops)
		panel.Pushes = int(c.Ops[pc].Pushes)
	}
	return panel
}
