package dap_test

import (
	"bufio"
	"fmt"
	"log"
	"net"

	godap "github.com/google/go-dap"

	"lectern/dap"
)

// A program serves an editor on any pair of streams, usually its own standard
// input and output. Here a client in the same process runs a file.
func ExampleServe() {
	editor, adapter := net.Pipe()
	go func() {
		_ = dap.Serve(adapter, adapter, dap.Options{}) // it ends with the pipe
	}()

	for _, request := range []string{
		`{"seq": 1, "type": "request", "command": "launch",
			"arguments": {"program": "../examples/marie/multiply.mas", "input": "3 4"}}`,
		`{"seq": 2, "type": "request", "command": "configurationDone"}`,
	} {
		if err := godap.WriteBaseMessage(editor, []byte(request)); err != nil {
			log.Fatal(err)
		}
	}
	replies := bufio.NewReader(editor)
	for {
		message, err := godap.ReadProtocolMessage(replies)
		if err != nil {
			log.Fatal(err)
		}
		if event, ok := message.(*godap.OutputEvent); ok && event.Body.Category == "stdout" {
			fmt.Print(event.Body.Output)
			break
		}
	}
	editor.Close()
	// Output: 12
}
