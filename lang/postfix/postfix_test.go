package postfix_test

import (
	"testing"

	"lectern/internal/langtest"
	"lectern/lang/postfix"
)

func TestMarkers(t *testing.T) { langtest.Run(t, postfix.Language) }
