// Package guard keeps a panic in one piece of work from ending a server.
package guard

import (
	"log/slog"
	"runtime/debug"
)

// Run runs work, and reports whether it ended without a panic. It logs any.
func Run(log *slog.Logger, what string, work func()) (ok bool) {
	defer func() {
		if p := recover(); p != nil {
			log.Error("panic", "in", what, "value", p, "stack", string(debug.Stack()))
		}
	}()
	work()
	return true
}
