package lsp

import (
	"encoding/json"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"lectern/internal/settings"
)

// A client is the capabilities that the editor declared. They stay plain JSON,
// so that one of an unexpected shape cannot fail the start.
type client map[string]any

// find gives the capability at a dotted path, or nil.
func (c client) find(path string) any {
	var value any = map[string]any(c)
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}

func (c client) has(path string) bool {
	value := c.find(path)
	return value != nil && value != false
}

func (c client) lists(path string, item any) bool {
	items, _ := c.find(path).([]any)
	return slices.Contains(items, item)
}

func (s *server) initialize(raw []byte) (any, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize can be sent only once")
	}
	var params struct {
		Capabilities          client
		InitializationOptions any
		RootURI               string
		WorkspaceFolders      []struct{ URI string }
	}
	if err := json.Unmarshal(raw, &params); err != nil {
		s.log.Warn("part of initialize was not understood", "error", err)
	}
	s.phase, s.client = serving, params.Capabilities
	s.settings, _ = settingsIn(params.InitializationOptions)
	if len(params.WorkspaceFolders) == 0 && params.RootURI != "" {
		s.addFolder(params.RootURI)
	}
	for _, folder := range params.WorkspaceFolders {
		s.addFolder(folder.URI)
	}
	return protocol.InitializeResult{
		Capabilities: s.capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: "lectern", Version: protocol.NewOptional(s.version)},
	}, nil
}

func (s *server) initialized(*any) { s.askForSettings() }

func (s *server) shutdown(*any) { s.phase = closing }

func (s *server) addFolder(address string) {
	if u, err := uri.Parse(address); err == nil && u.IsFile() {
		s.folders = append(s.folders, u)
	}
}

func (s *server) didChangeFolders(p *protocol.DidChangeWorkspaceFoldersParams) {
	for _, gone := range p.Event.Removed {
		s.folders = slices.DeleteFunc(s.folders, func(u uri.URI) bool { return u == gone.URI })
	}
	for _, added := range p.Event.Added {
		s.addFolder(string(added.URI))
	}
}

// settingsIn finds the settings in a value, bare or under the key lectern.
func settingsIn(value any) (settings.Settings, bool) {
	object, ok := value.(map[string]any)
	if inner, wrapped := object["lectern"].(map[string]any); wrapped {
		return inner, true
	}
	return object, ok && len(object) > 0
}
