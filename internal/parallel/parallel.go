// Package parallel spreads a search over a few cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// mostWorkers leaves the other cores of a large computer to the editor.
const mostWorkers = 4

// Workers is how many calls [Each] makes at once.
func Workers() int { return min(runtime.GOMAXPROCS(0), mostWorkers) }

// Each calls work for every index below count, and waits for them all.
// It hands a panic on to its caller, since nobody could recover it on another goroutine.
func Each(count int, work func(i int)) {
	var wait sync.WaitGroup
	var taken atomic.Int64
	panics := make([]any, min(Workers(), count))
	for worker := range panics {
		wait.Go(func() {
			defer func() { panics[worker] = recover() }()
			for {
				i := int(taken.Add(1)) - 1
				if i >= count {
					return
				}
				work(i)
			}
		})
	}
	wait.Wait()
	for _, cause := range panics {
		if cause != nil {
			panic(cause)
		}
	}
}
