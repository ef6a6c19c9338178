package dap

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// maxFrame holds the largest source file with every character escaped.
const maxFrame = 64 << 20

// readFrame reads the body of one message, or returns io.EOF between messages.
//
// It stands in for go-dap's ReadBaseMessage, which gives up on a message over
// 4 MiB and leaves its body unread. A launch carries a test's input, and that
// may be as large as a source file.
func readFrame(r *bufio.Reader) ([]byte, error) {
	size, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	body := make([]byte, size)
	_, err = io.ReadFull(r, body)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return body, err
}

// readHeader reads fields up to an empty line, and gives the Content-Length.
func readHeader(r *bufio.Reader) (int, error) {
	size := -1
	for {
		raw, err := r.ReadSlice('\n')
		if err != nil {
			return 0, err
		}
		line := strings.TrimSpace(string(raw))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case line == "" && size >= 0:
			return size, nil
		case line == "": // between two messages
		case !isField:
			return 0, fmt.Errorf("a message needs a Content-Length header, not %.40q", line)
		case strings.EqualFold(name, "Content-Length"):
			size, err = strconv.Atoi(strings.TrimSpace(value))
			if err != nil || size < 0 || size > maxFrame {
				return 0, fmt.Errorf("%.40q is not a length of up to %d MiB", line, maxFrame>>20)
			}
		}
	}
}
