package grade

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"lectern/internal/words"
	"lectern/lang/directive"
	"lectern/vm"
)

// Judge gives the verdict on a run that was made with the test's input. If that
// run had not ended, Judge runs its machine on a little, to find the loop.
func Judge(p *vm.Program, t directive.Test, res vm.Result) Outcome {
	o := Outcome{Name: cmp.Or(t.Title, t.Name), Want: t.Want, Got: shown(t, res.Output), Steps: res.Steps, Status: res.Status.Ending()}
	if res.Status == vm.Halted && t.Accepts(res.Output) {
		o.Passed = true
		return o
	}
	switch res.Status {
	case vm.Halted:
		if t.Want == directive.Unknown && !t.Exact {
			o.Message = "put the right output in place of the ?; the program prints " + quote(t, o.Got, "")
			break
		}
		o.Message = "wanted " + quote(t, o.Want, o.Got) + ", but got " + quote(t, o.Got, o.Want)
	case vm.Faulted:
		o.Line = p.LineAt(res.Addr())
		o.Message = fmt.Sprintf("fault on %s: %s", p.Place(res.Addr()), res.Fault.Message)
	case vm.Starved:
		o.Line = p.LineAt(res.Addr())
		o.Message = p.Place(res.Addr()) + " wants more input than the test gives"
	default:
		line, where := Whereabouts(p, res.Machine)
		o.Line = line
		o.Message = fmt.Sprintf("still running after %s, %s", words.Count(res.Steps, "step"), where)
	}
	if p.OwnInput > 0 && t.Input != "" {
		o.Message += fmt.Sprintf(" (the file holds %s of input, which it reads before the test's)", words.Count(p.OwnInput, "value"))
	} else if len(p.Sites) == 0 {
		o.Message = "the program has no instructions"
	}
	return o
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
