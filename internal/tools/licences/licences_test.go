package licences

import (
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestOnlyLinkedModulesAreListed(t *testing.T) {
	const worker = "github.com/lcdimg/lcdimg/cmd/lcdimg/internal/studio/worker"
	terms := string(Must(Of(worker, []string{"GOOS=js", "GOARCH=wasm"})))
	for _, want := range []string{"======== Go ", "The FreeType Project LICENSE", "Bigelow & Holmes"} {
		if !strings.Contains(terms, want) {
			t.Errorf("the terms lack %q", want)
		}
	}
	if strings.Contains(terms, "pgregory.net/rapid") {
		t.Error("the terms name a module that only tests use")
	}
}
