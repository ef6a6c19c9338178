package dap

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/google/go-dap"

	"lectern/dap/internal/debug"
	"lectern/internal/catalog"
	"lectern/internal/disk"
	"lectern/internal/settings"
	"lectern/lang"
	"lectern/lang/diag"
	"lectern/lang/directive"
)

// The exit codes are those of `lectern run`.
const (
	exitHalted = 0
	exitFault  = 3
)

type launchArguments struct {
	Program     string `json:"program"`
	Cwd         string `json:"cwd"`
	Language    string `json:"language"`
	Input       string `json:"input"`
	StopOnEntry bool   `json:"stopOnEntry"`
	StopOnHalt  *bool  `json:"stopOnHalt"`
	NoDebug     bool   `json:"noDebug"`
	MachineView bool   `json:"machineView"`
	Speed       uint32 `json:"speed"`
	// Settings are the editor's, which rank below the file's own comments.
	Settings any `json:"settings"`

	options directive.Options
}

func parseLaunch(raw json.RawMessage) (launchArguments, error) {
	launch := launchArguments{options: directive.Options{}}
	var attributes map[string]any
	for _, into := range []any{&launch, &attributes} {
		if err := json.Unmarshal(raw, into); err != nil && len(raw) > 0 {
			return launch, explainJSON(err)
		}
	}
	for name, value := range attributes {
		for _, o := range catalog.Options() { // the option no-echo is the attribute noEcho
			if strings.EqualFold(name, strings.ReplaceAll(o.Name, "-", "")) && value != nil && value != "" {
				launch.options[o.Name] = fmt.Sprint(value)
			}
		}
	}
	if launch.Program == "" {
		return launch, errors.New(`the launch configuration needs "program": the path of the file to run`)
	}
	if launch.Program = localPath(launch.Program); !filepath.IsAbs(launch.Program) {
		launch.Program = filepath.Join(launch.Cwd, launch.Program)
	}
	var err error
	launch.Program, err = filepath.Abs(launch.Program)
	return launch, err
}

func (launch launchArguments) analyze() (*lang.Analysis, error) {
	f, err := disk.Read(launch.Program)
	if err != nil {
		return nil, err
	}
	l, err := disk.Language(launch.Language, launch.Program, f, `the launch attribute "language"`)
	if err == nil {
		err = catalog.CheckFlags(l, launch.options)
	}
	if err != nil {
		return nil, err
	}
	given, _ := launch.Settings.(map[string]any)
	config := settings.Settings(given).Config(l)
	config.Flags = launch.options
	return l.Analyze(f, config), nil
}

// load replaces the program, unless the new one cannot run.
func (s *session) load(launch launchArguments) error {
	a, err := launch.analyze()
	if err != nil {
		return fmt.Errorf("%s: %w", launch.Program, err)
	}
	name := filepath.Base(launch.Program)
	if d := a.FirstError(); d != nil {
		at := a.File.Position(d.Span.Start)
		return fmt.Errorf("%s:%d:%d: error on line %[2]d: %[4]s", name, at.Line, at.Column, d.Message)
	}
	s.halt()
	s.launch, s.analysis, s.d = launch, a, debug.New(a.Program, launch.Input)
	s.ended, s.stop, s.handles = false, nil, nil
	for _, d := range a.Diagnostics {
		if d.Severity == diag.SeverityWarning {
			s.say("%s:%d: warning: %s [%s]", name, a.File.Line(d.Span.Start), d.Message, d.Code)
		}
	}
	s.resolveAgain()
	return nil
}

func (s *session) onLaunch(raw json.RawMessage) (any, error) {
	if s.d != nil {
		return nil, errors.New("a program has already been launched; use restart")
	}
	launch, err := parseLaunch(raw)
	if err == nil {
		err = s.load(launch)
	}
	if err != nil {
		return nil, err
	}
	s.viewer.open, s.pace.speed = launch.MachineView, int64(launch.Speed)
	s.event("initialized", nil)
	s.begin()
	return nil, nil
}

func (s *session) configurationDone(*any) (any, error) {
	if !s.configured {
		s.configured = true
		s.begin()
	}
	return nil, nil
}

// begin starts the program once it is both launched and configured.
func (s *session) begin() {
	switch {
	case s.d == nil || !s.configured:
	case s.launch.StopOnEntry && !s.launch.NoDebug:
		s.stopped(&debug.Stop{Reason: debug.AtStart})
	default:
		s.d.Start()
	}
}

// restart reads the file again, since the student has probably mended it.
func (s *session) restart(a *struct{ Arguments json.RawMessage }) (_ any, err error) {
	launch := s.launch
	if len(a.Arguments) > 0 && string(a.Arguments) != "null" {
		launch, err = parseLaunch(a.Arguments)
	}
	if err == nil {
		err = s.load(launch)
	}
	if err != nil {
		return nil, err
	}
	s.say("Restarted.")
	s.continued()
	s.begin()
	return nil, nil
}

func (s *session) terminate(*any) (any, error) {
	if s.halt(); !s.ended {
		s.ended = true
		s.event("terminated", nil)
	}
	return nil, nil
}

func (s *session) disconnect(*any) (any, error) {
	s.disconnected = true
	return nil, nil
}

// end finishes the session because the program has ended.
func (s *session) end(code int) {
	s.halt()
	s.ended, s.viewer.stale = true, true
	s.refreshView()
	s.event("exited", dap.ExitedEventBody{ExitCode: code})
	s.event("terminated", nil)
}
