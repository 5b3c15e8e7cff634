package manifest

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	. "github.com/lcdimg/lcdimg/internal/testkit"
)

const sound = `version = 1
[defaults]
output = 'out\a.h'
panel = "SSD1803"
[[text]]
text = """Größe
ditter = 1"""
No_Wrap = true
size = [16, 2]
`

func TestManifestsAsEditorsSaveThem(t *testing.T) {
	dir := t.TempDir()
	for name, data := range Savings(sound) {
		WriteFile(t, dir+"/lcdimg.toml", data)
		m, err := Load(job.Disk{}, dir+"/lcdimg.toml", "")
		NoError(t, err)
		j := m.Jobs[0]
		if got := fmt.Sprint(j.Sources, j.Options.Text.NoWrap, j.Options.Panel.Wiring.Size, j.Word("output")); got != "[Größe\nditter = 1] true (16,2)"+dir+"/out/a.h" {
			t.Errorf("%s: %q", name, got)
		}
	}
	WriteFile(t, dir+"/lcdimg.toml", []byte(strings.Replace(sound, "öß", "\xf6\xdf", 1)))
	_, err := Load(job.Disk{}, dir+"/lcdimg.toml", "")
	WantError(t, err, "line 6", "the Encoding option")
	if got := Must(Load(job.Disk{}, dir+"/lcdimg.toml", "cp1252")).Jobs[0].Sources[0]; !strings.HasPrefix(got, "Größe") {
		t.Error(got)
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	for text, want := range map[string]string{
		sound + "ditter = 2":                     `line 10: unknown key "ditter": did you mean "dither"`,
		sound + "range = 'x'":                    `line 10: the key "range" does not apply in [text]`,
		sound + "px = 9":                         "line 10: px: it is for graphic displays",
		sound + "big = 'yes'":                    "line 10: big takes true or false",
		sound + "[[imgae]]":                      `line 10: unknown key "imgae": did you mean "image"`,
		sound + "\n[[image]]":                    "line 11: an image needs a file",
		sound + "[[image]]\nfile = 'no/*.x'":     "line 11: no file matches",
		sound + "x = ":                           "line 10",
		strings.Replace(sound, "1803", "1", 1):   "line 4: panel: unknown panel",
		strings.Replace(sound, "= 1", "= 2", 1):  "use a newer one",
		sound[12:]:                               "version = 1",
		"version = 1\npanel = 'ssd1815'":         "line 2: the key \"panel\" belongs under [defaults]",
		"version = 1\n\ntext = [{txet = 'a'}]":   "line 3",
		"version = 1\n[[screen]]\ntext = 'a'":    "needs a character panel",
		"version = 1\n[[text]]\ntext = 'a'":      "has no output",
		"version = 1\nbudget = 'lots'\n[[text]]": "line 2: budget",
	} {
		_, err := Parse(job.Disk{}, "m.toml", text)
		WantError(t, err, "m.toml: ", want)
	}
}

func TestStoredManifestsStillOpen(t *testing.T) {
	m := Must(Load(job.Disk{}, Repo("testdata/v1/lcdimg.toml"), ""))
	if o := m.Jobs[0].Options; len(m.Jobs) != 4 || m.Budget != 4096 || o.At.Y != 5 || !o.Panel.Registers.SegRemap || !m.Jobs[1].On("delta") {
		t.Errorf("%+v", m)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sound)
	f.Add(string(Must(os.ReadFile(Repo("testdata/v1/lcdimg.toml")))))
	f.Add("version=1\n[[text]]\ntext='a'\noutput='a.h'\npanel='ssd1850'\npalette='0,1/3,60%,1'\nshades=[255,9,0]\ncrop='1x2+3+4'\nbackground='#abc'\nicons='1-3'\nglass='9x9'")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, "*?") { // a glob could walk the whole disk
			return
		}
		if m, err := Parse(job.Disk{}, "m.toml", text); err == nil {
			for _, j := range m.Jobs {
				NoError(t, j.Options.Check())
			}
		} else if !strings.HasPrefix(err.Error(), "m.toml: ") {
			t.Error(err)
		}
	})
}
