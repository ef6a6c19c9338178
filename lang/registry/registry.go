// Package registry lists the languages, and finds the one that a file is in.
package registry

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"lectern/internal/words"
	"lectern/lang"
	"lectern/lang/exp1"
	"lectern/lang/joshjava"
	"lectern/lang/marie"
	"lectern/lang/pcode"
	"lectern/lang/postfix"
	"lectern/lang/pseudocode"
	"lectern/lang/stackcode"
)

// All is every language. A program that embeds a server appends its own first.
var All = []*lang.Language{
	marie.Language,
	joshjava.Language,
	exp1.Language,
	pcode.Language,
	postfix.Language,
	stackcode.Language,
	pseudocode.Language,
}

// IDs lists the languages' ids.
func IDs() []string {
	ids := make([]string, len(All))
	for i, l := range All {
		ids[i] = l.ID
	}
	return ids
}

// ByID finds a language by its id.
func ByID(id string) (*lang.Language, error) {
	if i := slices.Index(IDs(), strings.ToLower(id)); i >= 0 {
		return All[i], nil
	}
	return nil, fmt.Errorf("there is no language %q: use %s", words.Clip(id), words.OrList(IDs()))
}

// ByName finds a language by a file's extension, or returns nil.
func ByName(name string) *lang.Language {
	extension := strings.ToLower(path.Ext(name))
	for _, l := range All {
		if slices.Contains(l.Extensions, extension) {
			return l
		}
	}
	return nil
}
