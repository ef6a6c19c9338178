// Package bench measures the built program from outside: MARIE against an
// emulator in C, the language server over its real pipes, the search for hints, and
// the grading of a class. It holds benchmarks alone.
package bench
