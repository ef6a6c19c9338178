// Package grade runs tests on analysed programs, for the command line and for
// the editor. It knows no particular language, and opens no file.
package grade

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/directive"
	"lectern/vm"
)

// Limits bounds one test.
type Limits struct {
	Steps int64 // 0 for none
	// Time guards against slow steps, such as arithmetic on huge numbers. 0 is none.
	Time time.Duration
}

// DefaultLimits are those of the editor, and of the command line without flags.
var DefaultLimits = Limits{Steps: 10_000_000, Time: 10 * time.Second}

// An Outcome is the result of one test, in the form of `lectern test --json`.
type Outcome struct {
	Name   string `json:"name"`
	Passed bool   `json:"passed"`
	Want   string `json:"want"`
	Got    string `json:"got"`
	Steps  int64  `json:"steps"`
	// Status is how the run ended, or why there was none.
	Status string `json:"status"`
	// Message says why the test failed, and Line is the program's line to blame.
	Message string `json:"message,omitempty"`
	Line    int    `json:"line,omitempty"`
}

// Refuse is the outcome of a test that was not run.
func Refuse(t directive.Test, status, message string) Outcome {
	return Outcome{Name: t.Name, Want: t.Want, Status: status, Message: message}
}

// Run runs one test, and adds to cover unless that is nil. It fails only if ctx ends.
func Run(ctx context.Context, a *lang.Analysis, t directive.Test, limits Limits, cover *Coverage) (o Outcome, err error) {
	if d := a.FirstError(); d != nil {
		line := a.File.Line(d.Span.Start)
		o = Refuse(t, "rejected", fmt.Sprintf("error on line %d: %s", line, d.Message))
		o.Line = line
		return o, nil
	}
	if t.Problem != "" {
		return Refuse(t, "malformed", "the test is malformed: "+t.Problem), nil
	}
	defer func() {
		if p := recover(); p != nil {
			o = Refuse(t, "fault", fmt.Sprintf("Lectern failed on this program, which is a bug in Lectern: %v", p))
		}
	}()
	runner, timed := vm.Runner{Input: t.Input, MaxSteps: limits.Steps}, ctx
	if cover != nil {
		runner.Covered = cover.of(a.Program)
	}
	if limits.Time > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, limits.Time)
		defer cancel()
	}
	res, err := runner.Run(timed, a.Program)
	if ctx.Err() != nil {
		return o, ctx.Err()
	}
	o = judge(a.Program, t, res)
	if n := a.Program.OwnInput; n > 0 && t.Input != "" && !o.Passed {
		o.Message += fmt.Sprintf(" (the file holds %s of input, which it reads before the test's)", words.Count(n, "value"))
	} else if len(a.Program.Sites) == 0 && !o.Passed {
		o.Message = "the program has no instructions"
	}
	if errors.Is(err, context.DeadlineExceeded) {
		o.Status, o.Message = "time-limit", fmt.Sprintf("still running on line %d after %v", o.Line, limits.Time)
	}
	return o, nil
}

func judge(p *vm.Program, t directive.Test, res vm.Result) Outcome {
	o := Outcome{Name: t.Name, Want: t.Want, Got: shown(t, res.Output), Steps: res.Steps, Status: res.Status.Ending()}
	if res.Status == vm.Halted {
		if o.Passed = t.Accepts(res.Output); !o.Passed {
			o.Message = "wanted " + quote(t, o.Want, o.Got) + ", but got " + quote(t, o.Got, o.Want)
		}
		return o
	}
	place := p.Place(res.Addr())
	o.Line = p.LineAt(res.Addr())
	switch res.Status {
	case vm.Faulted:
		o.Message = fmt.Sprintf("fault on %s: %s", place, res.Fault.Message)
	case vm.Starved:
		o.Message = place + " wants more input than the test gives"
	default:
		o.Message = fmt.Sprintf("still running after %s, on %s", words.Count(res.Steps, "step"), place)
		if first, last := findLoop(p, res.Machine); first > 0 {
			o.Line, o.Message = first, fmt.Sprintf("still running after %s, in the loop on %s", words.Count(res.Steps, "step"), lineRange(first, last))
		}
	}
	return o
}

func lineRange(first, last int) string {
	if first == last {
		return fmt.Sprint("line ", first)
	}
	return fmt.Sprintf("lines %d to %d", first, last)
}

// shown is the output in the form of the test's own, and not much longer.
func shown(t directive.Test, output []byte) string {
	most := 2*len(t.Want) + 1000
	text := strings.ToValidUTF8(string(output[:min(len(output), most)]), "\uFFFD")
	if !t.Exact {
		text = words.Squeeze(text)
	}
	if len(output) > most {
		text += "…"
	}
	return text
}

// quote shows one side of a mismatch, from a little before where it parts from the other.
func quote(t directive.Test, text, other string) string {
	const lead = 24
	same := 0
	for same < min(len(text), len(other)) && text[same] == other[same] {
		same++
	}
	if same > 2*lead {
		text = "…" + strings.ToValidUTF8(text[same-lead:], "")
	}
	switch text = words.Clip(text); {
	case t.Exact:
		return strconv.Quote(text)
	case text == "":
		return "no output"
	}
	return text
}

// findLoop runs a machine on for a while, and gives the range of the lines that it
// repeats in its outermost call. It gives 0 if it finds none.
func findLoop(p *vm.Program, m vm.Machine) (first, last int) {
	const steps, patience = 20_000, 20 * time.Millisecond
	depth, seen, began := m.Depth(), map[int]bool{}, time.Now()
	for i := 0; i < steps && (i%16 != 0 || time.Since(began) < patience); i++ {
		if _, status := m.Run(1); status != vm.Running && status != vm.Trapped {
			return 0, 0
		}
		if m.Depth() < depth {
			depth, first, last = m.Depth(), 0, 0
			clear(seen)
		}
		if site, ok := p.SiteAt(m.PC()); ok && m.Depth() == depth {
			if seen[site.Addr] && (first == 0 || site.Line < first) {
				first = site.Line
			}
			if seen[site.Addr] {
				last = max(last, site.Line)
			}
			seen[site.Addr] = true
		}
	}
	return first, last
}
