package main

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gobold"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestAManifestThatNamesAnInstalledFont(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux lets a test choose all of the folders")
	}
	dir := t.TempDir()
	t.Chdir(dir)
	for _, variable := range []string{"HOME", "XDG_DATA_HOME", "XDG_DATA_DIRS"} {
		t.Setenv(variable, dir)
	}
	WriteFile(t, "fonts/heavy.ttf", gobold.TTF)
	WriteFile(t, "ui/lcdimg.toml", []byte("version = 1\n[[text]]\ntext = 'a'\nfont = 'Go Bold'\noutput = 'a.h'\n"))
	const build, note = "build ui/lcdimg.toml --depfile deps.d", "depends on this machine"
	if got := outcomeOf(t, build); got.status != 0 || !strings.Contains(got.messages, note) {
		t.Fatal(got.messages)
	}
	if deps := string(Must(os.ReadFile("deps.d"))); !strings.Contains(deps, "fonts/heavy.ttf") {
		t.Errorf("the depfile is %s", deps)
	}

	WriteFile(t, "ui/Go Bold", gobold.TTF) // a file of that name comes first
	if got := outcomeOf(t, build); got.status != 0 || strings.Contains(got.messages, note) {
		t.Error(got.messages)
	}
	if got := outcomeOf(t, "text a --font Go-Blod"); !strings.Contains(got.messages, `did you mean "Go Bold"`) {
		t.Error(got.messages)
	}
}
