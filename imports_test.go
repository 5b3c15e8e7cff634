package lcdimg_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/testkit"
)

const module = "github.com/lcdimg/lcdimg"

func TestImportRules(t *testing.T) {
	topLevel := strings.Fields("raster dither pack cgromfont charset panel sink cmd examples internal")
	under := func(path string, roots ...string) bool {
		return slices.ContainsFunc(roots, func(root string) bool { return path == root || strings.HasPrefix(path, root+"/") })
	}
	for line := range strings.Lines(Run(t, "", "go", "list", "-f", `{{.ImportPath}}|{{join .Imports " "}}|{{join .Deps " "}}`, "./...")) {
		fields := strings.Split(line, "|")
		name := strings.TrimPrefix(strings.TrimPrefix(fields[0], module), "/")
		if name != "" && !under(name, topLevel...) {
			t.Errorf("%s is a new top-level package", name)
		}
		for path := range strings.FieldsSeq(fields[1]) {
			if under(path, "github.com/golang/freetype", "github.com/go-text") && name != "raster/text" {
				t.Errorf("%s imports the font engine %s", name, path)
			}
			if path == module+"/pack" && name == "sink/emulator" || path == "C" {
				t.Errorf("%s imports %s", name, path)
			}
		}
		for path := range strings.FieldsSeq(fields[2]) {
			foreign := strings.Contains(strings.Split(path, "/")[0], ".") && !under(path, module)
			if slices.Contains([]string{"pack", "panel", "cgromfont", "sink"}, name) && foreign && !under(path, "golang.org/x/image/font", "golang.org/x/image/math") {
				t.Errorf("%s must stay light, but needs %s", name, path)
			}
			if under(path, "periph.io/x/host") && !under(name, "sink/hardware", "cmd", "examples") {
				t.Errorf("%s needs periph's host drivers", name)
			}
			if under(path, "github.com/golang/freetype", "github.com/go-text") && name != "raster/text" && under(name, "raster", "dither", "charset", "sink") {
				t.Errorf("%s needs the font engine %s", name, path)
			}
		}
	}
}
