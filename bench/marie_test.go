//go:build linux

package bench

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// BenchmarkMARIE runs each workload with `lectern run` and with the C baseline,
// in turn, and reports the median ratio of their CPU times.
func BenchmarkMARIE(b *testing.B) {
	baseline := buildBaseline(b)
	lectern := build(b)
	own, _ := filepath.Glob("testdata/*.mas")
	dispatch, _ := filepath.Glob("../vm/marie/testdata/*")
	for _, workload := range slices.Concat(own, dispatch) {
		b.Run(filepath.Base(workload), func(b *testing.B) {
			image := assemble(b, lectern, workload)
			mode := "dec"
			if filepath.Ext(workload) == ".josh" {
				mode = "text"
			}
			var ratios []float64
			for b.Loop() {
				got, ourTime := cpuTime(b, nil, lectern, "run", workload)
				want, theirTime := cpuTime(b, image, baseline, mode)
				if !bytes.Equal(got, want) {
					b.Fatalf("Lectern printed %.80q, and the baseline %.80q", got, want)
				}
				ratios = append(ratios, ourTime.Seconds()/theirTime.Seconds())
			}
			slices.Sort(ratios)
			b.ReportMetric(ratios[len(ratios)/2], "lectern/C")
			b.ReportMetric(0, "ns/op") // hides the time of a pair, which means nothing
		})
	}
}

func buildBaseline(b *testing.B) string {
	b.Helper()
	compiler, err := exec.LookPath("cc")
	if err != nil {
		b.Skip("the comparison with C needs a C compiler, and there is no cc on PATH")
	}
	path := filepath.Join(b.TempDir(), "baseline")
	cpuTime(b, nil, compiler, "-O2", "-o", path, "testdata/baseline.c")
	return path
}

// assemble gives all of memory as a workload starts with it.
func assemble(b *testing.B, lectern, workload string) []byte {
	b.Helper()
	path := filepath.Join(b.TempDir(), "image.bin")
	cpuTime(b, nil, lectern, "build", "--format", "bin", "-o", path, workload)
	image, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	return image
}

// cpuTime runs a program that must succeed. It returns what the program printed
// to a pipe, and its user and system time.
func cpuTime(b *testing.B, input []byte, program string, args ...string) ([]byte, time.Duration) {
	b.Helper()
	var complaints bytes.Buffer
	command := exec.Command(program, args...)
	command.Stdin = bytes.NewReader(input)
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		b.Fatalf("%s: %v: %s", command, err, &complaints)
	}
	return output, command.ProcessState.UserTime() + command.ProcessState.SystemTime()
}
