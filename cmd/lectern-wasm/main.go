//go:build js

// Command lectern-wasm is the language server and the debug adapter as
// WebAssembly, for editors/wasm/worker.ts to run. It defines one global function:
//
//	lecternConnect(kind, language, receive) → {send, close}
//
// That starts a server of the kind "lsp" or "dap". The language is as for
// `lectern dap --lang`, or empty. A message is one string of JSON.
package main

import (
	"io"
	"log/slog"
	"os"
	"runtime/debug"
	"syscall/js"

	"lectern/dap"
	"lectern/lang"
	"lectern/lang/registry"
	"lectern/lsp"
)

// version is set by the linker.
var version string

func main() {
	// Little outlives an edit, so collect seldom, but a browser never gets memory back.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(256 << 20)
	js.Global().Set("lecternConnect", js.FuncOf(connect))
	select {}
}

// connect and its callbacks only start work or buffer it, since JavaScript waits for them.
func connect(_ js.Value, arguments []js.Value) any {
	kind := arguments[0].String()
	language, _ := registry.ByID(arguments[1].String()) // nil stands for all
	receive := arguments[2]
	in := newFramer()
	out := &unframer{deliver: func(message []byte) { receive.Invoke(string(message)) }}
	go func() {
		defer in.close()
		serve(kind, language, in, out)
	}()

	var send, hangUp js.Func
	send = js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		in.add(arguments[0].String())
		return nil
	})
	hangUp = js.FuncOf(func(js.Value, []js.Value) any {
		in.close()
		send.Release()
		hangUp.Release()
		return nil
	})
	return map[string]any{"send": send, "close": hangUp}
}

func serve(kind string, language *lang.Language, in io.Reader, out io.Writer) {
	log := slog.New(slog.NewTextHandler(os.Stderr, nil))
	var err error
	if kind == "lsp" {
		err = lsp.Serve(in, out, lsp.Options{Log: log, Version: version})
	} else {
		err = dap.Serve(in, out, dap.Options{Log: log, Language: language})
	}
	if err != nil {
		log.Error(err.Error())
	}
}
