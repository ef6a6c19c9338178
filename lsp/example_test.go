package lsp_test

import (
	"context"
	"fmt"
	"log"
	"net"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"lectern/lsp"
)

// A program serves an editor on any pair of streams, usually its own standard
// input and output. Here a client in the same process asks for a file's labels.
func ExampleServe() {
	editorEnd, serverEnd := net.Pipe()
	go func() {
		_ = lsp.Serve(serverEnd, serverEnd, lsp.Options{Version: "1.0"}) // it ends with the pipe
	}()

	ctx := context.Background()
	editor := jsonrpc2.NewConn(jsonrpc2.NewStream(editorEnd))
	editor.Go(ctx, func(context.Context, *jsonrpc2.Request) (any, error) { return nil, nil })
	must := func(_ jsonrpc2.ID, err error) {
		if err != nil {
			log.Fatal(err)
		}
	}

	must(editor.Call(ctx, "initialize", struct{}{}, nil))
	file := protocol.TextDocumentItem{URI: "untitled:a", LanguageID: "marie", Text: "Load X\nHalt\nX, DEC 7\n"}
	must(jsonrpc2.ID{}, editor.Notify(ctx, "textDocument/didOpen", map[string]any{"textDocument": file}))
	var symbols []map[string]any
	must(editor.Call(ctx, "textDocument/documentSymbol", map[string]any{"textDocument": file}, &symbols))
	fmt.Println(symbols[0]["name"])
	editorEnd.Close()
	// Output: X
}
