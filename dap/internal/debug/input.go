package debug

import (
	"strconv"

	"lectern/vm"
)

// Feed adds to the program's input.
func (d *Debugger) Feed(text string) {
	if !d.prog.TextInput {
		text = "\n" + text
	}
	d.hist.input += text
	d.now.env.In.Text = d.hist.input
	if d.motion != nil {
		d.motion.waiting = false
	}
}

// Type feeds a line from the console. In double quotes it may hold escapes,
// and an empty one is a line end.
func (d *Debugger) Type(line string) {
	if text, err := strconv.Unquote(line); err == nil && line[0] == '"' {
		line = text
	} else if line == "" {
		line = "\n"
	}
	d.Feed(line)
}

// Retype makes the input that of an earlier session, in which what came after
// the launch's own was typed. It is for a debugger that has not yet moved.
func (d *Debugger) Retype(earlier *Debugger) {
	d.hist.input = earlier.hist.input
	d.hist.given = earlier.hist.given
	d.now.env.In.Text = d.hist.input
}

// A Prompt is what a waiting program asks for.
type Prompt struct {
	Line    int
	Wants   string // such as "a whole number"
	Problem string // what was wrong with the last answer, if anything
}

// Prompt describes the input that the program is waiting for.
func (d *Debugger) Prompt() Prompt {
	prompt := Prompt{Line: d.prog.LineAt(d.Frames()[0].Addr), Wants: d.wants()}
	if d.refusal.step == d.now.step {
		prompt.Problem = d.refusal.message
	}
	return prompt
}

// A refusal is a typed value that the instruction after a moment would not take.
type refusal struct {
	step    int64
	message string
}

// samples are values that tell kinds of input apart, the widest kind first.
var samples = []struct{ value, kind string }{
	{"0.5", "a number"},
	{"F", "a hexadecimal number"},
	{"9", "a whole number"},
	{"7", "an octal number"},
	{"1", "a binary number"},
}

// wants finds out what the next instruction reads, by offering samples to copies of the machine.
func (d *Debugger) wants() string {
	if d.prog.TextInput {
		return "some text"
	}
	for _, sample := range samples {
		trial := d.now.clone(d.hist.input + "\n" + sample.value)
		_, status := trial.m.Run(1)
		refused := status == vm.Faulted && trial.env.Fault.BadInput
		if !refused {
			return sample.kind
		}
	}
	return "a value"
}

// wait holds the motion up until there is more input.
func (d *Debugger) wait() {
	what := "a value"
	if d.prog.TextInput {
		what = `some text (in double quotes, \n is a line end)`
	} else if d.guided {
		what = d.wants()
	}
	d.notice("Waiting for input at %s. Type %s in the debug console and press Enter.", d.Place(), what)
	d.motion.waiting = true
}
