package marie

import "lectern/vm/marie"

// uses says what a program's instructions do with one address.
type uses uint8

const (
	isRead      uses = 1 << iota // by Load, Add or Subt
	isStored                     // by Store
	isFollowed                   // as a pointer, by LoadI, StoreI or AddI
	isJumpedVia                  // by JumpI
	isJumpedTo
	isCalled
	isPointedAt // by a word that holds its address
)

// A role is what a word is to the machine, whatever it was written as.
type role uint8

const (
	dataWord role = iota
	codeWord
	slotWord    // data that a Store turns into an instruction
	unknownWord // a line with an error
)

func (s *statement) decode() (marie.Opcode, int) {
	op, x := marie.Decode(s.word)
	return op, int(x)
}

func (s *statement) isOp(op marie.Opcode) bool {
	return s != nil && s.role == codeWord && marie.Opcode(s.word>>12) == op
}

func (p *program) usesOf(s *statement) uses { return p.uses[s.addr%marie.MemorySize] }

var operandUses = [marie.Illegal + 1]uses{
	marie.Load: isRead, marie.Add: isRead, marie.Subt: isRead, marie.Store: isStored,
	marie.LoadI: isFollowed, marie.StoreI: isFollowed, marie.AddI: isFollowed, marie.JumpI: isJumpedVia, marie.Jump: isJumpedTo,
}

// classify fills in uses, and gives every word its role.
func (p *program) classify() {
	p.uses = make([]uses, marie.MemorySize)
	for _, s := range p.words {
		if op, x := s.decode(); s.is(instruction) && !s.broken {
			p.uses[x] |= operandUses[op]
			p.storesIndirectly = p.storesIndirectly || op == marie.StoreI
		}
	}
	for i, s := range p.words {
		s.role = p.roleOf(s)
		if op, x := s.decode(); s.role == codeWord && op == marie.JnS {
			p.uses[x] |= isCalled
		} else if s.target != nil && (op == marie.JnS || op == marie.LoadImmi) {
			p.uses[x] |= isPointedAt
		}
		if s.isOp(marie.Store) && p.buildsInstruction(i) {
			if slot := p.at(int(s.word % marie.MemorySize)); slot != nil {
				slot.built = true
			}
		}
	}
	for _, s := range p.words {
		if s.role == dataWord && p.isSlot(s) {
			s.role = slotWord
		}
	}
}

func (p *program) roleOf(s *statement) role {
	op, _ := s.decode()
	used, before := p.usesOf(s), p.at(s.addr-1)
	switch {
	case s.mnemonic == nil:
		return unknownWord
	case s.is(instruction) && s.broken:
		return unknownWord
	case s.is(instruction) && op == marie.JnS:
		// `P, JnS X` is how a portable program writes the address of X.
		continuesTable := s.label.Text == "" && before != nil && before.role == dataWord && p.usesOf(before)&isJumpedVia == 0 &&
			before.is(instruction)
		if used&(isFollowed|isJumpedVia) != 0 || used&isRead != 0 && (used&isStored == 0 || !p.follows(before)) || continuesTable {
			return dataWord
		}
		return codeWord
	case s.is(instruction):
		return codeWord
	case s.mnemonic.base == 16 && op != marie.JnS && op != marie.Illegal &&
		(used == isJumpedTo || used == 0 && s.label.Text == "" && (before == nil || p.follows(before))):
		return codeWord // encoded by hand
	}
	return dataWord
}

// follows reports whether control can pass from a word to the next.
func (p *program) follows(s *statement) bool {
	if s == nil || s.role == dataWord {
		return false
	}
	return !s.isOp(marie.Jump) && !s.isOp(marie.JumpI) && !s.isOp(marie.Halt) || p.at(s.addr-1).isOp(marie.Skipcond)
}

// buildsInstruction reports whether the Store at index i is fed, in a straight
// line, from a word that looks like an instruction or an opcode.
func (p *program) buildsInstruction(i int) bool {
	const reach = 6
	for j := i - 1; j >= max(0, i-reach); j-- {
		op, x := p.words[j].decode()
		if p.words[j].role != codeWord || op != marie.Store && operandUses[op] != isRead {
			return false
		}
		if from := p.at(x); op != marie.Store && from != nil && from.looksLikeInstruction() {
			return true
		}
		if op == marie.Load {
			return false
		}
	}
	return false
}

func (s *statement) looksLikeInstruction() bool {
	op, x := s.decode()
	return op != marie.JnS && op != marie.Illegal && (s.is(instruction) || s.is(number) && (s.mnemonic.base == 16 || x == 0))
}

// isSlot reports whether data is written as an instruction before it is run into.
func (p *program) isSlot(s *statement) bool {
	used, next := p.usesOf(s), p.at(s.addr+1)
	inLine := p.follows(p.at(s.addr-1)) || used&isJumpedTo != 0
	return inLine && (s.built || used&^isJumpedTo == isStored && next != nil && next.is(instruction))
}
