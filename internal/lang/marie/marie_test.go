package marie_test

import (
	"testing"

	"lectern/internal/lang/langtest"
	"lectern/internal/lang/marie"
)

func TestMarkers(t *testing.T) { langtest.Run(t, marie.Language) }
