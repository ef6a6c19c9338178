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
