package dap

import (
	"time"

	"github.com/google/go-dap"

	"lectern/dap/internal/debug"
	"lectern/vm"
)

// This file serves a client's picture of the machine. The pictures are pushed as
// events, because a short program has ended before a client could ask for one.

const (
	frameTime   = 40 * time.Millisecond // between the pictures of a running machine
	loggedSteps = 16
	shownOutput = 4 << 10
)

// A viewer is the state of the client's subscription.
type viewer struct {
	open  bool
	stale bool // whether the machine has changed since the last picture
	sent  time.Time
}

type picture struct {
	State  string `json:"state"` // running, waiting, stopped or ended
	Step   int64  `json:"step"`
	First  int64  `json:"first"`
	Last   int64  `json:"last"`
	Line   int    `json:"line"`
	Source string `json:"source"`
	Output string `json:"output"`

	Registers map[string]int64 `json:"registers"`
	Memory    []int64          `json:"memory"`
	Labels    map[string]int   `json:"labels"`
	Display   *vm.Display      `json:"display"`
	Log       []logged         `json:"log"`
}

type logged struct {
	Address   int        `json:"address"`
	Text      string     `json:"text"`
	Transfers []transfer `json:"transfers"`
}

type transfer struct {
	Text    string `json:"text"`
	From    string `json:"from"`
	To      string `json:"to"`
	Value   *int64 `json:"value,omitempty"`
	Address *int   `json:"address,omitempty"` // of the memory cell that it writes
}

func (s *session) viewed() bool { return s.viewer.open && s.d != nil && s.d.CanMicroStep() }

// refreshView sends a picture if one is due.
func (s *session) refreshView() {
	busy := s.running() && !s.d.Waiting() && s.pace.budget() != 1
	if s.viewed() && s.viewer.stale && (!busy || time.Since(s.viewer.sent) >= frameTime) {
		s.viewer.stale, s.viewer.sent = false, time.Now()
		s.event("lectern/picture", s.picture())
	}
}

func (s *session) state() string {
	switch {
	case s.ended:
		return "ended"
	case s.d.Waiting():
		return "waiting"
	case s.running():
		return "running"
	}
	return "stopped"
}

func (s *session) picture() picture {
	prog, m := s.d.Program(), s.d.Machine()
	word := func(c vm.Cell) int64 {
		n, _ := m.Get(c).Int64()
		return vm.Unsigned(n, prog.Spaces[c.Space].Bits)
	}
	p := picture{
		State: s.state(), Line: prog.LineAt(s.d.Frames()[0].Addr), Source: s.launch.Program, Output: s.d.Printed(shownOutput),
		Registers: map[string]int64{}, Memory: make([]int64, prog.Spaces[prog.Memory].Len), Labels: prog.Symbols, Display: prog.Display,
		Log: []logged{},
	}
	p.Step, p.First, p.Last = s.d.Time()
	for i, name := range prog.Spaces[vm.Registers].Names {
		p.Registers[name] = word(vm.Cell{Space: vm.Registers, Index: i})
	}
	for i := range p.Memory {
		p.Memory[i] = word(vm.Cell{Space: prog.Memory, Index: i})
	}
	for _, done := range s.d.Recent(loggedSteps) {
		p.Log = append(p.Log, logOf(prog, done))
	}
	return p
}

func logOf(prog *vm.Program, done debug.Executed) logged {
	entry := logged{Address: done.Addr, Text: done.Text}
	for _, t := range done.Transfers {
		out := transfer{Text: t.Text, From: t.From, To: t.To}
		if n, _ := t.Value.Int64(); t.Writes {
			if out.Value = new(vm.Unsigned(n, prog.Spaces[t.Cell.Space].Bits)); t.Cell.Space == prog.Memory {
				out.Address = &t.Cell.Index
			}
		}
		entry.Transfers = append(entry.Transfers, out)
	}
	return entry
}

type viewArguments struct {
	Open  bool   `json:"open"`
	Speed uint32 `json:"speed"` // instructions a second; 0 for no limit
}

// view starts or stops the pictures, and sets the speed. It says whether the
// program's machine has a picture.
func (s *session) view(a *viewArguments) (any, error) {
	s.viewer, s.pace.speed, s.pace.dueAt = viewer{open: a.Open, stale: true}, int64(a.Speed), time.Time{}
	return map[string]bool{"pictured": s.d.CanMicroStep()}, nil
}

type seekArguments struct {
	Step     int64 `json:"step"`
	Dragging bool  `json:"dragging"`
}

// seek goes to a moment. While the user drags, the client is not told of each
// stop, because an editor takes the focus on every one.
func (s *session) seek(a *seekArguments) (any, error) {
	wasStopped := s.stop != nil
	if err := s.move(func() { s.d.SeekTo(a.Step) }); err != nil {
		return nil, err
	}
	if !a.Dragging {
		s.announce(&debug.Stop{}, dap.StoppedEventBody{Reason: "step"})
	} else if wasStopped {
		s.continued()
	}
	return nil, nil
}

func (s *session) microStep(a *struct{ Back bool }) (any, error) {
	if s.ended {
		return nil, errEnded
	}
	if err := s.d.MicroStep(a.Back); err != nil {
		return nil, err
	}
	return nil, s.move(s.continued)
}

func (s *session) input(a *struct{ Text string }) (any, error) {
	s.d.Type(a.Text)
	return nil, nil
}
