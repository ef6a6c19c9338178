package pcode_test

import (
	"testing"

	"lectern/internal/langtest"
	"lectern/lang/pcode"
)

func TestMarkers(t *testing.T) { langtest.Run(t, pcode.Language) }
