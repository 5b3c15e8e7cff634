package command

import (
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestGoGetsTheTargetAndNoCgo(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	if got := Must(Go([]string{"GOARCH=arm64"}, "env", "GOARCH", "CGO_ENABLED")); got != "arm64\n0" {
		t.Errorf("got %q", got)
	}
}
