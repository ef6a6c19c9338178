//go:build linux

package bench

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// class writes submissions that differ, and ten cases of about 10,000 steps.
func class(b *testing.B, size int) (folder, cases string) {
	b.Helper()
	program, err := os.ReadFile("../examples/marie/multiply.mas")
	folder, cases = b.TempDir(), filepath.Join(b.TempDir(), "cases.txt")
	for i := 0; i < size && err == nil; i++ {
		err = os.WriteFile(filepath.Join(folder, fmt.Sprintf("%04d.mas", i)), fmt.Appendf(program, "Student, DEC %d\n", i), 0o666)
	}
	var lines strings.Builder
	for i := range 10 {
		fmt.Fprintf(&lines, "%d 1250 => %d\n", i, i*1250)
	}
	if err != nil || os.WriteFile(cases, []byte(lines.String()), 0o666) != nil {
		b.Fatal("cannot write the class", err)
	}
	return folder, cases
}

// BenchmarkGrade grades 1,000 submissions, and a tenth as many, in turn.
func BenchmarkGrade(b *testing.B) {
	lectern := build(b)
	var peak float64
	grader := func(size int) func() time.Duration {
		folder, cases := class(b, size)
		return func() time.Duration {
			c, began, done := exec.Command(lectern, "test", "--cases", cases, folder), time.Now(), make(chan error)
			if err := c.Start(); err != nil {
				b.Fatal(err)
			}
			go func() { done <- c.Wait() }()
			for {
				select {
				case err := <-done:
					if err != nil {
						b.Fatal(err)
					}
					return time.Since(began)
				case <-time.After(10 * time.Millisecond):
					peak = max(peak, peakMiB(c.Process.Pid))
				}
			}
		}
	}
	small, large := grader(100), grader(1000)
	var smallTimes, largeTimes []time.Duration
	for b.Loop() {
		smallTimes, largeTimes = append(smallTimes, small()), append(largeTimes, large())
	}
	b.ReportMetric(medianMs(smallTimes), "ms-100")
	b.ReportMetric(medianMs(largeTimes), "ms-1000")
	b.ReportMetric(medianMs(largeTimes)/medianMs(smallTimes), "growth")
	b.ReportMetric(peak, "MiB-peak")
}
