// Package lsp is the language server. It translates between the protocol and
// [lang.Analysis], and knows no particular language.
//
// The goroutine that calls [Serve] owns all state and writes every message, so
// there are no locks, and messages take effect in the order they came. One
// goroutine reads frames for it, and one for each document may be running that
// document's tests; both only send it values.
//
// A handler is a plain function of its parameters. It never waits: whatever it
// wants from the client arrives later, in a callback.
package lsp

import (
	"context"
	"errors"
	"io"
	"log/slog"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"

	"lectern/internal/frame"
	"lectern/internal/guard"
	"lectern/internal/settings"
)

type phase uint8

const (
	starting phase = iota // before initialize
	serving
	closing // after shutdown
)

type server struct {
	out     io.Writer
	log     *slog.Logger
	version string

	phase  phase
	exited bool
	err    error // of the first write that failed

	client    client
	settings  settings.Settings
	folders   []uri.URI
	documents map[uri.URI]*document

	lastCall int64
	replies  map[jsonrpc2.ID]func(result []byte) // for our calls to the client
	posted   chan func()                         // work for the owner, from other goroutines
	ctx      context.Context                     // ends with the server
}

// Serve runs until the client exits or goes away. It fails if the input is not
// framed messages, or if exit comes without shutdown.
func Serve(in io.Reader, out io.Writer, log *slog.Logger, version string) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s := &server{
		out: out, log: log, version: version,
		documents: map[uri.URI]*document{}, replies: map[jsonrpc2.ID]func([]byte){},
		posted: make(chan func()), ctx: ctx,
	}
	inbox := frame.Listen(in, ctx.Done())
	for !s.exited && s.err == nil {
		if len(inbox.C) == 0 { // a burst of changes is checked once
			guard.Run(s.log, "diagnostics", s.publishChanged)
		}
		select {
		case f, open := <-inbox.C:
			if !open {
				return inbox.Err()
			}
			s.receive(f)
		case work := <-s.posted:
			guard.Run(s.log, "background work", work)
		}
	}
	if s.exited && s.phase != closing {
		return errors.New("the client sent exit without shutdown")
	}
	return s.err
}
