package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/sink/file"
)

// Both tools read these names as they are, or with an escape that they share.
var sharedNames = []string{"a b.png", "a#b.png", "a$b.png", "a:b.png", "a(1).png", "a[2].png", "grün+@,.png"}

// For these, Ninja must only never miss a change.
var awkwardNames = []string{
	"a;b.png", "a|b.png", "50%.png", "a=b.png", "=.png", "a*b.png", "a?b.png", "a&b's \"<c>\".png", `a\ b.png`,
	"a\tb.png", "a\nb.png", "~root", "a&", "a ", "b[1].png", "c[1]=.png",
}

// buildTool runs Make or Ninja in a folder where "out" depends on one input.
type buildTool struct {
	t    *testing.T
	name string
}

func newBuildTool(t *testing.T, name, input string) buildTool {
	t.Chdir(t.TempDir())
	for _, path := range []string{input, "b1.png", "lcdimg.toml"} { // b1.png is what b[1].png matches as a pattern
		if strings.HasSuffix(path, "/") {
			NoError(t, os.Mkdir(path, 0o755))
		} else {
			WriteFile(t, path, nil)
		}
		NoError(t, os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)))
	}
	rules := Must(depfile("out.d", []file.Output{{Path: "out"}}, []string{"lcdimg.toml", filepath.Clean(input)}))
	WriteFile(t, rules.Path, rules.Data)
	WriteFile(t, "Makefile", []byte("out:\n\t@echo rebuilt; touch out\n-include out.d\n"))
	WriteFile(t, "build.ninja", []byte("rule r\n command = echo rebuilt; touch out\n depfile = out.d\nbuild out: r\n"))
	return buildTool{t, name}
}

func (b buildTool) rebuilds() bool {
	out, err := exec.Command(b.name).CombinedOutput()
	if err != nil {
		b.t.Fatalf("%s: %v\n%s\n%s", b.name, err, out, Must(os.ReadFile("out.d")))
	}
	return strings.Contains(string(out), "rebuilt")
}

func checkDepfile(t *testing.T, tool, input string, mayAlwaysRebuild bool) {
	b := newBuildTool(t, tool, input)
	b.rebuilds()
	if b.rebuilds() && !mayAlwaysRebuild {
		t.Errorf("%s rebuilds although %q has not changed", tool, input)
	}
	NoError(t, os.Chtimes(input, time.Time{}, time.Now().Add(time.Hour)))
	if !b.rebuilds() {
		t.Errorf("%s misses a change of %q", tool, input)
	}
	NoError(t, os.Remove(input))
	b.rebuilds() // it must carry on
}

func TestMakeReadsEveryNameInADepfile(t *testing.T) {
	Need(t, "make")
	for _, name := range append(sharedNames, awkwardNames...) {
		checkDepfile(t, "make", name, false)
	}
	checkDepfile(t, "make", "a(1)", true) // however it is written, this is a member of an archive
	checkDepfile(t, "make", "icons (old)/", false)
}

func TestNinjaMissesNoChangeInADepfile(t *testing.T) {
	Need(t, "ninja")
	for _, name := range sharedNames {
		checkDepfile(t, "ninja", name, false)
	}
	for _, name := range awkwardNames {
		checkDepfile(t, "ninja", name, true)
	}
}

func TestOutputsThatADepfileCannotName(t *testing.T) {
	_, err := depfile("a.d", []file.Output{{Path: "a;b.h"}}, []string{"a.png"})
	WantError(t, err, "a.d", "a;b.h", "rename")
	rules := Must(depfile("a.d", []file.Output{{Path: "50%.h"}}, []string{"a.png"}))
	if len(rules.Warnings) != 1 || !strings.HasPrefix(string(rules.Data), "50%.h: ") {
		t.Errorf("%q, %s", rules.Warnings, rules.Data)
	}
}
