// Package inbox reads a server's messages ahead on a goroutine of their own, so
// that the goroutine which owns the server's state can wait for other things too.
package inbox

import (
	"errors"
	"io"
)

// An Inbox holds the messages that have come.
type Inbox[M any] struct {
	// Messages is closed after the last one.
	Messages <-chan M
	err      error
}

// Listen calls read until it fails. The goroutine ends then, or at the next
// message after done is closed.
func Listen[M any](read func() (M, error), done <-chan struct{}) *Inbox[M] {
	messages := make(chan M, 16)
	in := &Inbox[M]{Messages: messages}
	go func() {
		defer close(messages)
		for {
			message, err := read()
			if err != nil {
				in.err = err
				return
			}
			select {
			case messages <- message:
			case <-done:
				return
			}
		}
	}()
	return in
}

// Err says, once Messages is closed, what was wrong with the input, if anything.
func (in *Inbox[M]) Err() error {
	switch {
	case errors.Is(in.err, io.EOF):
		return nil
	case errors.Is(in.err, io.ErrUnexpectedEOF):
		return errors.New("the input ended in the middle of a message")
	}
	return in.err
}
