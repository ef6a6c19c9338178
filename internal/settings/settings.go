// Package settings reads an editor's settings, for both servers.
package settings

import (
	"fmt"

	"lectern/lang"
	"lectern/lang/directive"
)

// Settings is an editor's `lectern` settings object, decoded from JSON. Values
// of the wrong type count as absent.
type Settings map[string]any

func (s Settings) lookup(section, key string) any {
	if inner, ok := s[section].(map[string]any); ok {
		if value, set := inner[key]; set {
			return value
		}
	}
	return s[section+"."+key]
}

// Config is the part of the settings that an analysis depends on.
func (s Settings) Config(l *lang.Language) lang.Config {
	config := lang.Config{Settings: directive.Options{}}
	for _, o := range l.Options {
		if value := s.lookup(l.ID, o.Name); value != nil {
			config.Settings[o.Name] = fmt.Sprint(value)
		}
	}
	codes, _ := s["ignore"].([]any)
	for _, code := range codes {
		config.Ignore = append(config.Ignore, fmt.Sprint(code))
	}
	return config
}

// On reads a switch that is on unless the user has turned it off.
func (s Settings) On(key string) bool { return s[key] != false }

// Shows reports whether a kind of inlay hint is wanted. Addresses and words
// stand on every line, so they wait to be asked for.
func (s Settings) Shows(kind lang.HintKind) bool {
	if on, ok := s.lookup("inlayHints", string(kind)).(bool); ok {
		return on
	}
	return kind != lang.AddressHints && kind != lang.WordHints
}
