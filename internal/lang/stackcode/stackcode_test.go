package stackcode_test

import (
	"testing"

	"lectern/internal/lang/langtest"
	"lectern/internal/lang/stackcode"
)

func TestMarkers(t *testing.T) { langtest.Run(t, stackcode.Language) }
