package core

import "slices"

// maxCalls bounds the call stack of a program that never returns.
const maxCalls = 4096

// A Call is a JnS that has not returned.
type Call struct {
	Site uint16 // the address of the JnS
	Cell uint16 // its operand, which holds the return address
}

// endedBy reports whether a JumpI through cell to target returns from c.
func (c Call) endedBy(cell, target uint16) bool { return c.Cell == cell || c.Site+1 == target }

// A CallStack infers calls and returns, which MARIE itself does not track.
type CallStack struct {
	// Frames lists the calls, outermost first.
	Frames []Call
	// newest holds, for each return cell, where its last frame was pushed.
	// It is derived from Frames, and a stale entry is harmless.
	newest *[MemorySize]uint16
	room   int // the depth up to which a push needs no more memory
}

// Clone makes a stack that shares nothing with s.
func (s *CallStack) Clone() CallStack { return CallStack{Frames: slices.Clone(s.Frames)} }

// Push records a JnS. Unless the program saves the return cell, an earlier
// call through it can never return, so it is dropped with all above it.
func (s *CallStack) Push(call Call, saved *CellSet) {
	if len(s.Frames) == maxCalls {
		s.Frames = slices.Delete(s.Frames, 0, maxCalls/2)
		s.newest = nil
	}
	if s.newest == nil {
		s.newest = new([MemorySize]uint16)
		for i, frame := range s.Frames {
			s.newest[frame.Cell] = uint16(i)
		}
	}
	if s.isActive(call.Cell) && !saved[call.Cell] {
		s.Frames = s.Frames[:s.newest[call.Cell]]
	}
	s.newest[call.Cell] = uint16(len(s.Frames))
	s.Frames = append(s.Frames, call)
	s.room = min(cap(s.Frames), maxCalls)
}

// TryPush is Push for the usual case, in few enough operations to be inlined.
// In any other case it changes nothing and returns false.
func (s *CallStack) TryPush(call Call, saved *CellSet) bool {
	depth := len(s.Frames)
	if depth >= s.room || s.isActive(call.Cell) && !saved[call.Cell] {
		return false
	}
	s.Frames = s.Frames[:depth+1]
	s.Frames[depth] = call
	s.newest[call.Cell] = uint16(depth)
	return true
}

// isActive reports whether a call through cell is on the stack.
func (s *CallStack) isActive(cell uint16) bool {
	i := int(s.newest[cell])
	return i < len(s.Frames) && s.Frames[i].Cell == cell
}

// Pop records a JumpI through cell. One that matches no call is a computed jump.
func (s *CallStack) Pop(cell, target uint16) {
	for i, call := range slices.Backward(s.Frames) {
		if call.endedBy(cell, target) {
			s.Frames = s.Frames[:i]
			return
		}
	}
}

// TryPop is Pop for the usual cases: the newest call returns, or there is none.
// In any other case, or if the depth would fall below floor, it changes nothing
// and returns false.
func (s *CallStack) TryPop(cell, target uint16, floor int) bool {
	top := len(s.Frames) - 1
	if top >= floor && s.Frames[top].endedBy(cell, target) {
		s.Frames = s.Frames[:top]
		return true
	}
	return top < 0
}
