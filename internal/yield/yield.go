//go:build !js

// Package yield lets long work share a JavaScript thread. WebAssembly has one
// thread, and hears of a new message only when every goroutine is blocked.
// Elsewhere the functions are empty, and the compiler removes the calls.
package yield

// Slice is how many instructions a machine may run between two points.
const Slice = 1 << 20

// Point lets waiting messages and other work go first, if the caller's turn is over.
func Point() {}

// After is Point for a loop whose rounds are too short to read the clock in each.
// It is told what a round cost, in plain steps of a machine.
func After(int64) {}
