package joshjava

import (
	"cmp"
	"fmt"
	"slices"

	"lectern/lang"
	"lectern/lang/marie"
	"lectern/vm"
	"lectern/vm/joshjava"
	machine "lectern/vm/marie"
)

// A generator compiles a checked program. Memory holds main, the other
// procedures, the library, the data, and last the stack.
type generator struct {
	*program
	emitter
	classic, numbers bool
	layout           *joshjava.Layout

	library   map[string]*cell
	constants map[int16]*cell
	addresses map[*cell]*cell // the word that holds each cell's address
	arguments []*cell
	pool      []func() // each emits data that is not a variable
	assumes   map[int]*cell
	preset    map[*expr]bool // the initial values that are part of the image
	frames    map[*procedure]*frame

	*frame   // of the procedure being compiled
	site     vm.Site
	quoted   int // the last source line that was written as a comment
	stopLine int // the line of the last stop
	loops    []loop
}

// A frame is the data of one procedure.
type frame struct {
	proc    *procedure
	routine joshjava.Routine
	link    *cell // where a re-entrant procedure keeps its return address
	length  *cell // the word that holds the size of the frame
	leave   *cell
	temps   []*cell
	inUse   int
	scopes  map[*variable]*joshjava.Variable
	words   int // of code
}

func (p *program) compile() {
	dialect := p.a.Options["dialect"]
	g := &generator{
		program: p, emitter: emitter{names: map[string]int{}},
		classic: p.a.Options["target"] == "classic" || dialect == "classic", numbers: p.a.Options.On("numbers"),
		layout:  &joshjava.Layout{Traps: map[int]joshjava.Trap{}, Checks: map[int]joshjava.IndexCheck{}, Assumes: map[int]int{}},
		library: map[string]*cell{}, constants: map[int16]*cell{}, addresses: map[*cell]*cell{},
		assumes: map[int]*cell{}, preset: map[*expr]bool{}, frames: map[*procedure]*frame{},
	}
	if !g.generate() {
		return
	}
	text, lines := g.render()
	if dialect == "strict" {
		dialect = ""
	}
	image, err := marie.Assemble(text, dialect)
	if err != nil {
		p.a.Error("program-too-large", p.main.Span, "the compiled program does not assemble: %v", err)
		return
	}
	g.layout.Image = image
	p.a.Program = g.layout.Program()
	p.a.Assembly = &lang.Assembly{Text: text, Lines: lines}
}

func (g *generator) generate() bool {
	order := append([]*procedure{g.main}, slices.DeleteFunc(slices.Clone(g.procedures), func(p *procedure) bool { return p == g.main })...)
	variables := slices.Clone(g.globals)
	least := 2*len(order) - 1
	for _, proc := range order {
		variables = append(variables, proc.locals...)
	}
	for _, v := range variables {
		least += max(v.length, 1)
	}
	if least > machine.MemorySize {
		return g.tooLarge(least, variables)
	}
	g.name(order, variables)
	g.heading()
	for _, proc := range order {
		g.procedure(proc)
	}
	g.frame, g.source, g.site = nil, 0, vm.Site{}
	g.linkRuntime()
	g.data(order)
	if g.size > machine.MemorySize {
		return g.tooLarge(g.size, variables)
	}
	for addr, c := range g.assumes {
		g.layout.Assumes[addr] = c.addr
	}
	return true
}

// name gives the program's own names their labels first, so that they keep them.
func (g *generator) name(order []*procedure, variables []*variable) {
	for _, v := range variables {
		if v.items = map[int]*cell{}; v.owner == nil {
			v.cell = g.newCell(v.Name)
		} else {
			v.cell = g.newCell(v.Name + "_" + v.owner.Name)
		}
	}
	for _, proc := range order {
		proc.cell = g.newCell(proc.Name)
		proc.reentrant = reaches(proc, proc, map[*procedure]bool{})
	}
}

func reaches(from, to *procedure, seen map[*procedure]bool) bool {
	for _, callee := range from.callees {
		if !seen[callee] {
			if seen[callee] = true; callee == to || reaches(callee, to, seen) {
				return true
			}
		}
	}
	return false
}

func (g *generator) heading() {
	if g.numbers {
		g.remark("Compiled from JoshJava. Set the simulator's input and output to decimal.")
		return
	}
	g.remark("Compiled from JoshJava. Set the simulator's input to decimal, and its output to text.")
	g.remark("lectern: print text")
}

