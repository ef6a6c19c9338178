package roster

import (
	"io"
	"regexp"
	"slices"
	"strings"

	"lectern/lang/charset"
)

// receiptLine starts a receipt. The label is in the teacher's language.
var receiptLine = regexp.MustCompile(`^[^:\r\n]+: *([^\r\n]*?) *\(([^()\r\n]+)\)[ \t]*(?:[\r\n]|$)`)

// isReceipt reports whether a file is Blackboard's record of an attempt, which is
// the only kind with no name of the student's choosing.
func (f file) isReceipt() bool { return f.name == "" && f.open != nil }

// readReceipts turns each ASSIGNMENT_USERNAME into a username and a full name.
func readReceipts(students []Student) {
	assignment := commonPrefix(students)
	var unnamed []*Student
	for i := range students {
		s := &students[i]
		if s.ID == "" {
			continue
		}
		name, username := s.receipt()
		prefix, isTheirs := strings.CutSuffix(s.ID, "_"+username)
		if !isTheirs {
			s.Name = name
			unnamed = append(unnamed, s)
			continue
		}
		assignment = prefix + "_"
		s.Name = name
		s.ID = username
	}
	for _, s := range unnamed {
		s.ID = strings.TrimPrefix(s.ID, assignment)
	}
	for i := range students {
		if students[i].Name == "" {
			students[i].Name = students[i].ID
		}
	}
}

// commonPrefix is what all IDs start with, up to an underscore.
func commonPrefix(students []Student) string {
	prefix := ""
	isFirst := true
	for _, s := range students {
		if s.ID == "" {
			continue
		}
		if isFirst {
			prefix = s.ID
			isFirst = false
		}
		for !strings.HasPrefix(s.ID, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return prefix[:strings.LastIndex(prefix, "_")+1]
}

// receipt reads the first line of one of the student's receipts, if there is any.
func (s Student) receipt() (name, username string) {
	const enough = 512
	i := slices.IndexFunc(s.files, file.isReceipt)
	if i < 0 {
		return "", ""
	}
	r, err := s.files[i].open()
	if err != nil {
		return "", ""
	}
	defer r.Close()
	head, _ := io.ReadAll(io.LimitReader(r, enough)) // a damaged receipt names nobody
	line, _, _ := strings.Cut(string(head), "\n")
	line, _, _ = charset.Decode([]byte(line))
	match := receiptLine.FindStringSubmatch(line)
	if match == nil {
		return "", ""
	}
	return match[1], match[2]
}
