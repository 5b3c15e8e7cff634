package text

import (
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestFindFont(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux lets a test choose all of the folders")
	}
	dir := t.TempDir()
	t.Setenv("HOME", dir+"/home")
	t.Setenv("XDG_DATA_HOME", "")
	t.Setenv("XDG_DATA_DIRS", dir)
	testkit.WriteFile(t, dir+"/fonts/a/bold.TTF", gobold.TTF)
	testkit.WriteFile(t, dir+"/fonts/a/broken.ttf", goregular.TTF[:300])
	testkit.WriteFile(t, dir+"/fonts/b/regular.ttf", goregular.TTF)
	testkit.WriteFile(t, dir+"/home/.fonts/own.ttf", gobold.TTF)
	for name, want := range map[string]string{
		"Go": "regular.ttf", "go regular": "regular.ttf", "Go Bold": "own.ttf", "GO-BOLD": "own.ttf",
	} {
		if path, _, err := FindFont(name); filepath.Base(path) != want {
			t.Errorf("%s is %s, %v", name, path, err)
		}
	}
	_, _, err := FindFont("Go Blod")
	testkit.WantError(t, err, `did you mean "Go Bold"`)
	_, _, err = FindFont("Helvetica")
	testkit.WantError(t, err, "give the path")
}

func TestFontFoldersOfOtherSystems(t *testing.T) {
	t.Setenv("HOME", "h")
	t.Setenv("LOCALAPPDATA", "l")
	t.Setenv("WINDIR", "w")
	for system, want := range map[string][]string{
		"windows": {filepath.FromSlash("l/Microsoft/Windows/Fonts"), filepath.FromSlash("w/Fonts")},
		"darwin":  {filepath.FromSlash("h/Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"},
	} {
		if got := fontFolders(system); !slices.Equal(got, want) {
			t.Errorf("%s: %q", system, got)
		}
	}
}
