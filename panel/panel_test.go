package panel_test

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
)

func TestMain(m *testing.M) { Seeded(m) }

func ExampleLookup() {
	p, err := panel.Lookup("SSD1815")
	if err != nil {
		panic(err)
	}
	// Our glass is narrower than the chip, and the firmware sets segment remap.
	p.Wiring.Size, p.Registers.SegRemap = image.Pt(112, 64), true
	m, err := p.Map()
	fmt.Println(m.Window(m.Visible(), pack.Pages), err)

	p.Wiring.FirstSEG = 30
	fmt.Println(p.Check())
	// Output:
	// (20,0)-(132,64) <nil>
	// SSD1815: 112 columns from SEG30 do not fit the controller's 132
}

func wire(s panel.Sequence, kinds ...panel.Kind) string {
	var parts []string
	for _, step := range s {
		for _, kind := range kinds {
			if step.Kind == kind {
				parts = append(parts, map[panel.Kind]string{panel.Data: "d:"}[kind]+fmt.Sprintf("% X", step.Bytes))
			}
		}
	}
	return strings.Join(parts, " ")
}

func TestInitCarriesTheSettings(t *testing.T) {
	for _, c := range []struct {
		name  string
		drive panel.Drive
		want  []string
	}{
		{"ssd1815", panel.Drive{Contrast: 9, Ratio: 2, Bias: 5}, []string{"81 09", "A9 61 A3", "22 2C 2E 2F"}},
		{"ssd1815", panel.Drive{Bias: 4}, []string{"81 00", "AB"}},
		{"ssd1851", panel.Drive{Bias: 10, Booster: 6}, []string{
			"AB 48 50 44 00 56 67", "8A 33 8B 33 8C 66 8D 66 8E 99 8F 99",
		}},
		{"dogm128", panel.Drive{}, []string{"A1 C0", "A2 F8 00"}},
		{"ssd1306-128x32", panel.Drive{}, []string{"A1 C8", "A8 1F", "DA 02", "8D 14"}},
		{"ssd1803", panel.Drive{Bias: 7}, []string{"3C 09", "17"}},
		{"dogm204", panel.Drive{}, []string{"3A 09 06 1E", "39 1B 6E", "5F 72"}},
	} {
		p := Must(panel.Lookup(c.name))
		p.Drive = c.drive
		got := wire(Must(Must(panel.NewUpdater(p, panel.Overhead{})).Update(nil)), panel.Command)
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: %s lacks %s", c.name, got, want)
			}
		}
	}
}

func TestImpossiblePanels(t *testing.T) {
	for _, c := range []struct {
		name, want string
		edit       func(p *panel.Panel)
	}{
		{"ssd1850", "bias 10", func(p *panel.Panel) { p.Drive.Bias = 10 }},
		{"ssd1815", "no command sets its booster", func(p *panel.Panel) { p.Drive.Booster = 4 }},
		{"ssd1850", "outside 16 to 64", func(p *panel.Panel) { p.Registers.Mux = 8 }},
		{"st7565", "no multiplex", func(p *panel.Panel) { p.Registers.Mux = 32 }},
		{"ssd1815", "no character ROM", func(p *panel.Panel) { p.Text.ROM = "m2" }},
		{"ssd1803", "shows 16x4", func(p *panel.Panel) { p.Text.SixDots = true }},
		{"ssd1803", "line mode 3", func(p *panel.Panel) { p.Text.Lines = 3 }},
		{"ssd1803", "upside down", func(p *panel.Panel) { *p = p.Turned() }},
		{"ssd1803", "no remap", func(p *panel.Panel) { p.Registers.StartLine = 1 }},
		{"ssd1803", "unknown controller", func(p *panel.Panel) { *p = panel.Panel{} }},
	} {
		p := Must(panel.Lookup(c.name))
		c.edit(&p)
		WantError(t, p.Check(), c.want)
	}
}

func TestGray(t *testing.T) {
	g := Must(panel.NearestGray([4]float64{0, 5.0 / 9, 7.0 / 9, 1}))
	if got := fmt.Sprintf("% X", g.Commands()); got != "94 88 00 89 00 8A 55 8B 55 8C 77 8D 77 8E 99 8F 99" {
		t.Error(got)
	}
	if g := Must(panel.NearestGray([4]float64{0, 0.25, 0.5, 1})); g.Depth != 12 || g.Pulses[1]%g.Frames != 0 {
		t.Errorf("%+v flickers more than it must", g)
	}
	for _, duties := range [][4]float64{{0, 0.6, 0.5, 1}, {0, 0, 0, 2}, {math.NaN()}} {
		_, err := panel.NearestGray(duties)
		WantError(t, err, "must rise")
	}
	p := panel.Panel{Controller: panel.SSD1850, Shades: []panel.Shade{{0, 240}, {0.5, 100}, {1, 20}}}
	got := fmt.Sprint(p.Palette(Must(panel.NearestGray([4]float64{0, 0.25, 0.75, 1}))))
	if got != "[{240} {170} {60} {20}]" {
		t.Error(got)
	}
}

func TestOnlyChangedCellsAndGlyphRowsAreSent(t *testing.T) {
	u := Must(panel.NewUpdater(Must(panel.Lookup("ssd1803")), panel.Overhead{}))
	s := u.Blank()
	s.Screen.Codes[0] = 9
	Must(u.Update(s))
	step := func(want string) {
		t.Helper()
		if got := wire(Must(u.Update(s)), panel.Command, panel.Data); got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
	step("")
	copy(s.Screen.Codes[39:], "12")
	step("B3 d:31 d:32")
	s.Screen.CGRAM[1][2], s.Screen.CGRAM[5][0] = 0x1f, 0x1f
	step("80 d:20 4A d:1F 80 d:09")
}
