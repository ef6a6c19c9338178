package vm

// A Skimmer is a machine that can itself tell which instructions are not worth
// describing, and run those at nearly its full speed.
type Skimmer interface {
	// Skim executes at most limit instructions, and says how many. It stops
	// before one that halts, faults or reads input, or that its mark does not
	// let pass. It may stop sooner, and it does not look at the probe.
	Skim(limit int64, marks *Marks) int64
}

// Marks are what a [Skimmer] and its driver know about a run so far.
type Marks struct {
	Code    []Mark // for each code address
	Written []bool // for each cell of the main memory
	Last    int    // the address of the last instruction that ran
}

// A Mark says when to stop before an instruction.
type Mark uint8

// The marks.
const (
	StopAlways Mark = iota
	// StopIfOdd stops before an overflow, or a pointer that leads anywhere but
	// to data or to a cell that has been written.
	StopIfOdd
	StopNever
)
