package panel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
)

func ExamplePanel_WithDrive() {
	p, err := panel.Lookup("dogm128")
	if err != nil {
		panic(err)
	}
	fmt.Printf("%+v\n", p.WithDrive(panel.Drive{Contrast: 40}).Drive)
	// Output: {Contrast:40 Ratio:7 Bias:9 Booster:4}
}

func TestWithDriveKeepsWhatItDoesNotName(t *testing.T) {
	ssd1815 := Must(panel.Lookup("ssd1815"))
	bare := panel.Panel{Controller: panel.SSD1815, Wiring: ssd1815.Wiring}
	for _, c := range []struct {
		panel           panel.Panel
		drive           panel.Drive
		contrast, ratio string // their commands
	}{
		{ssd1815, panel.Drive{Contrast: 40}, "81 28", "24 2C"},
		{bare, panel.Drive{Contrast: 40}, "81 28", "24 2C"},
		{ssd1815, panel.Drive{Ratio: 6}, "81 20", "26 2C"},
		{Must(panel.Lookup("sansa-m200")), panel.Drive{Bias: 7}, "81 1F", "25 2C"},
		{Must(panel.Lookup("dogs104")), panel.Drive{Contrast: 0x11}, "5D 71", "1B 6E"},
	} {
		u := Must(panel.NewUpdater(c.panel.WithDrive(c.drive), panel.Overhead{}))
		got := wire(Must(u.Update(nil)), panel.Command)
		if !strings.Contains(got, c.contrast) || !strings.Contains(got, c.ratio) {
			t.Errorf("%s with %+v: %s lacks %s or %s", c.panel.Name, c.drive, got, c.contrast, c.ratio)
		}
	}
}

func TestReleasedPanelsKeepTheirOrder(t *testing.T) {
	released := strings.Fields(`ssd1815 ssd1850 ssd1851 ssd1803 archos-recorder sansa-m200 st7565 dogm128
		ssd1306 ssd1306-128x32 sh1106 ssd1803a dogm204 dogs164 dogs104`)
	var got []string
	for _, p := range panel.All() {
		if slices.Contains(released, p.Name) {
			got = append(got, p.Name)
		}
	}
	if !slices.Equal(got, released) {
		t.Errorf("the order is %v", got)
	}
}

func TestEachDeclarationIsWhole(t *testing.T) {
	seen := map[string]bool{}
	for _, p := range panel.All() {
		NoError(t, p.Check())
		if seen[p.Name] {
			t.Errorf("two panels are called %s", p.Name)
		}
		seen[p.Name] = true
		for _, name := range append(p.Aliases, p.Name) {
			if other := Must(panel.Lookup(name)); other.Name != p.Name {
				t.Errorf("%s is a name of %s and of %s", name, p.Name, other.Name)
			}
		}
		if len(p.Name) > 16 {
			t.Errorf("%s is wider than its column in the list of panels", p.Name)
		}

		has := p.Controller.Interfaces()
		if (has.FourWire || has.ThreeWire || has.Serial) && has.MaxHz <= has.MinHz {
			t.Errorf("the %s has SPI, but no clock", p.Controller)
		}
		if (has.Parallel6800 || has.Parallel8080) && has.Cycle <= 0 {
			t.Errorf("the %s has a parallel bus, but no cycle time", p.Controller)
		}
	}
}

func TestZeroValuesExplainThemselves(t *testing.T) {
	var u panel.Updater
	u.Forget()
	_, err := u.Update(u.Blank())
	WantError(t, err, "panel.NewUpdater")

	var p panel.Panel
	WantError(t, p.Check(), "unknown controller")
	_, err = p.NewRAM(panel.Gray{})
	WantError(t, err, "no graphic RAM")
	_, err = p.IconLine([]int{0})
	WantError(t, err, "no RAM")
	_, err = p.RowAddresses()
	WantError(t, err, "no character cells")
}

func TestEachFaultOfAStateHasItsMessage(t *testing.T) {
	for _, c := range []struct {
		name, want string
		edit       func(s *panel.State)
	}{
		{"ssd1815", "is nil", func(s *panel.State) { s.RAM = nil }},
		{"ssd1815", "its bounds are", func(s *panel.State) { s.RAM.Rect = s.RAM.Rect.Add(s.RAM.Rect.Max) }},
		{"ssd1815", `its layout is "columns"`, func(s *panel.State) { s.RAM.Layout = "columns" }},
		{"ssd1850", "it has 2 levels", func(s *panel.State) {
			s.RAM = Must(Must(panel.Lookup("ssd1306")).NewRAM(panel.Gray{}))
		}},
		{"ssd1306", "no icon line", func(s *panel.State) { s.Icons = make([]byte, 128) }},
		{"ssd1815", "icon page", func(s *panel.State) { s.Icons = make([]byte, 128) }},
		{"ssd1815", "start line 64", func(s *panel.State) { s.StartLine = 64 }},
		{"ssd1850", "5 frames", func(s *panel.State) { s.Gray = panel.Gray{Frames: 5, Depth: 9} }},
		{"ssd1803", "has 20x4 cells", func(s *panel.State) { s.Screen.Columns, s.Screen.Rows = 40, 2 }},
		{"ssd1803", "cell width", func(s *panel.State) { s.Screen.SixDots = true }},
		{"ssd1803", "has ROM m1", func(s *panel.State) { s.Screen.ROM = "m2" }},
		{"ssd1803", "the cursor", func(s *panel.State) { s.Cursor.Cell.Y = 4 }},
		{"ssd1803", "49 dots", func(s *panel.State) { s.Scroll.Dots = 49 }},
	} {
		u := Must(panel.NewUpdater(Must(panel.Lookup(c.name)), panel.Overhead{}))
		s := u.Blank()
		c.edit(s)
		_, err := u.Update(s)
		WantError(t, err, c.want)
	}
}

func TestEveryModuleDrivesAllOfItsGlassEitherWayUp(t *testing.T) {
	for _, p := range panel.All() {
		if p.Controller.IsCharacter() {
			continue
		}
		for _, view := range []panel.Panel{p, p.Turned()} {
			m, err := view.Map()
			if err != nil || m.Visible().Size() != p.Wiring.Size {
				t.Errorf("%s with %+v: %v", p.Name, view.Registers, err)
			}
		}
		if back := p.Turned().Turned(); back.Registers != p.Registers {
			t.Errorf("%s, turned twice, has %+v", p.Name, back.Registers)
		}
	}
}
