package lsp

import (
	"encoding/json"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"lectern/internal/settings"
)

func (s *server) initialize(raw []byte) (any, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize can be sent only once")
	}
	var params struct {
		Capabilities          client
		ClientInfo            struct{ Name string }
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
		Capabilities: s.capabilities(params.ClientInfo.Name),
		ServerInfo:   protocol.ServerInfo{Name: "lectern", Version: protocol.NewOptional(s.version)},
	}, nil
}

func (s *server) initialized(*any) { s.askForSettings() }

func (s *server) shutdown(*any) { s.phase = closing }

func (s *server) addFolder(address string) {
	key := keyOf(address)
	if key.IsFile() {
		s.folders = append(s.folders, key)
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
