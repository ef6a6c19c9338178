// Package yield lets long work share a JavaScript thread; see yield.go.
package yield

import (
	"syscall/js"
	"time"
)

// Slice takes the slowest machine about two turns.
const Slice = 1 << 17

const (
	turnTime = 4 * time.Millisecond
	// stepsPerLook is how much work goes by between two looks at the clock.
	stepsPerLook = 20_000
)

// No goroutine is ever preempted here, so these need no lock.
var (
	turnEnds time.Time
	steps    int64
	// turns wakes the goroutines that have yielded, one at a time and in order.
	turns      = make(chan struct{})
	askForTurn = inNewTask(func() { turns <- struct{}{} })
)

// Point lets waiting messages and other work go first, if the caller's turn is over.
func Point() {
	if time.Now().Before(turnEnds) {
		return
	}
	askForTurn()
	<-turns
	turnEnds = time.Now().Add(turnTime)
}

// After is Point for a loop whose rounds are too short to read the clock in each.
func After(cost int64) {
	steps += cost
	if steps >= stepsPerLook {
		steps = 0
		Point()
	}
}

// inNewTask gives a function that puts work at the back of JavaScript's event loop.
// A timer would do that too, but browsers delay timers by milliseconds.
func inNewTask(work func()) func() {
	callback := js.FuncOf(func(js.Value, []js.Value) any {
		work()
		return nil
	})
	// Node takes up to a thousand messages from one channel before it looks at another.
	setImmediate := js.Global().Get("setImmediate")
	if setImmediate.Truthy() {
		return func() { setImmediate.Invoke(callback) }
	}
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", callback)
	return func() { channel.Get("port2").Call("postMessage", nil) }
}
