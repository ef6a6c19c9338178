package compile

import (
	"fmt"

	"lectern/lang/joshjava/internal/syntax"
	"lectern/vm/joshjava"
)

// A frame is the data of one procedure.
type frame struct {
	procedure *syntax.Procedure
	number    int // counted from 1, in order of address
	routine   joshjava.Routine
	entry     *cell // where JnS leaves the return address

	temps      []*cell
	tempsInUse int
	loopCells  []*cell // of its for-each loops

	reentrant bool
	// Only a re-entrant procedure has these.
	link  *cell // its copy of the return address, and the first word that it saves
	size  *cell // holds the number of words that it saves
	leave *cell // the code that restores them
}

func (g *generator) newFrame(proc *syntax.Procedure, number int) *frame {
	return &frame{
		procedure: proc,
		number:    number,
		routine:   joshjava.Routine{Name: proc.Name},
		entry:     g.newCell(proc.Name),
		reentrant: reaches(proc, proc, map[*syntax.Procedure]bool{}),
	}
}

// reaches reports whether a chain of calls leads from one procedure to another.
func reaches(from, to *syntax.Procedure, seen map[*syntax.Procedure]bool) bool {
	for _, callee := range from.Callees {
		if seen[callee] {
			continue
		}
		seen[callee] = true
		if callee == to || reaches(callee, to, seen) {
			return true
		}
	}
	return false
}

func (g *generator) inMain() bool { return g.frame.procedure == g.program.Main }

func (g *generator) procedure(proc *syntax.Procedure) {
	f := g.frames[proc]
	f.routine.Start = g.size
	g.frame = f
	g.reachable = true
	g.sourceLine = 0
	g.remark("")
	if g.inMain() {
		g.initialiseGlobals()
	} else {
		g.at(proc.Span.Start)
		g.place(f.entry)
		g.emitText("HEX", "0")
		g.comment("the return address")
	}
	if f.reentrant {
		g.saveFrame()
	}

	f.routine.Entry = g.size
	g.allowStopOnSameLine()
	for _, param := range proc.Params {
		g.enterScope(param)
	}
	g.statements(proc.Body.List)

	closingBrace := proc.Body.End - 1
	if g.reachable {
		g.stopAt(closingBrace)
		g.returnValue(nil, true)
	}
	if f.reentrant {
		g.at(closingBrace)
		g.restoreFrame()
	}
	f.routine.End = g.size
}

// saveFrame starts a procedure that can be re-entered. Only once the earlier
// call's cells are safe can the return address and the arguments move in.
func (g *generator) saveFrame() {
	f := g.frame
	f.link = g.newCell(f.procedure.Name + "_link")
	f.size = g.newCell(f.procedure.Name + "_size")
	f.leave = g.newCell(f.procedure.Name + "_leave")
	g.moveFrame("From", "SaveFrame")
	g.comment("an earlier call may still need its variables")
	f.routine.Saved = g.size
	g.copy(f.entry, f.link)
	for i, param := range f.procedure.Params {
		g.copy(g.argument(i), g.storage[param].first)
	}
}

func (g *generator) restoreFrame() {
	f := g.frame
	g.land(f.leave)
	g.copy(f.link, f.entry)
	g.moveFrame("To", "RestoreFrame")
	f.routine.Restored = g.size
	g.emit("JumpI", f.entry)
}

func (g *generator) moveFrame(pointer, routine string) {
	g.copy(g.addressOf(g.frame.link), g.runtime(pointer))
	g.copy(g.frame.size, g.runtime("Count"))
	g.emit("JnS", g.runtime(routine))
}

// call passes the arguments. A call inside a later one could overwrite the
// parameters, so those before it wait in temporaries.
func (g *generator) call(e *syntax.Expr) {
	callee := g.frames[e.Procedure]
	for i, arg := range g.holdBefore(e.Args, syntax.CallsProcedure) {
		g.value(arg)
		g.emit("Store", g.argumentCell(callee, i))
	}
	g.emit("JnS", callee.entry)
}

// argumentCell is where a caller puts an argument: in the parameter itself, unless
// the callee has to save that first.
func (g *generator) argumentCell(callee *frame, index int) *cell {
	if callee.reentrant {
		return g.argument(index)
	}
	return g.storage[callee.procedure.Params[index]].first
}

// returnValue leaves the procedure. With no value, one that has a result gives 0.
func (g *generator) returnValue(value *syntax.Expr, isLast bool) {
	f := g.frame
	switch {
	case value != nil:
		g.value(value)
		g.emit("Store", g.runtime("Result"))
	case f.procedure.Result != syntax.Void && !g.inMain():
		g.copy(g.constant(0), g.runtime("Result"))
	}
	// The last statement runs on into restoreFrame, unless the debugger still
	// needs a word of it to stop on.
	runsOn := isLast && !g.site.Stop
	switch {
	case g.inMain():
		g.emitText("Halt", "")
	case !f.reentrant:
		g.emit("JumpI", f.entry)
	case !runsOn:
		g.emit("Jump", f.leave)
	}
	g.reachable = false
}

// temp takes a word of the procedure's until the statement ends, or until
// releaseTemps.
func (g *generator) temp() *cell {
	f := g.frame
	if f.tempsInUse == len(f.temps) {
		name := fmt.Sprintf("temp%d_%s", len(f.temps)+1, f.procedure.Name)
		f.temps = append(f.temps, g.newCell(name))
	}
	free := f.temps[f.tempsInUse]
	f.tempsInUse++
	return free
}

// releaseTemps frees all but that many of the oldest temporaries.
func (g *generator) releaseTemps(kept int) { g.frame.tempsInUse = kept }
