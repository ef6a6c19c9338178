package lsp

import (
	"strings"
	"testing"
)

func TestAProfileCountsTheInputOrElseTheTests(t *testing.T) {
	e := start(t, rich)
	e.open(someFile, "marie", "/ lectern: test 2 =>\n/ lectern: test 3 =>\n"+countdown)
	e.wantAnswer("lectern/profile", object{}, `{"line":4,"count":5,"instructions":5}`)
	e.wantAnswer("lectern/profile", object{}, `"calls":2,"instructions":17}],"steps":17,"status":"halted"`)
	e.wantAnswer("lectern/profile", object{"input": "7"}, `{"line":4,"count":7,"instructions":7}`)
	e.wantAnswer("lectern/profile", object{"input": ""}, `{"lines":[],`)

	e.change(object{"text": "Again, Jump Again\n"})
	e.wantAnswer("lectern/profile", object{}, `"steps":10000000,"status":"step-limit"`)

	e.change(object{"text": "Jump Nowhere\n"})
	err := e.call("lectern/profile", object{"textDocument": object{"uri": e.uri}}, nil)
	if err == nil || !strings.Contains(err.Error(), "error on line 1") {
		t.Errorf("got %v", err)
	}
}
