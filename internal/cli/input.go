package cli

import (
	"bufio"
	"errors"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// readInput gives a [vm.Runner] standard input a line at a time, so that a
// program can hold a dialogue. It calls pause before it may have to wait.
func readInput(log screen, pause func()) func() (string, bool) {
	interactive := isTerminal(os.Stdin)
	lines := bufio.NewReaderSize(os.Stdin, 64<<10)
	first := !interactive
	return func() (string, bool) {
		if interactive || lines.Buffered() == 0 {
			pause()
		}
		if interactive {
			log.printf("%s ", log.paint(blue, "input>"))
		}
		if first { // Windows tools save and pipe text with a byte-order mark
			if head, _ := lines.Peek(1); len(head) == 1 && head[0] >= 0xEF {
				lines = bufio.NewReaderSize(transform.NewReader(lines, unicode.BOMOverride(encoding.Nop.NewDecoder())), lines.Size())
			}
			first = false
		}
		line, err := lines.ReadSlice('\n')
		return strings.Replace(string(line), "\r\n", "\n", 1), err == nil || errors.Is(err, bufio.ErrBufferFull)
	}
}
