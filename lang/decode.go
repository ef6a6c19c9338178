package lang

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxFileSize is the size of the largest source file, in bytes.
const MaxFileSize = 8 << 20

// ErrTooLarge is the error for a file past MaxFileSize.
var ErrTooLarge = fmt.Errorf("the file is larger than %d MiB, which is the limit for a source file", MaxFileSize>>20)

// An Encoding is how a file was saved.
type Encoding uint8

// The encodings.
const (
	UTF8 Encoding = iota
	UTF8BOM
	UTF16LE
	UTF16BE
	Windows1252
)

var utf16Codecs = map[Encoding]encoding.Encoding{
	UTF16LE: unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM),
	UTF16BE: unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM),
}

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

func signature(text string) error {
	for _, s := range signatures {
		if strings.HasPrefix(text, s.prefix) {
			return errors.New("this is " + s.what)
		}
	}
	return nil
}

// refuseBinary says what decoded text is, if it cannot be a program.
func refuseBinary(text string) error {
	if err := signature(text); err != nil {
		return err
	}
	head := text[:min(len(text), 4096)]
	controls, seen := 0, 0 // blanks do not count, so that formatting cannot tip the balance
	for _, r := range text {
		if IsBlank(r) {
			continue
		}
		if r < ' ' {
			controls++
		}
		if seen++; seen == len(head) {
			break
		}
	}
	switch zeros := strings.Count(head, "\x00"); {
	case zeros > 1 && zeros*5 > len(head)*2 && !strings.Contains(head, "\x00\x00"):
		return errors.New("this looks like UTF-16 text without a byte-order mark" + saveAsText)
	case strings.Contains(text, "\x00") || controls > 8 && controls*16 > seen:
		return errors.New("this is a binary file, not source text")
	}
	return nil
}

// Decode reads a file as people save them. Text that is not UTF-8 and has no
// byte-order mark is taken as Windows-1252.
func Decode(data []byte) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, ErrTooLarge
	}
	text, enc := string(data), UTF8
	if err := signature(text); err != nil {
		return nil, err
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		enc = UTF16LE
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		enc = UTF16BE
	case strings.HasPrefix(text, BOM):
		enc = UTF8BOM // stray bytes stay as they are
	case !utf8.Valid(data):
		text, enc = fromWindows1252(data), Windows1252
	}
	if codec := utf16Codecs[enc]; codec != nil {
		var err error
		if text, err = codec.NewDecoder().String(text); err != nil {
			return nil, fmt.Errorf("this is damaged UTF-16 text: %w", err)
		}
	}
	if err := refuseBinary(text); err != nil {
		return nil, err
	}
	return newFile(text, enc), nil
}

// fromWindows1252 maps the five unassigned bytes to themselves, as Windows does.
func fromWindows1252(data []byte) string {
	var text strings.Builder
	for _, b := range data {
		r := charmap.Windows1252.DecodeByte(b)
		if r == utf8.RuneError {
			r = rune(b)
		}
		text.WriteRune(r)
	}
	return text.String()
}

// Encode gives the bytes of the file in its own encoding.
func (f *File) Encode() ([]byte, error) {
	if codec := utf16Codecs[f.Encoding]; codec != nil {
		return codec.NewEncoder().Bytes([]byte(f.Text))
	}
	if f.Encoding != Windows1252 {
		return []byte(f.Text), nil
	}
	data := make([]byte, 0, len(f.Text))
	for _, r := range f.Text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			if b = byte(r); r > 0xFF {
				return nil, fmt.Errorf("%q cannot be written in Windows-1252", r)
			}
		}
		data = append(data, b)
	}
	return data, nil
}
