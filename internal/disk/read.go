// Package disk finds, reads and replaces source files. It is the only package
// below the command line that opens one.
package disk

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/charset"
	"lectern/lang/registry"
	"lectern/lang/source"
)

// Read decodes a source file. It refuses a pipe or a device, on which it could
// wait for ever. Its errors do not name the file.
func Read(path string) (*source.File, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, Cause(err)
	case info.IsDir():
		return nil, errors.New("this is a folder, not a file")
	case !info.Mode().IsRegular():
		return nil, errors.New("this is a pipe or a device, not a file")
	case info.Size() > charset.MaxFileSize:
		return nil, charset.ErrTooLarge
	}
	return ReadAny(path)
}

// ReadAny is Read for a path that may be a pipe.
func ReadAny(path string) (*source.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, Cause(err)
	}
	defer f.Close()
	return ReadFrom(f)
}

// ReadFrom decodes a stream, reading no further than the size limit.
func ReadFrom(r io.Reader) (*source.File, error) {
	data, err := io.ReadAll(io.LimitReader(r, charset.MaxFileSize+1))
	if err != nil {
		return nil, Cause(err)
	}
	return source.Decode(data)
}

// Cause strips the system call and the path from an error.
func Cause(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("no such file or folder")
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// Language picks a file's language: by id if one is given, else by extension,
// else by content. how names the way to give an id, for the error.
func Language(id, path string, f *source.File, how string) (*lang.Language, error) {
	if id != "" {
		return registry.ByID(id)
	}
	if l := registry.ByName(path); l != nil {
		return l, nil
	}
	if err := charset.RefuseDocument(f.Text); err != nil {
		return nil, err
	}
	if l := registry.ByContent(f); l != nil {
		return l, nil
	}
	return nil, fmt.Errorf("cannot tell which language this is; set %s to %s", how, words.OrList(registry.IDs()))
}
