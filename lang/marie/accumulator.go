package marie

import (
	"lectern/lang/diag"
	"lectern/lang/source"
	"lectern/vm/marie"
)

// checkAccumulator notes the calls that count on JnS to keep AC, which only
// some tools do.
func (w *walk) checkAccumulator() {
	if w.dialect.tool != 0 {
		return
	}
	mended := map[int]bool{} // one fix serves all the calls through a cell
	for _, call := range w.words {
		if !call.isOp(marie.JnS) || !w.reaches(call) || !w.needsAccumulator(call) {
			continue
		}
		cell := call.address()
		var edits []source.Edit
		if !mended[cell] && len(mended) < diag.MaxDiagnostics {
			if len(mended) == 0 {
				w.declareSavedAC()
			}
			mended[cell] = true
			edits = w.passInMemory(cell)
		}
		w.note(acrossCall, call, call.code(), edits...)
	}
}

// needsAccumulator reports whether what AC holds before a call is used, in the
// subroutine or after it.
func (p *program) needsAccumulator(call *statement) bool {
	cell := call.address()
	if p.lacksReturnCell(cell) {
		return false
	}
	inside := p.fateOfAccumulator(p.at(cell + 1))
	if inside.used {
		return true
	}
	return inside.survivesReturn && p.fateOfAccumulator(p.after(call)).used
}

// A fate is what some path does with the value in AC, before AC is set again.
type fate struct {
	used           bool
	survivesReturn bool
}

func (p *program) fateOfAccumulator(start *statement) fate {
	var found fate
	p.search(start, func(s *statement) bool {
		if s.role != codeWord || found.used {
			return false
		}
		switch s.opcode() {
		case marie.Jump:
			return true
		case marie.JumpI:
			found.survivesReturn = true
		case marie.Store, marie.StoreI, marie.Add, marie.AddI, marie.Subt, marie.Output, marie.Skipcond:
			found.used = true
		default: // the value ends here
		}
		return false
	})
	return found
}
