// Package panel says what each controller and glass is, and makes the commands
// that set it up and update it. It sends nothing itself.
//
// Get a [Panel] from [Lookup] and change what differs on your glass. An
// [Updater] then turns each wanted [State] into the shortest [Sequence].
package panel

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/pack"
)

// Panel is a controller with its glass and settings.
type Panel struct {
	Name, Description string
	Controller        Controller
	// Wiring counts dots on a graphic panel and cells on a character panel.
	Wiring pack.Wiring
	// Drive sets the voltages. If all of it is zero, the controller's defaults apply.
	Drive Drive

	// Registers move the picture of a graphic panel. A character panel's follow
	// from its wiring.
	Registers pack.Registers
	// Interleaved says that an OLED's rows alternate between the chip's two sides,
	// as on most with 64 rows. If every other row is missing, change it.
	Interleaved bool
	// Shades, if set, is how this glass really looks, by rising duty.
	Shades []Shade

	// Text applies to character panels only.
	Text Text
}

// Drive holds the settings that decide how dark the dots are.
type Drive struct {
	// Contrast is 0 to 63, or 0 to 255 on an OLED.
	Contrast int
	// Ratio is the regulator's resistor ratio, 0 to 7.
	Ratio int
	// Bias is n for a bias of 1/n. Zero means the controller's default.
	Bias int
	// Booster is the voltage multiplier, where a command sets it. Zero means the
	// controller's default.
	Booster int
}

// Text holds the settings of a character panel.
type Text struct {
	ROM cgromfont.ROM
	// Lines is the line mode that the glass was made for. Zero means the lowest
	// that has enough rows.
	Lines int
	// SixDots selects cells 6 dots wide.
	SixDots bool
	// IELow says that the SSD1803's IE pin is low, which selects instruction set 2.
	IELow bool
	// FourBit makes the commands keep the chip in 4-bit mode.
	FourBit bool
}

// All returns the known panels.
func All() []Panel {
	size := func(w, h int) pack.Wiring { return pack.Wiring{Size: image.Pt(w, h)} }
	// turned is glass that is upright with both remaps on.
	turned := func(w, h, seg int) pack.Wiring {
		return pack.Wiring{Size: image.Pt(w, h), FirstSEG: seg, MirrorX: true, MirrorY: true}
	}
	mirrored := func(w, h, seg int) pack.Wiring {
		return pack.Wiring{Size: image.Pt(w, h), FirstSEG: seg, MirrorX: true}
	}
	both := pack.Registers{SegRemap: true, COMRemap: true}
	all := []Panel{
		{Name: "ssd1815", Description: "the whole chip", Controller: SSD1815, Wiring: size(132, 64)},
		{Name: "ssd1850", Description: "the whole chip", Controller: SSD1850, Wiring: size(128, 64)},
		{Name: "ssd1851", Description: "the whole chip", Controller: SSD1851, Wiring: size(128, 80)},
		{Name: "ssd1803", Description: "the whole chip", Controller: SSD1803, Wiring: size(20, 4)},
		{Name: "archos-recorder", Description: "Archos Recorder", Controller: SSD1815, Wiring: turned(112, 64, 20), Registers: both, Drive: Drive{Contrast: 0x31, Ratio: 4}},
		{Name: "sansa-m200", Description: "Sansa m200", Controller: SSD1815, Wiring: size(128, 64), Drive: Drive{Contrast: 0x1f, Ratio: 5}},
		{Name: "st7565", Description: "the whole chip, or an SED1565", Controller: ST7565, Wiring: size(132, 64)},
		{Name: "dogm128", Description: "EA DOGM128", Controller: ST7565, Wiring: mirrored(128, 64, 4), Registers: pack.Registers{SegRemap: true}, Drive: Drive{Contrast: 0x18, Ratio: 7}},
		{Name: "ssd1306", Description: "the common OLED module", Controller: SSD1306, Wiring: turned(128, 64, 0), Registers: both, Interleaved: true},
		{Name: "ssd1306-128x32", Description: "the common narrow OLED module", Controller: SSD1306, Wiring: turned(128, 32, 0), Registers: pack.Registers{SegRemap: true, COMRemap: true, Mux: 32}},
		{Name: "sh1106", Description: "the common 1.3-inch OLED module", Controller: SH1106, Wiring: turned(128, 64, 2), Registers: both, Interleaved: true},
		{Name: "ssd1803a", Description: "wired like the EA DOGM204", Controller: SSD1803A, Wiring: mirrored(20, 4, 0)},
		{Name: "dogm204", Description: "EA DOGM204", Controller: SSD1803A, Wiring: mirrored(20, 4, 0), Drive: Drive{Contrast: 0x32, Ratio: 6}},
		// Its drivers send 6C 56 6B. The last is a second follower command, which leaves these values.
		{Name: "dogs164", Description: "EA DOGS164", Controller: SSD1803A, Wiring: mirrored(16, 4, 4), Drive: Drive{Contrast: 0x20, Ratio: 3}},
		{Name: "dogs104", Description: "EA DOGS104", Controller: SSD1803A, Wiring: mirrored(10, 4, 10), Drive: Drive{Contrast: 0x2a, Ratio: 6}},
	}
	for i := range all {
		all[i] = all[i].filled()
	}
	return all
}

