package disk

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// Walk yields, in order of name, the files under a folder that want accepts,
// and each folder that cannot be read with its error. It passes over hidden
// names, what archivers and npm leave behind, and links to folders.
func Walk(root string, want func(path string) bool) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) { walk(root, want, yield) }
}

func walk(folder string, want func(string) bool, yield func(string, error) bool) bool {
	entries, err := os.ReadDir(folder)
	if err != nil && !yield(folder, Cause(err)) {
		return false
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case isClutter(entry):
		case entry.IsDir():
			if !walk(path, want, yield) {
				return false
			}
		case want(path) && !yield(path, nil):
			return false
		}
	}
	return true
}

func isClutter(entry fs.DirEntry) bool {
	name := entry.Name()
	return strings.HasPrefix(name, ".") || name == "__MACOSX" || name == "node_modules"
}
