package lsp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"go.lsp.dev/jsonrpc2"
)

// The server uses jsonrpc2's Stream for framing and decoding, but not its Conn.
// A Conn closes at the first frame that is not JSON, and calls the handler on a
// goroutine of its own, which could not also take the results of background work.

// pipes joins the two directions. Whoever opened them closes them.
type pipes struct {
	io.Reader
	io.Writer
}

func (pipes) Close() error { return nil }

// A received is a message, or the reason that a frame held none.
type received struct {
	message jsonrpc2.Message
	refusal *jsonrpc2.Error
}

// readFrom reads one frame. It fails only if no more can follow.
func readFrom(ctx context.Context, stream jsonrpc2.Stream) (received, error) {
	message, _, err := stream.Read(ctx)
	if refusal, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return received{refusal: refusal}, nil
	}
	if errors.Is(err, jsonrpc2.ErrInvalidHeader) {
		return received{}, fmt.Errorf("a message needs a Content-Length header with its length: %w", err)
	}
	return received{message: detach(message)}, err
}

// detach copies a request out of the stream's buffer, which the next read overwrites.
func detach(message jsonrpc2.Message) jsonrpc2.Message {
	switch m := message.(type) {
	case *jsonrpc2.Call:
		return jsonrpc2.NewCall(m.ID(), strings.Clone(m.Method()), bytes.Clone(m.Params()))
	case *jsonrpc2.Notification:
		return jsonrpc2.NewNotification(strings.Clone(m.Method()), bytes.Clone(m.Params()))
	}
	return message
}
