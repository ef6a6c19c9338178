package pseudocode_test

import (
	"testing"

	"lectern/internal/lang/langtest"
	"lectern/internal/lang/pseudocode"
)

func TestMarkers(t *testing.T) { langtest.Run(t, pseudocode.Language) }
