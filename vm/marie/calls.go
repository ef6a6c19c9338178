package marie

import "slices"

// maxCalls bounds the call stack of a program that never returns.
const maxCalls = 4096

// A Call is a JnS that has not returned.
type Call struct {
	Site uint16 // the address of the JnS
	Cell uint16 // its operand
}

// A callStack infers calls and returns, which MARIE itself does not track.
type callStack struct {
	frames []Call
	// newest holds, for each return cell, where its last frame was pushed.
	// It is derived from frames, and a stale entry is harmless.
	newest *[MemorySize]uint16
	room   int // the depth up to which a push needs no more memory
}

// push records a JnS. Unless the program saves the return cell, an earlier
// call through it can never return, so it is dropped with all above it.
func (s *callStack) push(call Call, saved bool) {
	if len(s.frames) == maxCalls {
		s.frames, s.newest = slices.Delete(s.frames, 0, maxCalls/2), nil
	}
	if s.newest == nil {
		s.newest = new([MemorySize]uint16)
		for i, f := range s.frames {
			s.newest[f.Cell] = uint16(i)
		}
	}
	if !saved && s.active(call.Cell) {
		s.frames = s.frames[:s.newest[call.Cell]]
	}
	s.newest[call.Cell] = uint16(len(s.frames))
	s.frames = append(s.frames, call)
	s.room = min(cap(s.frames), maxCalls)
}

// tryPush is push for the usual case, in few enough operations to be inlined.
func (s *callStack) tryPush(call Call, img *Image) bool {
	n := len(s.frames)
	if n >= s.room || s.active(call.Cell) && !img.saved[call.Cell] {
		return false
	}
	s.frames = s.frames[:n+1]
	s.frames[n], s.newest[call.Cell] = call, uint16(n)
	return true
}

// tryPop is pop for the usual case, unless the depth would fall below floor.
func (s *callStack) tryPop(cell, target uint16, floor int) bool {
	top := len(s.frames) - 1
	if top >= floor && s.frames[top].endedBy(cell, target) {
		s.frames = s.frames[:top]
		return true
	}
	return top < 0
}

func (s *callStack) active(cell uint16) bool {
	i := int(s.newest[cell&addrMask])
	return i < len(s.frames) && s.frames[i].Cell == cell
}

// endedBy reports whether a JumpI through cell to target returns from c.
func (c Call) endedBy(cell, target uint16) bool { return c.Cell == cell || c.Site+1 == target }

// pop records a JumpI. One that matches no call is a computed jump.
func (s *callStack) pop(cell, target uint16) {
	for i, call := range slices.Backward(s.frames) {
		if call.endedBy(cell, target) {
			s.frames = s.frames[:i]
			return
		}
	}
}