// tooLarge blames the largest declaration.
func (g *generator) tooLarge(words int, variables []*variable) bool {
	largest, most := &g.main.Symbol, 0
	for _, v := range variables {
		if v.length > most {
			largest, most = &v.Symbol, v.length
		}
	}
	for _, proc := range g.procedures {
		if f := g.frames[proc]; f != nil && f.words > most {
			largest, most = &proc.Symbol, f.words
		}
	}
	g.a.Error("program-too-large", largest.Span, "the program needs at least %d words, and MARIE has %d; %s is its largest part",
		words, machine.MemorySize, largest.Name)
	return false
}

func (g *generator) procedure(proc *procedure) {
	g.frame = &frame{proc: proc, routine: joshjava.Routine{Name: proc.Name, Start: g.size}, scopes: map[*variable]*joshjava.Variable{}}
	g.frames[proc], g.reachable = g.frame, true
	g.source = 0
	g.remark("")
	if proc == g.main {
		g.initialiseGlobals()
	} else {
		g.at(proc.Span.Start, false)
		g.place(proc.cell)
		g.emitText("HEX", "0")
		g.comment("the return address")
	}
	if proc.addr = g.routine.Start; proc.reentrant {
		g.saveFrame()
	}
	g.routine.Entry, g.stopLine = g.size, 0
	for _, v := range proc.params {
		g.enterScope(v)
	}
	for _, s := range proc.body.list {
		g.statement(s)
	}
	if g.reachable {
		g.at(proc.body.End-1, true)
		g.returnValue(nil, true)
	}
	if proc.reentrant {
		g.at(proc.body.End-1, false)
		g.restoreFrame()
	}
	g.routine.End, g.words = g.size, g.size-g.routine.Start
}

// saveFrame starts a procedure that can be re-entered.
func (g *generator) saveFrame() {
	name := g.proc.Name
	g.link, g.length, g.leave = g.newCell(name+"_link"), g.newCell(name+"_size"), g.newCell(name+"_leave")
	g.moveFrame("From", "SaveFrame")
	g.comment("an earlier call may still need its variables")
	g.routine.Saved = g.size
	g.copy(g.proc.cell, g.link)
	for i, v := range g.proc.params {
		g.copy(g.argument(i), v.cell)
	}
}

func (g *generator) restoreFrame() {
	g.land(g.leave)
	g.copy(g.link, g.proc.cell)
	g.moveFrame("To", "RestoreFrame")
	g.routine.Restored = g.size
	g.emit("JumpI", g.proc.cell)
}

func (g *generator) moveFrame(pointer, routine string) {
	g.copy(g.addressOf(g.link), g.runtime(pointer))
	g.copy(g.length, g.runtime("Count"))
	g.emit("JnS", g.runtime(routine))
}

// at says which source the next words come from. With stop, a step ends on the
// first of them, unless the last stop was on the same line.
func (g *generator) at(offset int, stop bool) {
	g.site = g.a.Site(0, offset, false)
	g.site.Stop, g.site.Routine, g.source = stop && g.site.Line != g.stopLine, len(g.frames), g.site.Line
}

// word adds a word, with its site and, above a line's first, the line itself.
func (g *generator) word(l line) {
	if g.site.Line > 0 {
		if f := g.a.File; g.site.Line != g.quoted {
			g.quoted = g.site.Line
			g.remark(fmt.Sprintf("%d: %.200s", g.quoted, f.Slice(f.Trim(f.LineSpan(g.quoted)))))
		}
		if g.site.Addr = g.size; g.site.Stop {
			g.stopLine = g.site.Line
		}
		g.layout.Sites = append(g.layout.Sites, g.site)
		g.site.Stop = false
	}
	g.add(l)
}

func (g *generator) emit(op string, target *cell) {
	target.used = true
	g.word(line{op: op, target: target})
}

func (g *generator) emitText(op, operand string) { g.word(line{op: op, operand: operand}) }

// newLabel names a place in the code after the current source line.
func (g *generator) newLabel(what string) *cell {
	return g.newCell(fmt.Sprintf("%s%d", what, cmp.Or(g.site.Line, 1)))
}

func (g *generator) jump(to *cell) {
	if g.reachable {
		g.emit("Jump", to)
	}
	g.reachable = false
}
