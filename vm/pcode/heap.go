package pcode

import (
	"slices"
	"sort"

	"lectern/vm"
)

// A block is cells that NEW has allocated.
type block struct{ start, size int }

// blockHeader is the cells that the web's allocator keeps before each block.
const blockHeader = 2

func (m *machine) heapSpace() vm.SpaceID {
	if m.dialect == Web {
		return heap
	}
	return stack
}

// blockAt finds the block that holds an address, or gives -1.
func (m *machine) blockAt(addr int64) int {
	i := sort.Search(len(m.blocks), func(i int) bool { return int64(m.blocks[i].start) > addr }) - 1
	if i < 0 || addr >= int64(m.blocks[i].start+m.blocks[i].size) {
		return -1
	}
	return i
}

func (m *machine) useHeap(op vm.Op, s []int64) vm.Status {
	addr, value := s[0], &s[0]
	switch {
	case op.Code == New && m.dialect == Web:
		s[0] = m.allocateBlock(s[0])
		return vm.Running
	case op.Code == New:
		return m.allocateCell(value)
	case op.Code == Delete:
		return m.free(addr)
	case op.Code == StoreAt && m.dialect == Web:
		value = &s[1]
	case op.Code == StoreAt:
		addr = s[1]
	}
	if m.dialect == Web && m.blockAt(addr) < 0 || addr == 0 {
		return m.env.Fail(m.p, "bad address: nothing is allocated at %d", addr)
	}
	return m.transfer(vm.Cell{Space: m.heapSpace(), Index: int(addr)}, value, op.Code == StoreAt)
}

// allocateBlock takes the first gap that is large enough, or gives -1.
func (m *machine) allocateBlock(size int64) int64 {
	start := blockHeader
	for i := 0; size > 0 && size <= int64(len(m.h)-start); i++ {
		if i == len(m.blocks) || start+int(size)+blockHeader <= m.blocks[i].start {
			m.blocks = slices.Insert(m.blocks, i, block{start, int(size)})
			return int64(start)
		}
		start = m.blocks[i].start + m.blocks[i].size + blockHeader
	}
	return -1
}

// allocateCell takes the highest free cell of the stack's memory.
func (m *machine) allocateCell(into *int64) vm.Status {
	// The blocks from i on fill the end of memory.
	i := sort.Search(len(m.blocks), func(i int) bool { return m.blocks[i].start+len(m.blocks)-i == len(m.s) })
	addr := len(m.s) - 1 - (len(m.blocks) - i)
	if addr <= m.t+1 {
		return m.env.Fail(m.p, "heap overflow: NEW has no free cell left above the stack")
	}
	m.blocks, m.limit, *into = slices.Insert(m.blocks, i, block{addr, 1}), min(m.limit, addr), int64(addr)
	return vm.Running
}

func (m *machine) free(addr int64) vm.Status {
	i := m.blockAt(addr)
	if i < 0 || int64(m.blocks[i].start) != addr {
		return m.env.Fail(m.p, "bad address: %d is not from NEW, or has already been freed", addr)
	}
	if m.blocks, m.limit = slices.Delete(m.blocks, i, i+1), len(m.s); len(m.blocks) > 0 && m.dialect != Web {
		m.limit = m.blocks[0].start
	}
	return vm.Running
}