// Lookup returns a known panel by its name, in either case.
func Lookup(name string) (Panel, error) {
	all := All()
	known := make([]string, len(all))
	for i, p := range all {
		known[i] = p.Name
	}
	name, err := names.Match("panel", name, known)
	if err != nil {
		return Panel{}, err
	}
	return all[slices.Index(known, name)], nil
}

// filled returns p with the default drive in place of zeros.
func (p Panel) filled() Panel {
	usual := p.Controller.chip().drive
	p.Drive = cmp.Or(p.Drive, usual)
	p.Drive.Bias, p.Drive.Booster = cmp.Or(p.Drive.Bias, usual.Bias), cmp.Or(p.Drive.Booster, usual.Booster)
	return p
}

// Turned returns the panel as seen from its other side, turned by 180°, with the
// remaps that keep the picture upright. EA calls this the top view.
func (p Panel) Turned() Panel {
	p.Wiring.MirrorX, p.Wiring.MirrorY = !p.Wiring.MirrorX, !p.Wiring.MirrorY
	if !p.Controller.IsCharacter() {
		p.Registers.SegRemap, p.Registers.COMRemap = !p.Registers.SegRemap, !p.Registers.COMRemap
	}
	return p
}

// Check reports why the combination is impossible, if it is.
func (p Panel) Check() error {
	c := p.Controller.chip()
	if c.name == "" {
		return fmt.Errorf("unknown controller %q", p.Controller)
	}
	var err error
	switch {
	case c.text != nil && (p.Registers != pack.Registers{} || p.Interleaved || p.Shades != nil):
		err = errors.New("a character display has no remap, start line, offset, multiplex ratio or shades to set")
	case c.text != nil:
		_, err = p.cells()
	case p.Text != Text{}:
		err = errors.New("a graphic display has no character ROM, line mode, cell width, IE pin or 4-bit mode")
	case p.Interleaved && !c.emits:
		err = errors.New("it cannot drive interleaved rows")
	default:
		_, err = p.Map()
	}
	if err = cmp.Or(err, c.checkDrive(p.filled().Drive), checkShades(p.Shades)); err != nil {
		return fmt.Errorf("%s: %w", c.name, err)
	}
	return nil
}

// Map returns where the dots of a graphic panel lie in RAM.
func (p Panel) Map() (*pack.Map, error) {
	if p.Controller.IsCharacter() {
		return nil, errors.New("a character display has no graphic RAM")
	}
	return pack.NewMap(p.Controller.RAM(), p.Wiring, p.Registers)
}

// Palette returns the shade of each level of the controller's RAM. The gray
// settings count only where it has four levels.
func (p Panel) Palette(g Gray) color.Palette {
	if p.Controller.RAM().Levels < 4 {
		return color.Palette{p.Shade(0), p.Shade(1)}
	}
	palette := make(color.Palette, 4)
	for level, duty := range g.Duties() {
		palette[level] = p.Shade(duty)
	}
	return palette
}

// NewRAM returns a blank image of all of a graphic controller's RAM, without the icon line.
func (p Panel) NewRAM(g Gray) (*pack.Buffer, error) {
	ram := p.Controller.RAM()
	return pack.New(image.Rect(0, 0, ram.Columns, ram.Lines), pack.Pages, p.Palette(g))
}

// IconLine returns the icon page of a graphic controller, with the icons above the
// given columns of the glass switched on.
func (p Panel) IconLine(on []int) ([]byte, error) {
	m, err := p.Map()
	if err != nil {
		return nil, err
	}
	c := p.Controller.chip()
	if !c.icons {
		return nil, fmt.Errorf("the %s has no icon line", c.name)
	}
	planes := c.ram.Levels / 2
	page := make([]byte, c.ram.Columns*planes)
	for _, x := range on {
		at, ok := m.Locate(image.Pt(x, m.Visible().Min.Y))
		if !ok {
			return nil, fmt.Errorf("icon %d is outside 0 to %d", x, p.Wiring.Size.X-1)
		}
		page[at.X*planes], page[at.X*planes+planes-1] = 1, 1
	}
	return page, nil
}

// NewScreen returns a blank screen for a character panel.
func (p Panel) NewScreen() (*cgromfont.Screen, error) {
	return cgromfont.NewScreen(cmp.Or(p.Text.ROM, cgromfont.M1), p.Wiring.Size.X, p.Wiring.Size.Y, p.Text.SixDots)
}
