package debug_test

import (
	"runtime"
	"strings"
	"testing"
	"time"

	"lectern/dap/internal/debug"
)

// subjects names, for each endless program, a value that every round of its
// loop has had a part in, and one that the loop never writes.
var subjects = map[string]struct{ busy, idle string }{
	"spin.mas":      {"N", "M[0x800]"},
	"sort.josh":     {"Items[7]", "M[0xF00]"},
	"count.exp1":    {"n", "idle"},
	"count.pcode":   {"S[4]", "S[20]"},
	"count.postfix": {"Z[4]", "Z[20]"},
	"count.stack":   {"M[0]", "M[20]"},
	"count.pseudo":  {"M[0]", "M[20]"},
}

// longPast runs an endless program past many checkpoints.
func longPast(t *testing.T, name string) *debug.Debugger {
	t.Helper()
	p, _ := endlessProgram(t, name)
	d := debug.New(p, "")
	d.Shrink(5000, 1000)
	d.SetPatience(time.Hour)
	runFor(d, 100_000)
	return d
}

func why(t *testing.T, d *debug.Debugger, subject string) string {
	t.Helper()
	reply, err := d.Command("why "+subject, 0)
	if err != nil {
		t.Fatal(err)
	}
	return reply.Text
}

const cutShort = "the chain goes on before this"

func TestWhyIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, name := range endless {
		d := longPast(t, name)
		for _, subject := range []string{subjects[name].busy, subjects[name].idle} {
			runtime.GOMAXPROCS(1)
			alone := why(t, d, subject)
			runtime.GOMAXPROCS(4)
			together := why(t, d, subject)
			if alone != together || strings.Contains(alone, cutShort) {
				t.Errorf("%s, on one core:\n%s\non four:\n%s", name, alone, together)
			}
		}
	}
}

func TestWhySaysWhereItRanOutOfTime(t *testing.T) {
	d := longPast(t, "count.exp1")
	if got := why(t, d, "n"); !strings.Contains(got, "added 1 to n 49,999 times") {
		t.Errorf("with time to spare:\n%s", got)
	}
	d.SetPatience(0)
	if got := why(t, d, "n"); !strings.Contains(got, "added 1 to n at least") || !strings.Contains(got, cutShort) {
		t.Errorf("a busy value, with no time:\n%s", got)
	}
	if got := why(t, d, "idle"); strings.Contains(got, "set idle") || !strings.Contains(got, cutShort) {
		t.Errorf("an idle value, with no time:\n%s", got)
	}
}
