package hardware

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"periph.io/x/conn/v3/gpio"

	"github.com/lcdimg/lcdimg/charset"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/internal/tools/testpanels"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

// TestConformance takes every panel through the same steps on every bus that it
// has. It reads both lists from the declarations, so a new panel needs nothing here.
func TestConformance(t *testing.T) {
	for _, p := range testpanels.Sample() {
		t.Run(p.Name+"/emulator", func(t *testing.T) {
			e := Must(emulator.New(p, &emulator.Options{IconLine: true}))
			conform(t, p, e, func() *emulator.Emulator { return e })
		})
		t.Run(p.Name+"/trace", func(t *testing.T) {
			e := Must(emulator.New(p, &emulator.Options{IconLine: true}))
			var trace bytes.Buffer
			conform(t, p, file.TraceBus(&trace), func() *emulator.Emulator {
				NoError(t, e.Play(&trace, "")) // which empties the buffer
				return e
			})
		})
		for _, w := range wiringsOf(p.Controller) {
			t.Run(p.Name+"/"+w.name, func(t *testing.T) {
				b := newBoard(t, p, &emulator.Options{Framing: w.framing, IconLine: true})
				bus := Must(w.connect(b, p.Controller, b.resetPin()))
				conform(t, p, bus, func() *emulator.Emulator { return b.Emulator })
			})
		}
	}
}

// driver is what both kinds have.
type driver interface {
	sink.Sink
	SetContrast(contrast int) error
	SetReverse(on bool) error
	Sleep() error
	Wake() error
}

// bench is a panel under test.
type bench struct {
	*testing.T
	panel panel.Panel
	// display returns the emulator, once all that was sent has reached it.
	display func() *emulator.Emulator
}

// shows checks the glass, without its icon line, after a call that returned err.
func (b bench) shows(step string, err error, want image.Image) {
	b.Helper()
	b.Log(step)
	NoError(b, err)
	got := image.NewGray(want.Bounds())
	draw.Draw(got, got.Rect, b.display().Image(), image.Point{}, draw.Src)
	Same(b, got, want)
}

// has checks one dot after a call that returned err.
func (b bench) has(step string, err error, dot image.Point, lit bool) {
	b.Helper()
	NoError(b, err)
	want := b.panel.Shade(0).Y
	if lit {
		want = b.panel.Shade(1).Y
	}
	got := Shade(b.display().Image(), dot.X, dot.Y)
	if got != want {
		b.Fatalf("%s: the dot %v is %d, want %d", step, dot, got, want)
	}
}

func conform(t *testing.T, p panel.Panel, bus sink.Bus, display func() *emulator.Emulator) {
	b := bench{T: t, panel: p, display: display}
	d := Must(sink.New(bus, p)).(driver)
	first, second := frame(p, 1), frame(p, 2)
	blank := image.NewPaletted(first.Frames[0].Image().Bounds(), color.Palette{p.Shade(0)})

	b.shows("init", d.Wake(), blank)
	b.conformInReverse(d, blank)

	b.shows("a frame", d.Write(first), first.Frames[0].Image())
	b.shows("the next frame", d.Write(second), second.Frames[0].Image())

	b.shows("sleep", d.Sleep(), blank)
	// Half the default is a contrast that any controller has, even one with no such command.
	b.shows("contrast in sleep", d.SetContrast(p.Drive.Contrast/2), blank)
	b.shows("a frame in sleep", d.Write(first), blank)
	b.shows("wake", d.Wake(), first.Frames[0].Image())

	WantError(t, d.SetContrast(1000), "contrast")
	b.shows("a frame after a refusal", d.Write(second), second.Frames[0].Image())

	if warnings := display().Warnings(); len(warnings) > 0 {
		t.Errorf("warnings: %v", warnings)
	}
}

// conformInReverse starts with a blank display. A chip with no such command must say so, and stay blank.
func (b bench) conformInReverse(d driver, blank image.Image) {
	err := d.SetReverse(true)
	if errors.Is(err, errors.ErrUnsupported) {
		b.shows("a refused reverse", nil, blank)
		return
	}
	dot := image.Pt(3, 3)
	b.has("reverse", err, dot, true)
	b.has("sleep in reverse", d.Sleep(), dot, false)
	b.has("wake in reverse", d.Wake(), dot, true)
	if graphic, isGraphic := d.(*sink.Driver); isGraphic {
		b.conformAsGraphic(graphic, dot)
	}
	NoError(b, d.SetReverse(false))
}

// conformAsGraphic starts with a blank display in reverse.
func (b bench) conformAsGraphic(d *sink.Driver, dot image.Point) {
	b.has("halt", d.Halt(), dot, false)
	b.has("wake after halt", d.Wake(), dot, true)
	WantError(b, d.SetContrast(512), "contrast")

	on := b.panel.Shade(1).Y
	d.SetPixel(int16(dot.X), int16(dot.Y), color.RGBA{R: on, G: on, B: on})
	b.has("halt again", d.Halt(), dot, false)
	b.has("a frame after halt", d.Display(), dot.Add(image.Pt(1, 0)), true)
	b.has("a pixel in reverse", d.Display(), dot, false)

	// The emulator's model says whether the chip has an icon line.
	size := b.display().Image().Bounds().Size()
	iconRow := b.panel.Wiring.Size.Y
	if size == b.panel.Wiring.Size {
		WantError(b, d.SetIcons(5), "no icon line")
		return
	}
	b.has("an icon", d.SetIcons(5), image.Pt(5, iconRow), true)
	b.has("its neighbour", nil, image.Pt(6, iconRow), false)
}

