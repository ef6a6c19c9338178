//go:build js

package main

import (
	"bytes"
	"fmt"
	"sync"
)

// The servers speak streams, in which a header gives each message's length.
// JavaScript speaks whole messages.

const (
	lengthHeader = "Content-Length: %d"
	headerEnd    = "\r\n\r\n"
)

// A framer is a stream of the messages that have been added. Adding never waits for the reader.
type framer struct {
	changed *sync.Cond
	unread  bytes.Buffer
	closed  bool
}

func newFramer() *framer { return &framer{changed: sync.NewCond(&sync.Mutex{})} }

func (f *framer) add(message string) {
	f.changed.L.Lock()
	defer f.changed.L.Unlock()
	if !f.closed {
		fmt.Fprintf(&f.unread, lengthHeader+headerEnd+"%s", len(message), message)
		f.changed.Signal()
	}
}

// close ends the stream after the messages that it holds.
func (f *framer) close() {
	f.changed.L.Lock()
	defer f.changed.L.Unlock()
	f.closed = true
	f.changed.Signal()
}

func (f *framer) Read(into []byte) (int, error) {
	f.changed.L.Lock()
	defer f.changed.L.Unlock()
	for f.unread.Len() == 0 && !f.closed {
		f.changed.Wait()
	}
	return f.unread.Read(into)
}

// An unframer delivers each message of a stream, once all of it has been written.
type unframer struct {
	deliver func(message []byte)
	pending bytes.Buffer
}

func (u *unframer) Write(data []byte) (int, error) {
	u.pending.Write(data)
	for {
		header, rest, hasHeader := bytes.Cut(u.pending.Bytes(), []byte(headerEnd))
		if !hasHeader {
			return len(data), nil
		}
		var length int
		if _, err := fmt.Sscanf(string(header), lengthHeader, &length); err != nil {
			return 0, fmt.Errorf("the header %q gives no length: %w", header, err)
		}
		if len(rest) < length {
			return len(data), nil
		}
		u.deliver(rest[:length])
		u.pending.Next(len(header) + len(headerEnd) + length)
	}
}
