package pseudocode_test

import (
	"testing"

	"lectern/internal/langtest"
	"lectern/lang/pseudocode"
)

func TestMarkers(t *testing.T) { langtest.Run(t, pseudocode.Language) }
