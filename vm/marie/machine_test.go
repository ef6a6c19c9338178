package marie

import (
	"flag"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lectern/vm"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "3000")
	_ = flag.Set("rapid.nofailfile", "true")
	warmUp = 0
	os.Exit(m.Run())
}

// randomImage is a short program whose operands point into itself, so that it
// loops, calls, and rewrites its own code.
func randomImage(t *rapid.T) *Image {
	img := &Image{Model: Model(rapid.IntRange(0, 2).Draw(t, "model"))}
	size := rapid.IntRange(2, 24).Draw(t, "size")
	common := []Opcode{Load, Load, Store, Store, Add, Add, Subt, Skipcond, Skipcond, Jump, Jump, JnS, JumpI, LoadI, StoreI, AddI, LoadImmi, Output, Input}
	for addr := range size {
		op := rapid.SampledFrom(common).Draw(t, "op")
		x := uint16(rapid.IntRange(0, size+5).Draw(t, "x"))
		if op == Skipcond {
			x = x % 4 << 10
		}
		img.Words = append(img.Words, Encode(op, x))
		img.Sites = append(img.Sites, vm.Site{Addr: addr, Line: addr + 1, Stop: true})
	}
	img.Words = append(img.Words, Encode(Jump, 0), 1, 0xFFFF, uint16(size+4), 3)
	img.Program()
	return img
}

const someInput = "3 -1 0 7 4096 20000 5 5 5 1 2 3"

func randomProbe(t *rapid.T, size, depth int) *vm.Probe {
	if rapid.Bool().Draw(t, "plain") {
		return nil
	}
	probe := &vm.Probe{Stops: make([]bool, MemorySize), Floor: rapid.IntRange(0, depth).Draw(t, "floor")}
	probe.Stops[rapid.IntRange(0, 2*size).Draw(t, "stop")] = true
	probe.Watches = []vm.Watch{{
		Cell: vm.Cell{Space: Memory, Index: rapid.IntRange(0, 2*size).Draw(t, "watch")}, Len: 1,
		Read: rapid.Bool().Draw(t, "read"), Write: rapid.Bool().Draw(t, "write"),
	}}
	return probe
}

func TestTracesAgreeWithSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		img := randomImage(t)
		fast, slow := img.New(&vm.Env{In: vm.Input{Text: someInput}}), img.New(&vm.Env{In: vm.Input{Text: someInput}})
		for round := range 30 {
			if round%10 == 0 || fast.env.Probe != nil && fast.Depth() < fast.env.Probe.Floor {
				fast.env.Probe = randomProbe(t, len(img.Words), fast.Depth())
				slow.env.Probe = fast.env.Probe
			}
			limit := rapid.Int64Range(1, 400).Draw(t, "limit")
			n, status := fast.Run(limit)
			wantN, wantStatus := slow.env.Loop(slow, limit)
			if n != wantN || status != wantStatus || fast.state != slow.state || !slices.Equal(fast.Calls(), slow.Calls()) ||
				string(fast.env.Out) != string(slow.env.Out) || !slices.Equal(fast.env.Hits, slow.env.Hits) {
				t.Fatalf("model %d, %04X: traces ran %d to status %d with %v, steps ran %d to status %d with %v",
					img.Model, img.Words, n, status, registers(fast), wantN, wantStatus, registers(slow))
			}
			if status == vm.Halted || status == vm.Faulted {
				return
			}
			fast.env.Hits, slow.env.Hits, fast.env.Out, slow.env.Out = nil, nil, nil, nil
		}
	})
}

func TestTransfersAgreeWithRunning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		img := randomImage(t)
		whole, micro := img.New(&vm.Env{In: vm.Input{Text: someInput}}), img.New(&vm.Env{In: vm.Input{Text: someInput}})
		n, status := whole.Run(rapid.Int64Range(1, 160).Draw(t, "limit"))
		for range n {
			for _, transfer := range micro.Transfers() {
				if transfer.From == "input" {
					_, micro.env.In.Pos, _ = micro.env.In.PeekWord()
				}
				if transfer.Writes {
					if err := micro.Set(transfer.Cell, transfer.Value); err != nil {
						t.Fatal(err)
					}
				}
			}
		}
		if status != vm.Faulted && micro.state != whole.state {
			t.Fatalf("model %d, %04X, after %d: transfers give %v, running gives %v", img.Model, img.Words, n, registers(micro), registers(whole))
		}
	})
}

func registers(m *Machine) []uint16 { return []uint16{m.ac, m.pc, m.ir, m.mar, m.mbr, m.in, m.out} }
