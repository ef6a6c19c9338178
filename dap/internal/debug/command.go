package debug

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lectern/vm"
)

// A Command is something to type in the console. Commands give every client
// what only some have buttons for.
type Command struct {
	Name, Arguments, Doc string

	run func(d *Debugger, argument string, frame int) (string, error)
}

// A Reply is the answer to a line from the console: a value, or text.
type Reply struct {
	Item   *Item
	Text   string
	Edited bool // whether the line changed a value
}

// Commands lists the commands that this machine has.
func (d *Debugger) Commands() []Command {
	commands := []Command{
		{"watch", "[read|access] X [if CONDITION]", "stop when X is written (or read), forwards or backwards; alone, list the watches", (*Debugger).watchCommand},
		{"unwatch", "[X]", "stop watching X, or everything", (*Debugger).unwatchCommand},
		{"who", "X", "say which instruction last wrote X", (*Debugger).whoCommand},
		{"why", "X | output [LINE]", "give the chain of writes behind a value, or behind a line of the output", (*Debugger).whyCommand},
		{"seek", "STEP", "go to just before the instruction of that number", (*Debugger).seekCommand},
		{"disassemble", "[LABEL|ADDRESS]", "list the instructions there, or round the next one", (*Debugger).disassembleCommand},
		{"input", "[instead] VALUES", "give input ahead of time, after or instead of what is still unread", (*Debugger).inputCommand},
	}
	if d.prog.Memory != vm.Registers {
		commands = append(commands, Command{"mem", "[NAME|ADDRESS] [, COUNT]", "dump memory", (*Debugger).memCommand})
	}
	if d.CanMicroStep() {
		commands = append(commands, Command{"micro", "[back]", "step by one register transfer", (*Debugger).microCommand})
	}
	return append(commands, Command{"help", "", "list the commands", (*Debugger).helpCommand})
}

var assignment = regexp.MustCompile(`^(.*?[^=!<>])=([^=].*)$`)

// Command takes an expression, an assignment or a command. It may start a
// motion. A variable hides a command of its name, unless a colon comes first.
func (d *Debugger) Command(line string, frame int) (Reply, error) {
	line = strings.TrimSpace(line)
	item, err := d.Evaluate(line, frame)
	if err == nil {
		return Reply{Item: &item}, nil
	}
	name, argument, _ := strings.Cut(strings.TrimPrefix(line, ":"), " ")
	argument = strings.TrimSpace(argument)
	for _, c := range d.Commands() {
		if c.Name == strings.ToLower(name) && !strings.HasPrefix(argument, "=") {
			text, err := c.run(d, argument, frame)
			return Reply{Text: text}, err
		}
	}
	if sides := assignment.FindStringSubmatch(line); sides != nil {
		if item, err = d.Evaluate(sides[1], frame); err == nil {
			item, err = d.Assign(item, sides[2], frame)
		}
		return Reply{Item: &item, Edited: true}, err
	}
	return Reply{}, fmt.Errorf("%w (help lists the commands)", err)
}

func (d *Debugger) helpCommand(string, int) (string, error) {
	lines := []string{
		"Type an expression to see its value, or X = 5 to change one. While the program runs, what you type is its input.",
	}
	for _, c := range d.Commands() {
		lines = append(lines, fmt.Sprintf("  %-38s %s", c.Name+" "+c.Arguments, c.Doc))
	}
	return strings.Join(lines, "\n"), nil
}

// subject is the variable or cell that a command is about. A plain number is
// an address in main memory.
func (d *Debugger) subject(text string, frame int) (Item, error) {
	if text == "" {
		return Item{}, errors.New("name a variable or an address after the command")
	}
	item, err := d.Evaluate(text, frame)
	if err == nil && item.Computed && d.prog.Memory != vm.Registers {
		item, err = d.Evaluate(fmt.Sprintf("%s[%v]", d.prog.Spaces[d.prog.Memory].Name, item.Value), frame)
	}
	if err == nil && (!item.HasCell() || item.Cell.Space == vm.Registers) {
		err = fmt.Errorf("this command takes a variable or a memory cell, and %.60s is neither", text)
	}
	return item, err
}

func (d *Debugger) watches() []*Point {
	return slices.DeleteFunc(slices.Clone(d.points), func(p *Point) bool { return p.Kind != ConsoleKind })
}

func (d *Debugger) listWatches() string {
	var lines []string
	for _, p := range d.watches() {
		what := map[[2]bool]string{{true, false}: "reads", {false, true}: "writes", {true, true}: "reads and writes"}[[2]bool{p.Watch.Read, p.Watch.Write}]
		lines = append(lines, strings.TrimSuffix(fmt.Sprintf("Watching %s of %s if %s", what, p.Name, p.Condition), " if ")+".")
	}
	if lines == nil {
		return "Nothing is being watched."
	}
	return strings.Join(lines, "\n")
}

func (d *Debugger) watchCommand(argument string, frame int) (string, error) {
	if argument == "" {
		return d.listWatches(), nil
	}
	argument, condition, _ := strings.Cut(argument, " if ")
	mode, rest, spaced := strings.Cut(argument, " ")
	if spaced && (mode == "read" || mode == "write" || mode == "access") {
		argument = rest
	} else {
		mode = "write"
	}
	item, err := d.subject(argument, frame)
	if err != nil {
		return "", err
	}
	p, err := NewPoint(Spec{Name: item.Expr, Watch: item.watch(mode != "write", mode != "read"), Condition: strings.TrimSpace(condition)})
	if err != nil {
		return "", err
	}
	d.SetPoints(ConsoleKind, append(slices.DeleteFunc(d.watches(), func(old *Point) bool { return old.Watch == p.Watch }), p))
	return d.listWatches(), nil
}

func (d *Debugger) unwatchCommand(argument string, frame int) (string, error) {
	item, err := d.subject(argument, frame)
	all := d.watches()
	kept := slices.DeleteFunc(d.watches(), func(p *Point) bool {
		return argument == "" || p.Name == argument || err == nil && p.Watch.Cell == item.Cell
	})
	if argument != "" && len(kept) == len(all) {
		return "", fmt.Errorf("%.60s is not being watched", argument)
	}
	d.SetPoints(ConsoleKind, kept)
	return d.listWatches(), nil
}

func (d *Debugger) whoCommand(argument string, frame int) (string, error) {
	item, err := d.subject(strings.TrimPrefix(argument, "wrote "), frame)
	if err != nil {
		return "", err
	}
	return d.lastWriter(item), nil
}

func (d *Debugger) inputCommand(argument string, _ int) (string, error) {
	if rest, replaces := strings.CutPrefix(argument, "instead "); replaces {
		argument = rest
		d.dropInput()
	}
	unread := strings.TrimSpace(d.hist.input[d.now.env.In.Pos:])
	d.Type(argument)
	if unread != "" {
		return fmt.Sprintf("The program will read that after %.60q. To replace that, type input instead %s", unread, argument), nil
	}
	return "The program will read that when it asks for input.", nil
}

func (d *Debugger) microCommand(argument string, _ int) (string, error) {
	if argument != "" && argument != "back" {
		return "", errors.New("type micro, or micro back")
	}
	return "", d.MicroStep(argument == "back")
}
