package parallel_test

import (
	"slices"
	"testing"

	"lectern/internal/parallel"
)

func TestEachIndexIsWorkedOnOnce(t *testing.T) {
	for _, count := range []int{0, 1, 3, 1000} {
		calls := make([]int, count)
		parallel.Each(count, func(i int) { calls[i]++ })
		if !slices.Equal(calls, slices.Repeat([]int{1}, count)) {
			t.Errorf("the calls for each of %d indexes: %v", count, calls)
		}
	}
}

func TestABatchCountsUpToItsLastPieceOfWork(t *testing.T) {
	calls := make([]int, 4)
	var told []int
	parallel.Batch(len(calls), func(i int) { calls[i]++ }, func(done int) { told = append(told, done) })
	if !slices.Equal(calls, []int{1, 1, 1, 1}) || !slices.Equal(told, []int{0, 1, 2, 3}) {
		t.Errorf("the calls were %v, and progress was told %v", calls, told)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "the third" {
			t.Errorf("recovered %v", cause)
		}
	}()
	parallel.Each(10, func(i int) {
		if i == 2 {
			panic("the third")
		}
	})
}
