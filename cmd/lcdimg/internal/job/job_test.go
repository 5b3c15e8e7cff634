package job

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// given reads "size=8x8 invert" as settings.
func given(line string) Values {
	values := Values{}
	for word := range strings.FieldsSeq(line) {
		name, value, hasValue := strings.Cut(word, "=")
		if !hasValue {
			value = "true"
		}
		values[name] = append(values[name], value)
	}
	return values
}

func memory(files map[string]string) fstest.MapFS {
	m := fstest.MapFS{}
	for name, content := range files {
		m[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return m
}

func TestJobsRunInMemory(t *testing.T) {
	tiny := string(Must(os.ReadFile(Repo("testdata/tiny.bdf"))))
	t.Chdir(t.TempDir())
	files := memory(map[string]string{
		"art/2.pbm": "P1 2 2 1 0 1 1", "art/10.pbm": "P1 2 2 0 1 0 0", "tiny.bdf": tiny, "words.txt": "ij",
	})
	do := func(kind Kind, settings string, sources ...string) []byte {
		t.Helper()
		j := Must(New(Must(Request{Kind: kind, Sources: sources, Given: given(settings), Files: files}.Expanded())))
		var made []Made
		if kind == Decode {
			made = Must(j.Decode())
		} else {
			made = append(made, Must(j.Make(new(Fonts))))
		}
		out := Must(Render(made)).Outputs[0]
		files[out.Path] = &fstest.MapFile{Data: out.Data}
		return out.Data
	}
	// In pages, each byte is a column with its top dot in bit 0.
	frames := []byte{0b11, 0b10, 0b00, 0b01}
	if got := do(Image, "output=a.bin", "art/*.pbm"); !bytes.Equal(got, frames) {
		t.Errorf("the frames are % X", got)
	}
	do(Image, "output=a.h", "art/*.pbm")
	if got := do(Decode, "output=b.bin", "a.h"); !bytes.Equal(got, frames) {
		t.Errorf("decoded, they are % X", got)
	}
	do(Font, "font=*.bdf chars-from=words.txt output=copy.bdf")
	first := do(Text, "font=tiny.bdf file=words.txt output=a.bin")
	if second := do(Text, "font=copy.bdf output=b.bin", "ij"); len(first) != 3 || !bytes.Equal(first, second) {
		t.Errorf("the text is % X, and in the font's copy % X", first, second)
	}
	do(Text, "panel=ssd1803 size=2x1 file=words.txt output=a.trace")
	request := Request{Sources: []string{"a.trace"}, Given: given("expect=words.txt output=a.txt"), Files: files}
	played := Must(Play(request, io.Discard))
	if got := string(played.Outputs[0].Data); played.Mismatch != nil || got != "ij\n" {
		t.Errorf("the glass shows %q: %v", got, played.Mismatch)
	}
	if written := Must(os.ReadDir(".")); len(written) > 0 {
		t.Errorf("%s is on the disk", written[0].Name())
	}
}

func TestDeclarationsAreWhole(t *testing.T) {
	for _, s := range Settings {
		if first, _ := Lookup(s.Name); first != s {
			t.Errorf("%s is declared twice", s.Name)
		}
		if s.Help == "" || s.Commands == 0 || s.store == nil {
			t.Errorf("%s lacks its help, its commands or its store", s.Name)
		}
		if s.Main&^s.Commands != 0 {
			t.Errorf("%s is a main flag of a command that does not have it", s.Name)
		}
		if (s.Arg == "") != (s.Type == Switch) {
			t.Errorf("%s: all but a switch have an argument", s.Name)
		}
		if s.Type == Choice && s.Default != "" && !slices.Contains(s.Choices(), s.Default) {
			t.Errorf("%s: the default is not among the choices", s.Name)
		}
	}
}

func TestADefaultIsTheSameAsNoValue(t *testing.T) {
	files := memory(map[string]string{"a.pgm": "P2 4 2 9 0 1 2 3 4 5 7 9"})
	bytesOf := func(kind Kind, settings string) string {
		r := Request{Kind: kind, Sources: []string{"a.pgm"}, Given: given(settings + " output=a.bin"), Files: files}
		return string(Must(Render([]Made{Must(Must(New(r)).Make(new(Fonts)))})).Outputs[0].Data)
	}
	for _, s := range Settings {
		if s.Default == "" || s.Commands&drawn == 0 {
			continue
		}
		kind, target := Image, "panel=ssd1850 size=3x3"
		if s.Commands&Image == 0 {
			kind, target = Text, "panel=ssd1850"
		}
		if s.For == CharacterPanel {
			target = "panel=ssd1803"
		}
		if bytesOf(kind, target) != bytesOf(kind, target+" "+s.Name+"="+s.Default) {
			t.Errorf("%s %s is not the default", s.Name, s.Default)
		}
	}
}

func TestTheCommentKeepsItsOrder(t *testing.T) {
	settings := given("init gamma=2 name=n mux=32 invert=false panel=ssd1815 font=d/a.ttf font=b.ttf over=d/c.png")
	j := Must(New(Request{Kind: Text, Sources: []string{"a b", "2", "3", "4", "5"}, Given: settings}))
	const want = `lcdimg text "a b" 2 3 4 ... --panel ssd1815 --invert=false --mux 32 --gamma 2` +
		" --font a.ttf --font b.ttf --over c.png --init"
	if got := j.commandLine(); got != want {
		t.Errorf("%s\nwant\n%s", got, want)
	}
}

func TestSettingsWithNoEffect(t *testing.T) {
	// Going on without these would give another result than the one asked for. The rest get a note.
	refused := []string{"rotate=180", "glass=16x2", "lcd-contrast=0"}
	for _, c := range []struct {
		kind           Kind
		idle, with, is string
	}{
		{Text, "gamma=2", "", "--over"},
		{Text, "dither=bayer", "", "--over"},
		{Text, "rotate=180", "panel=ssd1803", "--view"},
		{Text, "overflow=clip", "", "--size"},
		{Text, "encoding=cp1252", "", "text files"},
		{Text, "glass=16x2", "panel=ssd1803 size=8x1", "--size"},
		{Image, "strength=0.5", "", "the method here is auto"},
		{Image, "strength=0.5", "threshold=9", "the method here is none"},
		{Image, "no-serpentine", "dither=bayer", "error diffusion"},
		{Image, "tone=linear", "dither=otsu", "otsu"},
		{Image, "fit=cover", "", "--size"},
		{Image, "filter=box", "size=8x8 fit=none", "--fit none"},
		{Image, "grid-gap=1", "", "--grid"},
		{Image, "delay=40", "frame=0", "one frame"},
		{Image, "package=art", "", ".go"},
		{Image, "preview-scale=2", "", "--preview"},
		{Image, "format=gfx", "output=a.png", ".h"},
		{Image, "lcd-contrast=9", "panel=ssd1815", "--init"},
		{Image, "lcd-contrast=0", "panel=ssd1306 init", "the lowest is 1"},
		{Image, "compress", "output=a.xbm", "compressed"},
		{Font, "kerning", "output=a.bdf", "kerning"},
		{Font, "replacement=?", "skip-missing", "--skip-missing"},
	} {
		name, _, _ := strings.Cut(c.idle, "=")
		both := c.idle + " " + c.with
		if !strings.Contains(both, "output") {
			both, c.with = both+" output=a.h", c.with+" output=a.h"
		}
		r := Request{Kind: c.kind, Sources: []string{"a"}, Given: given(both)}
		j, err := New(r)
		if isRefused := slices.Contains(refused, c.idle); isRefused != (err != nil) {
			t.Fatalf("%s: the error is %v", both, err)
		}
		if err == nil {
			err = j.Notes[0]
		}
		WantError(t, err, "--"+name+": no effect", c.is)

		r.InManifest = true
		if notes := Must(New(r)).Notes; len(notes) != 1 || notes[0].Error() != err.Error() {
			t.Errorf("as a manifest's own key, %s gets the notes %q", both, notes)
		}
		r.Given, r.Defaults = given(c.with), given(c.idle)
		if notes := Must(New(r)).Notes; len(notes) != 0 {
			t.Errorf("as a default, %s gets the notes %q", c.idle, notes)
		}
	}
}

// The lists of methods in the declarations must follow the library.
func TestAMethodTakesASettingExactlyIfItUsesIt(t *testing.T) {
	ramp := "P2 32 16 511"
	for i := range 512 {
		ramp += fmt.Sprint(" ", i*37%400+50)
	}
	files := memory(map[string]string{"a.pgm": ramp})
	dots := func(settings string) (pix string, hasNote bool) {
		values := given(settings + " output=a.h")
		j := Must(New(Request{Kind: Image, Sources: []string{"a.pgm"}, Given: values, Files: files, InManifest: true}))
		return string(Must(j.Make(nil)).Frames[0].Picture.Pix), len(j.Notes) > 0
	}
	method, _ := Lookup("dither")
	for _, name := range method.Choices() {
		plain, _ := dots("dither=" + name)
		for _, setting := range []string{"strength=0.3", "no-serpentine", "tone=linear"} {
			if got, hasNote := dots("dither=" + name + " " + setting); hasNote != (got == plain) {
				t.Errorf("%s with %s: changed is %v, noted is %v", name, setting, got != plain, hasNote)
			}
		}
	}
}

func TestAnAssetsOwnSettingOverrulesARivalDefault(t *testing.T) {
	r := Request{Kind: Image, Sources: []string{"a"}, Given: given("content=logo")}
	r.Defaults = given("dither=bayer enhance=1 invert")
	if j := Must(New(r)); j.Has("dither") || j.Has("enhance") || !j.Options.Invert {
		t.Errorf("the logo has %v", j.Values)
	}
	r.Given, r.Defaults = r.Defaults, r.Given
	if j := Must(New(r)); j.Has("content") {
		t.Errorf("the dithered picture has %v", j.Values)
	}
	r.Given, r.Defaults = given("content=logo dither=bayer"), nil
	_, err := New(r)
	if _, isMisuse := errors.AsType[*SettingError](err); !isMisuse {
		t.Errorf("given together: %v", err)
	}
}

func TestFlashIsThatOfTheLargestFormatWritten(t *testing.T) {
	files := memory(map[string]string{"a.pbm": "P1 3 1 1 0 1"})
	// Two frames of three columns; source code adds two delays of two bytes, and XBM has a byte for each row.
	for settings, want := range map[string]int{
		"output=a.bin": 6, "output=a.h": 10, "output=a.xbm": 2, "output=a.gif": 0,
		"output=a.xbm output=a.h output=a.bin": 10,
	} {
		j := Must(New(Request{Kind: Image, Sources: []string{"a.pbm", "a.pbm"}, Given: given(settings), Files: files}))
		if got := Must(Render([]Made{Must(j.Make(nil))})).Flash[0]; got != want {
			t.Errorf("%s: %d bytes, want %d", settings, got, want)
		}
	}
}
