package charset

import (
	"errors"
	"strings"
)

const saveAsText = "; save the program as plain UTF-8 text"

var signatures = []struct{ prefix, what string }{
	{"\xAC\xED\x00\x05", "a MarieSim .mex file, not source text; open the .mas file that it was assembled from"},
	{"\xCA\xFE\xBA\xBE", "a compiled Java class, not source text; open the file that it was compiled from"},
	{"PK\x03\x04", "a Word document (.docx) or another zip archive" + saveAsText},
	{"\xD0\xCF\x11\xE0", "a Word document (.doc) or another Office file" + saveAsText},
	{"{\\rtf", "a rich text (RTF) document" + saveAsText},
	{"%PDF-", "a PDF document" + saveAsText},
	{"\x89PNG", "a PNG picture" + saveAsText},
	{"\xFF\xD8\xFF", "a JPEG picture" + saveAsText},
	{"\xFF\xFE\x00\x00", "UTF-32 text" + saveAsText},
	{"\x00\x00\xFE\xFF", "UTF-32 text" + saveAsText},
}

// refuseSignature says what a file is, if its first bytes tell.
func refuseSignature(text string) error {
	for _, s := range signatures {
		if strings.HasPrefix(text, s.prefix) {
			return errors.New("this is " + s.what)
		}
	}
	return nil
}

// sample is how much of a text is looked at to tell what it is.
const sample = 4096

// RefuseBinary says what decoded text is, if it cannot be a program.
func RefuseBinary(text string) error {
	if err := refuseSignature(text); err != nil {
		return err
	}
	if looksLikeUTF16(text) {
		return errors.New("this looks like UTF-16 text without a byte-order mark" + saveAsText)
	}
	if strings.Contains(text, "\x00") || hasManyControls(text) {
		return errors.New("this is a binary file, not source text")
	}
	return nil
}

// looksLikeUTF16 reports whether about every other byte is zero.
func looksLikeUTF16(text string) bool {
	head := text[:min(len(text), sample)]
	zeros := strings.Count(head, "\x00")
	nearlyHalf := zeros > 1 && zeros*5 > len(head)*2
	return nearlyHalf && !strings.Contains(head, "\x00\x00")
}

// terminalCode starts a code that a terminal obeys and does not show, such as a colour.
const terminalCode = "\x1b["

// hasManyControls leaves blanks out, so that formatting cannot tip the balance.
func hasManyControls(text string) bool {
	controls, seen := 0, 0
	for i, r := range text {
		if seen == sample {
			break
		}
		if IsBlank(r) {
			continue
		}
		seen++
		if r < ' ' && !strings.HasPrefix(text[i:], terminalCode) {
			controls++
		}
	}
	return controls > 8 && controls*16 > seen
}
