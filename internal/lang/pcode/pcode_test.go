package pcode_test

import (
	"testing"

	"lectern/internal/lang/langtest"
	"lectern/internal/lang/pcode"
)

func TestMarkers(t *testing.T) { langtest.Run(t, pcode.Language) }
