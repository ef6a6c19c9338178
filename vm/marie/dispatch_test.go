package marie_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"lectern/lang"
	"lectern/lang/registry"
	"lectern/lang/source"
	"lectern/vm"
	"lectern/vm/marie"
)

// A core is the least that a MARIE interpreter holds. The techniques other than
// the real machine keep no IR, MAR or MBR, and no call stack.
type core struct {
	ac, pc uint16
	mem    [marie.MemorySize]uint16
}

const mask = marie.MemorySize - 1

func skips(x, ac uint16) bool {
	return x < 0x400 && int16(ac) < 0 || x>>10 == 1 && ac == 0 || x>>10 == 2 && int16(ac) > 0 || x >= 0xC00 && ac != 0
}

var handlers = [16]func(c *core, x uint16){
	marie.JnS:      func(c *core, x uint16) { c.mem[x&mask], c.pc = c.pc, x+1 },
	marie.Load:     func(c *core, x uint16) { c.ac = c.mem[x&mask] },
	marie.Store:    func(c *core, x uint16) { c.mem[x&mask] = c.ac },
	marie.Add:      func(c *core, x uint16) { c.ac += c.mem[x&mask] },
	marie.Subt:     func(c *core, x uint16) { c.ac -= c.mem[x&mask] },
	marie.Jump:     func(c *core, x uint16) { c.pc = x },
	marie.LoadImmi: func(c *core, x uint16) { c.ac = x },
	marie.AddI:     func(c *core, x uint16) { c.ac += c.mem[c.mem[x&mask]&mask] },
	marie.JumpI:    func(c *core, x uint16) { c.pc = c.mem[x&mask] },
	marie.LoadI:    func(c *core, x uint16) { c.ac = c.mem[c.mem[x&mask]&mask] },
	marie.StoreI:   func(c *core, x uint16) { c.mem[c.mem[x&mask]&mask] = c.ac },
	marie.Skipcond: func(c *core, x uint16) {
		if skips(x, c.ac) {
			c.pc++
		}
	},
}

func callThreading(c *core, steps int) {
	for range steps {
		word := c.mem[c.pc&mask]
		c.pc++
		handlers[word>>12](c, word&mask)
	}
}

func switchOnLocals(c *core, steps int) {
	ac, pc, mem := c.ac, c.pc, &c.mem
	for range steps {
		word := mem[pc&mask]
		pc++
		switch x := word & mask; marie.Opcode(word >> 12) {
		case marie.JnS:
			mem[x], pc = pc, x+1
		case marie.Load:
			ac = mem[x]
		case marie.Store:
			mem[x] = ac
		case marie.Add:
			ac += mem[x]
		case marie.Subt:
			ac -= mem[x]
		case marie.Skipcond:
			if skips(x, ac) {
				pc++
			}
		case marie.Jump:
			pc = x
		case marie.LoadImmi:
			ac = x
		case marie.AddI:
			ac += mem[mem[x]&mask]
		case marie.JumpI:
			pc = mem[x]
		case marie.LoadI:
			ac = mem[mem[x]&mask]
		case marie.StoreI:
			mem[mem[x]&mask] = ac
		default:
		}
	}
	c.ac, c.pc = ac, pc
}

// BenchmarkDispatch times each technique on the first steps of each workload,
// as a multiple of a switch with the registers in locals.
func BenchmarkDispatch(b *testing.B) {
	const steps = 20_000_000
	paths, _ := filepath.Glob("testdata/*")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		p := registry.ByName(path).Analyze(source.NewFile(string(text)), lang.Config{}).Program
		plain := func(run func(*core, int)) func() vm.Value {
			return func() vm.Value {
				c := &core{pc: uint16(p.Origin)}
				for i, word := range p.Words {
					c.mem[p.Origin+i] = uint16(word)
				}
				run(c, steps)
				return vm.Int(int16(c.ac))
			}
		}
		techniques := []struct {
			name string
			run  func() vm.Value
		}{
			{"locals", plain(switchOnLocals)},
			{"calls", plain(callThreading)},
			{"step", func() vm.Value {
				env := &vm.Env{}
				m := p.New(env)
				env.Loop(m.(vm.Stepper), steps)
				return m.Get(marie.AC)
			}},
			{"traces", func() vm.Value {
				res, _ := vm.Runner{MaxSteps: steps}.Run(b.Context(), p)
				return res.Machine.Get(marie.AC)
			}},
		}
		b.Run(filepath.Base(path), func(b *testing.B) {
			took, want := make([]time.Duration, len(techniques)), techniques[0].run()
			for b.Loop() {
				for i, technique := range techniques {
					began := time.Now()
					if got := technique.run(); got != want {
						b.Fatalf("%s ends with AC = %v, want %v", technique.name, got, want)
					}
					took[i] += time.Since(began)
				}
			}
			for i, technique := range techniques[1:] {
				b.ReportMetric(float64(took[i+1])/float64(took[0]), technique.name+"/locals")
			}
		})
	}
}
