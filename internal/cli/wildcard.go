package cli

import (
	"os"
	"path/filepath"
	"strings"
)

// expandWildcards does what the shells of Windows leave to the program. A path
// that exists, or that matches nothing, stays as it is.
func expandWildcards(paths []string) []string {
	var all []string
	for _, path := range paths {
		matches := []string{path}
		if _, err := os.Lstat(path); err != nil && strings.ContainsAny(path, "*?") {
			if found, _ := filepath.Glob(path); len(found) > 0 {
				matches = found
			}
		}
		all = append(all, matches...)
	}
	return all
}