// frame returns noise, or text that needs CGRAM.
func frame(p panel.Panel, seed uint64) *sink.Asset {
	size := p.Wiring.Size
	if p.Controller.IsCharacter() {
		row := fmt.Sprintf("%c%d\n", 'б'+rune(seed), seed)
		o := &charset.Options{ROM: p.Text.ROM, Columns: size.X, Rows: size.Y}
		result := Must(charset.Encode(strings.Repeat(row, size.Y), o))
		return &sink.Asset{Panel: &p, Frames: []sink.Frame{{Screen: result.Screen}}}
	}
	m := RandomLevels(image.Rectangle{Max: size}, p.Palette(panel.Gray{}), seed)
	return &sink.Asset{Panel: &p, Frames: []sink.Frame{{Picture: m, Buffer: Must(pack.Pack(m, ""))}}}
}

// TestConformance believes the declarations, so these are held to the datasheets.
func TestDeclaredBuses(t *testing.T) {
	for c, want := range map[panel.Controller]string{
		panel.SSD1815:  "[4-wire 6800 8080]",
		panel.ST7565:   "[4-wire 6800 8080]",
		panel.SSD1850:  "[4-wire 3-wire 6800 8080]",
		panel.SSD1851:  "[4-wire 3-wire 6800 8080]",
		panel.SSD1306:  "[4-wire i2c 6800 8080]",
		panel.SH1106:   "[4-wire i2c 6800 8080]",
		panel.SSD1309:  "[4-wire i2c 6800 8080]",
		panel.SSD1315:  "[4-wire i2c 6800 8080]",
		panel.SH1107:   "[4-wire i2c 6800 8080]",
		panel.UC1701:   "[4-wire 6800 8080]",
		panel.PCD8544:  "[4-wire]",
		panel.ST7920:   "[serial 6800 4-bit]",
		panel.ST75256:  "[4-wire i2c 6800 8080]",
		panel.SSD1327:  "[4-wire i2c 6800 8080]",
		panel.SSD1322:  "[4-wire 6800 8080]",
		panel.SSD1803:  "[serial 6800 4-bit]",
		panel.SSD1803A: "[serial i2c 6800 4-bit]",
	} {
		var names []string
		for _, w := range wiringsOf(c) {
			names = append(names, w.name)
		}
		if fmt.Sprint(names) != want {
			t.Errorf("the %s has %v, want %s", c, names, want)
		}
	}
}

func TestOtherBusesAreRefused(t *testing.T) {
	for _, p := range testpanels.Sample() {
		has := p.Controller.Interfaces()
		for _, w := range wirings {
			// Both are SPI with no D/C pin, so the one is taken for the other.
			hasTwin := w.name == "3-wire" && has.Serial || w.name == "serial" && has.ThreeWire
			if w.isIn(has) || hasTwin {
				continue
			}
			_, err := w.connect(newBoard(t, p, nil), p.Controller, nil)
			WantError(t, err, string(p.Controller))
		}
	}
}

func TestOneMoreFrameRepairsAFailureAnywhere(t *testing.T) {
	tried := map[panel.Controller]bool{}
	for _, p := range testpanels.Sample() {
		if tried[p.Controller] {
			continue
		}
		tried[p.Controller] = true
		// Small glass keeps the places to fail few. Nine rows of dots span two pages.
		p.Wiring.Size = image.Pt(3, min(p.Wiring.Size.Y, 9))
		for _, w := range wiringsOf(p.Controller) {
			t.Run(p.Name+"/"+w.name, func(t *testing.T) {
				if initsSlowly(p, w) {
					Slow(t)
				}
				for _, withReset := range []bool{true, false} {
					failAnywhere(t, p, w, withReset, false)
					// Clearing a graphic RAM pin by pin takes too long to fail at each edge of it.
					isGraphicNibbles := w.name == "4-bit" && !p.Controller.IsCharacter()
					if w.name != "6800" && w.name != "8080" && !isGraphicNibbles {
						failAnywhere(t, p, w, withReset, true)
					}
				}
			})
		}
	}
}

// initsSlowly reports whether clearing RAM, which each failure needs anew, takes very many operations.
func initsSlowly(p panel.Panel, w wiring) bool {
	if p.Controller.IsCharacter() {
		return false
	}
	ram := p.Controller.RAM()
	isBytewise := w.name == "6800" || w.name == "8080" || w.name == "serial" || w.name == "4-bit"
	isLarge := p.Layout().Len(image.Pt(ram.Columns, ram.Lines), ram.Levels) > 4096
	return isLarge || isBytewise && p.Controller != panel.SSD1815
}

// failAnywhere breaks a write at each of its operations in turn: the first write
// of all, with the init, or else a later one.
func failAnywhere(t *testing.T, p panel.Panel, w wiring, withReset, inInit bool) {
	connect := func() (*board, sink.Sink) {
		b := newBoard(t, p, &emulator.Options{Framing: w.framing})
		var reset gpio.PinOut
		if withReset {
			reset = b.resetPin()
		}
		return b, Must(sink.New(Must(w.connect(b, p.Controller, reset)), p))
	}
	first, second, third := frame(p, 1), frame(p, 2), frame(p, 3)
	want := Art(third.Frames[0].Image())
	b, s := connect()
	for position := 1; ; position++ {
		if inInit {
			b, s = connect()
		} else {
			NoError(t, s.Write(first))
		}
		b.failIn = position
		if s.Write(second) == nil {
			return // it has fewer operations than that
		}
		NoError(t, s.Write(third))
		got, warnings := Art(b.Image()), fmt.Sprint(b.Warnings())
		if got != want || strings.Contains(warnings, "OTP") {
			t.Fatalf("reset pin %v, in the init %v, failure at %d: %s\n%s", withReset, inInit, position, warnings, got)
		}
	}
}
