package lsp

import (
	"testing"

	"lectern/lang/registry"
)

func TestEveryLanguageHasATableOfInstructions(t *testing.T) {
	for _, language := range registry.All {
		e := start(t, rich)
		e.open(someFile, language.ID, "")
		var table instructionsResult
		if err := e.call("lectern/instructions", object{"textDocument": object{"uri": e.uri}}, &table); err != nil {
			t.Fatalf("%s: %v", language.ID, err)
		}
		if len(table.Rows) == 0 {
			t.Errorf("%s has no instructions", language.ID)
		}
		for _, row := range table.Rows {
			if len(row) != len(table.Headings) {
				t.Errorf("%s: %q does not fit under %q", language.ID, row, table.Headings)
			}
		}
	}
}

func TestACompiledLanguageHasTheInstructionsOfItsTarget(t *testing.T) {
	e := start(t, rich)
	e.open(someFile, "joshjava", "")
	e.wantAnswer("lectern/instructions", object{}, `{"language":"MARIE","headings":["Written",`)
	e.wantAnswer("lectern/instructions", object{}, `"Copies the word at X into AC."`)
}
