// Package frame reads and writes the Content-Length framing that LSP and DAP
// share.
//
// The protocol libraries have readers of their own, but one allocates whatever
// a header asks for, the other refuses a second header, and neither can go on
// after a bad message.
package frame

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// MaxSize is the size of the largest message. It holds the largest source file
// with every character escaped.
const MaxSize = 64 << 20

// A Frame is one message.
type Frame struct {
	// Body is the message, or only its first bytes if Cut is set.
	Body []byte
	Cut  bool
}

// Read reads one frame. It returns io.EOF where the input ends between frames.
func Read(r *bufio.Reader) (Frame, error) {
	size, err := readHeader(r)
	if err != nil {
		return Frame{}, err
	}
	keep := size
	if size > MaxSize {
		keep = 4 << 10
	}
	var body bytes.Buffer
	body.Grow(int(min(keep, 1<<20)) + bytes.MinRead)
	if _, err = io.CopyN(&body, r, keep); err == nil {
		_, err = io.CopyN(io.Discard, r, size-keep)
	}
	if errors.Is(err, io.EOF) {
		err = errors.New("the input ended in the middle of a message")
	}
	return Frame{body.Bytes(), keep < size}, err
}

func readHeader(r *bufio.Reader) (int64, error) {
	size, started := int64(-1), false
	for {
		raw, err := r.ReadSlice('\n')
		line := strings.TrimSpace(string(raw))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case errors.Is(err, io.EOF) && line == "" && !started:
			return 0, io.EOF
		case err != nil:
			return 0, fmt.Errorf("a message's header is cut short or too long (%s)", err.Error())
		case line == "" && size >= 0:
			return size, nil
		case line == "" && !started:
			continue
		case !isField || strings.ContainsAny(name, `{"`):
			return 0, fmt.Errorf("a message needs a Content-Length header, not %.40q", line)
		case strings.EqualFold(name, "Content-Length"):
			if size, err = strconv.ParseInt(strings.TrimSpace(value), 10, 32); err != nil || size < 0 {
				return 0, fmt.Errorf("%.40q is not a length", line)
			}
		}
		started = true
	}
}

// Write writes a message in one piece.
func Write(w io.Writer, body []byte) error {
	_, err := w.Write(append(fmt.Appendf(make([]byte, 0, len(body)+32), "Content-Length: %d\r\n\r\n", len(body)), body...))
	return err
}

// An Inbox is the frames of one input, read ahead by a goroutine of its own.
type Inbox struct {
	// C is closed after the last frame.
	C   <-chan Frame
	err error
}

// Listen starts reading. The goroutine ends with the input, or at the next
// frame after done is closed.
func Listen(input io.Reader, done <-chan struct{}) *Inbox {
	frames := make(chan Frame, 16)
	in := &Inbox{C: frames}
	go func() {
		defer close(frames)
		for r := bufio.NewReader(input); ; {
			f, err := Read(r)
			if err != nil {
				in.err = err
				return
			}
			select {
			case frames <- f:
			case <-done:
				return
			}
		}
	}()
	return in
}

// Err says, once C is closed, what was wrong with the input, if anything.
func (in *Inbox) Err() error {
	if errors.Is(in.err, io.EOF) {
		return nil
	}
	return in.err
}
