package stackcode_test

import (
	"testing"

	"lectern/internal/langtest"
	"lectern/lang/stackcode"
)

func TestMarkers(t *testing.T) { langtest.Run(t, stackcode.Language) }
