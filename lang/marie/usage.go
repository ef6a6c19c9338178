package marie

import (
	"slices"

	"lectern/vm/marie"
)

// uses is a set of the things that a program's instructions do with one address.
type uses uint8

const (
	isRead      uses = 1 << iota // by Load, Add or Subt
	isStored                     // by Store
	isFollowed                   // as a pointer, by LoadI, StoreI or AddI
	isJumpedVia                  // by JumpI
	isJumpedTo                   // by Jump
	isCalled                     // by JnS
	isPointedAt                  // by a word that holds its address
)

// any reports whether the set has one or more of those wanted.
func (u uses) any(wanted uses) bool { return u&wanted != 0 }

func (p *program) usesOf(s *statement) uses { return p.uses[s.addr%marie.MemorySize] }

// operandUses leaves out JnS, whose use depends on whether it is code or data.
var operandUses = [marie.Illegal + 1]uses{
	marie.Load: isRead, marie.Add: isRead, marie.Subt: isRead,
	marie.Store: isStored,
	marie.LoadI: isFollowed, marie.StoreI: isFollowed, marie.AddI: isFollowed,
	marie.JumpI: isJumpedVia,
	marie.Jump:  isJumpedTo,
}

// A role is what a word is to the machine, whatever it was written as.
type role uint8

const (
	dataWord role = iota
	codeWord
	slotWord    // data that a Store turns into an instruction
	unknownWord // a line with an error
)

// isOp reports whether there is a word, and it is code with that opcode.
func (s *statement) isOp(op marie.Opcode) bool {
	return s != nil && s.role == codeWord && s.opcode() == op
}

// mayRun reports whether there is a word, and it is anything but plain data.
func (s *statement) mayRun() bool { return s != nil && s.role != dataWord }

// classify fills in uses, and gives every word its role. The machine does not
// tell code from data, so this goes by how each word is written and used.
func (p *program) classify() {
	p.uses = make([]uses, marie.MemorySize)
	p.calls = map[int][]*statement{}
	for _, s := range p.words {
		p.recordOperand(s)
	}
	p.followMachineCode()
	// A word's role depends on those before it, so this goes in order.
	for _, s := range p.words {
		s.role = p.roleOf(s)
		p.recordRole(s)
	}
	for _, s := range p.words {
		if s.role == dataWord && p.isSlot(s) {
			s.role = slotWord
		}
	}
}

// recordOperand records the uses that hold whatever role a word gets.
func (p *program) recordOperand(s *statement) {
	if s.mnemonic == nil && s.target != nil {
		p.uses[s.target.Addr%marie.MemorySize] |= isPointedAt // anything may be done with it
	}
	if s.is(instruction) && !s.wordUnknown {
		p.recordUse(s)
	}
}

func (p *program) recordUse(s *statement) {
	p.uses[s.address()] |= operandUses[s.opcode()]
	if s.opcode() == marie.StoreI {
		p.storesIndirectly = true
	}
}

// recordRole records the uses that follow from a word's role.
func (p *program) recordRole(s *statement) {
	addr := s.address()
	yieldsAddress := s.opcode() == marie.JnS || s.opcode() == marie.LoadImmi
	switch {
	case s.isOp(marie.JnS):
		p.uses[addr] |= isCalled
		p.calls[addr] = append(p.calls[addr], s)
	case yieldsAddress && s.target != nil:
		p.uses[addr] |= isPointedAt
	case s.isOp(marie.Store) && p.at(addr) != nil && p.storesInstruction(s):
		p.at(addr).built = true
	}
}

func (p *program) roleOf(s *statement) role {
	switch {
	case s.wordUnknown:
		return unknownWord
	case s.role == codeWord: // see followMachineCode
		return codeWord
	case s.is(instruction) && p.isAddressConstant(s):
		return dataWord
	case s.is(instruction), p.isEncodedByHand(s):
		return codeWord
	default:
		return dataWord
	}
}

