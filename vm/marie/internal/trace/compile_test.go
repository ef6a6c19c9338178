package trace

import (
	"testing"

	"lectern/vm/marie/internal/core"
)

// TestWorkedExample holds the package comment to what the compiler does.
func TestWorkedExample(t *testing.T) {
	const halt, total, n = 8, 9, 10
	words := []uint16{0x1009, 0x300A, 0x2009, 0x100A, 0x400B, 0x200A, 0x8400, 0x9000, 0x7000, 0, 100, 1}
	var state core.State
	for addr, word := range words {
		state.Memory[addr] = core.Widen(word)
	}
	e := New(&state, &core.CallStack{}, Program{
		Stored:      &core.CellSet{total: true, n: true},
		Executes:    func(uint16) bool { return true },
		FetchViaMBR: true,
	})

	steps, _ := e.Run(1000)
	if steps != 799 || state.PC != halt || state.Memory.Word(total) != 5050 {
		t.Fatalf("ran %d steps to PC = %d, with Sum = %d", steps, state.PC, state.Memory.Word(total))
	}

	add := e.traces[0]
	for _, wantSteps := range []int64{7, 15} {
		count := add.next
		if add.store != &state.Memory[total] || !add.leaveIf.isEmpty() {
			t.Errorf("want an op that stores Sum and stays, got %+v", add)
		}
		if count.store != &state.Memory[n] || count.sum.constant != core.Widen(0xFFFF) {
			t.Errorf("want an op that stores N - 1, got %+v", count)
		}
		if count.exit.to.addr != halt || count.exit.steps != wantSteps {
			t.Errorf("want an exit to Halt after %d steps, got %+v", wantSteps, count.exit)
		}
		add = count.next
	}
}
