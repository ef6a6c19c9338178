package internal_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"regexp"
	"testing"
)

// Each rule says that packages whose folder matches do not import what matches.
var rules = []struct{ folder, imports, why string }{
	{`^vm`, `^lectern/internal/(lang|disk|grade|frame|lsp|dap|cli)`, "vm knows no source text"},
	{`^vm/debug`, `^lectern/internal/vm/`, "the debugger knows no particular machine"},
	{`^lang`, `^lectern/internal/(disk|grade|frame|lsp|dap|cli|vm/debug)`, "lang imports nothing above it"},
	{`^(vm|lang|grade)`, `^(os|net|syscall)($|/)`, "it opens no file"},
	{`^(vm|lang|grade|disk|frame|dap|cli)`, `^go\.lsp\.dev`, "only lsp speaks LSP"},
	{`^(vm|lang|grade|disk|frame|lsp|cli)`, `go-dap`, "only dap speaks DAP"},
	{`^(grade|disk|lsp|dap|cli)`, `^lectern/internal/(lang/[^r]|vm/[^d])`, "it reaches languages through the registry alone"},
}

func TestImportDirections(t *testing.T) {
	checked := 0
	err := filepath.WalkDir(".", func(folder string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		pkg, _ := build.ImportDir(folder, 0)
		for _, path := range pkg.Imports {
			checked++
			for _, rule := range rules {
				if regexp.MustCompile(rule.folder).MatchString(filepath.ToSlash(folder)) && regexp.MustCompile(rule.imports).MatchString(path) {
					t.Errorf("%s imports %s, but %s", folder, path, rule.why)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}
