// Package charset reads and writes text as people save it, and knows the
// characters that only look like the plain ones.
package charset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// BOM is the byte-order mark. It stays in the text of a UTF-8 file, because
// MarieSim trips over it.
const BOM = "\uFEFF"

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

// Decode reads a file's bytes. Text that is not UTF-8 and has no byte-order mark
// is taken as Windows-1252. A binary file is refused, with what it is.
func Decode(data []byte) (string, Encoding, error) {
	if len(data) > MaxFileSize {
		return "", UTF8, ErrTooLarge
	}
	text := string(data)
	if err := refuseSignature(text); err != nil {
		return "", UTF8, err
	}
	enc := detect(text)
	switch enc {
	case Windows1252:
		text = fromWindows1252(data)
	case UTF16LE, UTF16BE:
		decoded, err := utf16Codecs[enc].NewDecoder().String(text)
		if err != nil {
			return "", enc, fmt.Errorf("this is damaged UTF-16 text: %w", err)
		}
		text = decoded
	case UTF8, UTF8BOM:
	}
	return text, enc, RefuseBinary(text)
}

func detect(raw string) Encoding {
	switch {
	case strings.HasPrefix(raw, "\xFF\xFE"):
		return UTF16LE
	case strings.HasPrefix(raw, "\xFE\xFF"):
		return UTF16BE
	case strings.HasPrefix(raw, BOM):
		return UTF8BOM // stray bytes stay as they are
	case utf8.ValidString(raw):
		return UTF8
	}
	return Windows1252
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

// Encode gives the bytes of a text in this encoding.
func (enc Encoding) Encode(text string) ([]byte, error) {
	switch enc {
	case UTF16LE, UTF16BE:
		return utf16Codecs[enc].NewEncoder().Bytes([]byte(text))
	case Windows1252:
		return toWindows1252(text)
	default:
		return []byte(text), nil
	}
}

func toWindows1252(text string) ([]byte, error) {
	data := make([]byte, 0, len(text))
	for _, r := range text {
		b, assigned := charmap.Windows1252.EncodeRune(r)
		if !assigned && r > 0xFF {
			return nil, fmt.Errorf("%q cannot be written in Windows-1252", r)
		}
		if !assigned {
			b = byte(r)
		}
		data = append(data, b)
	}
	return data, nil
}