// isAddressConstant recognises `P, JnS X`, which is how a portable program
// writes the address of X.
func (p *program) isAddressConstant(s *statement) bool {
	if s.opcode() != marie.JnS {
		return false
	}
	used := p.usesOf(s)
	isPointer := used.any(isFollowed | isJumpedVia)
	isPatchedCall := used.any(isStored) && p.fallsThrough(p.before(s))
	isValue := used.any(isRead) && !isPatchedCall
	return isPointer || isValue || p.continuesTable(s)
}

// continuesTable reports whether a word is a later entry in a table of addresses.
func (p *program) continuesTable(s *statement) bool {
	before := p.before(s)
	followsAddress := before != nil && before.role == dataWord && before.is(instruction)
	return followsAddress && !s.hasLabel() && !p.usesOf(before).any(isJumpedVia)
}

// isEncodedByHand recognises an instruction written as a number, such as
// HEX 7000 for Halt.
func (p *program) isEncodedByHand(s *statement) bool {
	if s.mnemonic.base != 16 || !s.hasTellingOpcode() {
		return false
	}
	used := p.usesOf(s)
	before := p.before(s)
	isRunInto := before == nil || p.fallsThrough(before)
	isAnonymous := used == 0 && !s.hasLabel()
	return used == isJumpedTo || isAnonymous && isRunInto
}

// followMachineCode finds the code of a program that has no mnemonics. How its
// words are written says nothing, so the code is what control reaches.
func (p *program) followMachineCode() {
	if slices.ContainsFunc(p.words, func(s *statement) bool { return !s.is(number) }) {
		return
	}
	work := []*statement{p.words[0]}
	for len(work) > 0 {
		s := pop(&work)
		if s == nil || s.role == codeWord || !p.mayBeMachineCode(s) {
			continue
		}
		s.role = codeWord
		p.recordUse(s)
		next := p.successors(s)
		work = append(work, next[:]...)
		if s.isOp(marie.JnS) {
			work = append(work, p.at(s.address()+1))
		}
	}
}

// mayBeMachineCode tells an instruction from data that control runs into.
func (p *program) mayBeMachineCode(s *statement) bool {
	isCall := s.opcode() == marie.JnS && s.word != 0 && p.at(s.address()) != nil && !p.usesOf(s).any(isRead|isStored)
	return s.mnemonic.base == 16 && (s.hasTellingOpcode() || isCall)
}

// hasTellingOpcode reports whether a word's top digit suggests an instruction.
// That of JnS does not: it is 0, as in every small number.
func (s *statement) hasTellingOpcode() bool {
	return s.opcode() != marie.JnS && s.opcode() != marie.Illegal
}

// storesInstruction reports whether a Store is fed, in a straight line, from a
// word that looks like an instruction or an opcode.
func (p *program) storesInstruction(store *statement) bool {
	const reach = 6
	first := max(p.origin, store.addr-reach)
	for addr := store.addr - 1; addr >= first; addr-- {
		s := p.at(addr)
		if s.isOp(marie.Store) {
			continue // it leaves AC as it is
		}
		feedsAC := s.role == codeWord && operandUses[s.opcode()] == isRead
		if !feedsAC {
			return false
		}
		if p.at(s.address()).looksLikeInstruction() {
			return true
		}
		if s.isOp(marie.Load) {
			return false // nothing earlier is left in AC
		}
	}
	return false
}

func (s *statement) looksLikeInstruction() bool {
	if s == nil || !s.hasTellingOpcode() {
		return false
	}
	if s.is(number) {
		isBareOpcode := s.address() == 0
		return s.mnemonic.base == 16 || isBareOpcode
	}
	return s.is(instruction)
}

// isSlot reports whether data is written as an instruction before it is run into.
func (p *program) isSlot(s *statement) bool {
	used := p.usesOf(s)
	isRunInto := p.fallsThrough(p.before(s)) || used.any(isJumpedTo)
	isOnlyStored := used&^isJumpedTo == isStored
	next := p.after(s)
	precedesInstruction := next != nil && next.is(instruction)
	return isRunInto && (s.built || isOnlyStored && precedesInstruction)
}
