package dap_test

import (
	"bufio"
	"encoding/json"
	"io"
	"testing"
	"time"

	godap "github.com/google/go-dap"

	"lectern/dap"
)

type object = map[string]any

type message struct {
	Seq                           int
	Type, Command, Event, Message string
	RequestSeq                    int `json:"request_seq"`
	Success                       bool
	Body                          json.RawMessage
}

// A client talks to Serve over pipes, with go-dap's own framing.
type client struct {
	t      testing.TB
	out    io.WriteCloser
	in     chan message
	served chan error
	seq    int
	events []message // that came before a response
}

func connect(t testing.TB) *client {
	t.Helper()
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	c := &client{t: t, out: clientOut, in: make(chan message, 1<<12), served: make(chan error, 1)}
	go func() {
		c.served <- dap.Serve(serverIn, serverOut, dap.Options{})
		serverOut.Close()
	}()
	go func() {
		defer close(c.in)
		for r, seq := bufio.NewReader(clientIn), 1; ; seq++ {
			data, err := godap.ReadBaseMessage(r)
			if err != nil {
				return
			}
			var m message
			if err := json.Unmarshal(data, &m); err != nil || m.Seq != seq {
				t.Errorf("message %d is %s: %v", seq, data, err)
			}
			c.in <- m
		}
	}()
	t.Cleanup(func() {
		clientOut.Close()
		for range c.in { // until the server has gone
		}
	})
	return c
}

func (c *client) read() message {
	c.t.Helper()
	select {
	case m, open := <-c.in:
		if !open {
			c.t.Fatal("the server has gone")
		}
		return m
	case <-time.After(time.Minute):
		c.t.Fatal("the server is silent")
		return message{}
	}
}

func (c *client) send(command string, arguments any) message {
	c.t.Helper()
	c.seq++
	data, _ := json.Marshal(object{"seq": c.seq, "type": "request", "command": command, "arguments": arguments})
	if err := godap.WriteBaseMessage(c.out, data); err != nil {
		c.t.Fatal(err)
	}
	for {
		m := c.read()
		if m.Type == "response" && m.RequestSeq == c.seq && m.Command == command {
			return m
		}
		c.events = append(c.events, m)
	}
}

func (c *client) nextEvent() message {
	c.t.Helper()
	if len(c.events) == 0 {
		return c.read()
	}
	m := c.events[0]
	c.events = c.events[1:]
	return m
}

// ask sends a request that has to succeed, and decodes its body.
func ask[T any](c *client, command string, arguments any) T {
	c.t.Helper()
	m := c.send(command, arguments)
	if !m.Success {
		c.t.Fatalf("%s: %s", command, m.Message)
	}
	return decode[T](c, m)
}

func decode[T any](c *client, m message) (body T) {
	c.t.Helper()
	if err := json.Unmarshal(m.Body, &body); err != nil && len(m.Body) > 0 {
		c.t.Fatal(err)
	}
	return body
}
