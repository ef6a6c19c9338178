// Package parallel spreads work over the cores.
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
func Each(count int, work func(i int)) { spread(Workers(), count, work) }

// Batch is [Each] on every core, for a command that has the computer to itself.
// While work is left, it tells progress how many are done, one call at a time.
func Batch(count int, work func(i int), progress func(done int)) {
	var lock sync.Mutex
	done := 0
	report := func() {
		if done < count {
			progress(done)
		}
	}
	report()
	spread(runtime.GOMAXPROCS(0), count, func(i int) {
		work(i)
		lock.Lock()
		defer lock.Unlock()
		done++
		report()
	})
}

func spread(workers, count int, work func(i int)) {
	var wait sync.WaitGroup
	var taken atomic.Int64
	panics := make([]any, min(workers, count))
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
