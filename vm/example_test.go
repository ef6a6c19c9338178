package vm_test

import (
	"context"
	"fmt"
	"log"

	"lectern/lang"
	"lectern/lang/marie"
	"lectern/lang/source"
	"lectern/vm"
)

// A language makes the program, and a Runner runs it to its end.
func ExampleRunner() {
	file := source.NewFile("Input\nAdd Ten\nOutput\nHalt\nTen, DEC 10\n")
	program := marie.Language.Analyze(file, lang.Config{}).Program

	runner := vm.Runner{Input: "32", MaxSteps: 1000}
	result, err := runner.Run(context.Background(), program)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s after %d steps: %s", result.Status.Ending(), result.Steps, result.Output)
	// Output: halted after 4 steps: 42
}

// A Machine runs as many instructions as it is asked to, and shows its cells in between.
func ExampleMachine() {
	file := source.NewFile("Again, Add Two\nJump Again\nTwo, DEC 2\n")
	program := marie.Language.Analyze(file, lang.Config{}).Program

	machine := program.New(&vm.Env{})
	ac := vm.Cell{Space: vm.Registers, Index: 0}
	for range 3 {
		machine.Run(2)
		fmt.Println(machine.Get(ac))
	}
	// Output:
	// 2
	// 4
	// 6
}
