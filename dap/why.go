package dap

import (
	"errors"

	"lectern/dap/internal/debug"
	"lectern/internal/words"
)

// whyArguments name a variable by its container, or an expression, or a line of the output.
type whyArguments struct {
	VariablesReference int    `json:"variablesReference"`
	Name               string `json:"name"`
	FrameID            int    `json:"frameId"`
	// OutputLine counts from 1, and 0 is the last.
	OutputLine *int `json:"outputLine"`
}

func (s *session) why(a *whyArguments) (any, error) {
	if s.running() && !s.d.Waiting() {
		return nil, errors.New("pause the program before you ask why")
	}
	explanation, err := s.explain(a)
	explanation.Title = words.Printable(explanation.Title)
	for i, link := range explanation.Links {
		explanation.Links[i].Text = words.Printable(link.Text)
	}
	return explanation, err
}

func (s *session) explain(a *whyArguments) (debug.Explanation, error) {
	if a.OutputLine != nil {
		return s.d.WhyOutput(*a.OutputLine)
	}
	item, err := s.named(a.VariablesReference, a.Name, a.FrameID)
	if err != nil {
		return debug.Explanation{}, err
	}
	return s.d.Why(item)
}

// named finds a variable in a container, or without one evaluates its name.
func (s *session) named(container int, name string, frameID int) (debug.Item, error) {
	if container == 0 {
		return s.d.Evaluate(name, frameIndex(frameID))
	}
	item, _, err := s.part(container, name)
	return item, err
}
