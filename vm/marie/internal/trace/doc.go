// Package trace runs a MARIE program several instructions at a time, with
// exactly the results of running them one by one.
//
// An interpreter spends most of its time on fetching and decoding, and on
// jumping to the code for each opcode. This package does that work once. It
// follows one likely path through the program, a trace, and compiles it into a
// chain of ops. All ops have the same shape, so running one takes no decoding:
//
//	head                                  optional: LoadI, JnS, Output and the like
//	sum     AC = AC + *a ± *b + constant  Load, Clear, Add and Subt
//	copy    *to = *from                   Load, then Store
//	store   *store = AC                   Store
//	test    leave if AC is in a range     Skipcond
//
// # One loop, worked through
//
// This program adds N, N-1, ..., 1 to Sum:
//
//	Loop, Load Sum
//	      Add N
//	      Store Sum
//	      Load N
//	      Subt One
//	      Store N
//	      Skipcond 400
//	      Jump Loop
//	      Halt
//
// The compiler starts at Loop with an empty op, and adds instructions for as
// long as they fit. Load Sum and Add N fill the sum, and Store Sum the store.
// Load N would need another sum, so it starts a second op. No instruction
// stores to One, so Subt One becomes the constant -1.
//
// At Skipcond the path forks, and the compiler guesses that the loop goes on.
// The other way becomes the op's exit. Jump Loop needs no code at all: the
// compiler just goes on reading at Loop. Eight instructions are now two ops,
// and the loop is unrolled until the trace is long enough:
//
//	op 1   AC = Sum + N   Sum = AC
//	op 2   AC = N - 1     N = AC     if AC = 0, leave for Halt after 7 steps
//	op 3   AC = Sum + N   Sum = AC
//	op 4   AC = N - 1     N = AC     if AC = 0, leave for Halt after 15 steps
//	...
//	last   always leave for Loop
//
// An exit leads straight to the trace that starts at its address, here to op 1
// again. Nothing counts instructions or keeps PC, IR, MAR and MBR up to date on
// the way. Each exit knows how many instructions lie behind it and which came
// last, and the registers are worked out from that when the run ends.
//
// # Staying exact
//
// A trace assumes that its instructions, and constants such as One, do not
// change. The engine marks those cells, and no op writes to a marked cell. Such
// a write is left to the exact machine, which reports it to [Engine.Wrote]. All
// traces are then thrown away, and that cell is never trusted again.
//
// Whatever else is rare or delicate is left to the exact machine too: Input,
// Halt, a fault, a breakpoint, a watched cell. [Engine.Run] stops before it.
//
// # Reading order
//
// op.go defines ops, and run.go runs them. path.go walks the program for the
// compiler. compile.go chains ops into a trace, body.go fills in the sum, the
// copy and the store, and branch.go the test. engine.go keeps the traces, and
// what they assume.
package trace
