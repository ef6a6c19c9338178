package lsp

import "go.lsp.dev/protocol"

var handlers = map[string]handler{
	"initialize":                          (*server).initialize,
	"initialized":                         notification((*server).initialized),
	"shutdown":                            notification((*server).shutdown),
	"workspace/didChangeConfiguration":    notification((*server).didChangeConfiguration),
	"workspace/didChangeWorkspaceFolders": notification((*server).didChangeFolders),

	"textDocument/didOpen":   notification((*server).didOpen),
	"textDocument/didChange": notification((*server).didChange),
	"textDocument/didClose":  notification((*server).didClose),

	"textDocument/hover":      request((*server).hover),
	"textDocument/definition": request((*server).definition),
	"textDocument/references": request((*server).references),
}

func (s *server) capabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	return protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull)},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
		HoverProvider:      yes,
		DefinitionProvider: yes,
		ReferencesProvider: yes,
	}
}
