package lsp

import (
	"encoding/hex"
	"encoding/json"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// keyOf gives the name under which the server knows a URI. The library accepts
// every key, though it refuses some of the URIs that clients send.
func keyOf(address string) uri.URI {
	const longShare = "file:////" // as in file:////server/share, which is file://server/share
	if key, err := uri.Parse(address); err == nil {
		return key
	}
	if rest, isShare := strings.CutPrefix(address, longShare); isShare {
		if key, err := uri.Parse("file://" + strings.TrimLeft(rest, "/")); err == nil {
			return key
		}
	}
	return uri.URI("opaque:" + hex.EncodeToString([]byte(address)))
}

// decode reads a message's parameters. Each URI in them becomes its key.
func decode[P any](raw []byte) (*P, error) {
	params := new(P)
	if len(raw) == 0 {
		return params, nil
	}
	refusal := protocol.Unmarshal(raw, params)
	if refusal == nil {
		return params, nil
	}

	// The library may have refused nothing but a URI.
	var tree any
	if json.Unmarshal(raw, &tree) != nil {
		return nil, refusal
	}
	replaceURIs(tree)
	params = new(P)
	return params, protocol.Unmarshal(marshal(tree), params)
}

// replaceURIs puts its key in the place of each URI in a tree of plain JSON.
func replaceURIs(tree any) {
	switch node := tree.(type) {
	case []any:
		for _, item := range node {
			replaceURIs(item)
		}
	case map[string]any:
		if address, ok := node["uri"].(string); ok {
			node["uri"] = string(keyOf(address))
		}
		for _, member := range node {
			replaceURIs(member)
		}
	}
}
