package postfix_test

import (
	"testing"

	"lectern/internal/lang/langtest"
	"lectern/internal/lang/postfix"
)

func TestMarkers(t *testing.T) { langtest.Run(t, postfix.Language) }
