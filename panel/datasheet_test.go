package panel_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/internal/tools/testpanels"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

// startAndSleep returns the trace of a panel's init, then of its sleep and waking.
func startAndSleep(t *testing.T, p panel.Panel) string {
	var trace bytes.Buffer
	u := Must(panel.NewUpdater(p, panel.Overhead{}))
	state := u.Blank()
	for _, asleep := range []bool{false, true, false} {
		state.Asleep = asleep
		NoError(t, sink.Send(file.TraceBus(&trace), Must(u.Update(state))))
	}
	return strings.ReplaceAll(trace.String(), "\n", ";")
}

func TestSequencesFollowTheDatasheets(t *testing.T) {
	for name, parts := range map[string][]string{
		// 39, 43 and 1530 µs at 270 kHz are 43.9, 48.4 and 1721.3 at 240.
		"ssd1803":  {"C 06;W 44;", "D 00;W 49;", "C 01;W 1722;"},
		"ssd1803a": {"C 08;W 44;C 3A;W 44;C 03;", "C 02;W 44;C 38;W 44;C 0C;"},
		"ssd1306":  {"R;W 100000;", "20 00 21 00 7F 22 00 07 20 02", "23 00", "D6 00", "D5 80 D9 22 DB 20"},
		"sh1106":   {"R;W 100000;", "D5 50 D9 22 DB 35 32"},
		"ssd1815":  {"A8 3E D3 00 A8 3F"},
		"ssd1850":  {"FD 12", "F7 00"},
	} {
		trace := startAndSleep(t, Must(panel.Lookup(name)))
		for _, part := range parts {
			if !strings.Contains(trace, part) {
				t.Errorf("the %s lacks %s", name, part)
			}
		}
	}
}

func TestWaitsForATypicalClockAreOnlyNoted(t *testing.T) {
	for micros, notes := range map[int]int{39: 1, 43: 1, 44: 0} {
		e := Must(emulator.New(Must(panel.Lookup("ssd1803")), nil))
		NoError(t, e.Play(strings.NewReader(fmt.Sprintf("C 06\nW %d\nC 0C", micros)), ""))
		if len(e.Warnings()) > 0 || len(e.Notes()) != notes {
			t.Errorf("%d µs: %v, %v", micros, e.Warnings(), e.Notes())
		}
	}
}

func TestExternalPowerLeavesThePumpOff(t *testing.T) {
	for name, pumpOn := range map[string]string{"ssd1306": "8D 14", "sh1106": "AD 8B"} {
		own := Must(panel.Lookup(name))
		external := own
		external.ExternalPower = true
		trace := startAndSleep(t, external)
		if strings.Contains(trace, pumpOn) {
			t.Errorf("the %s gets %s", name, pumpOn)
		}
		for _, p := range []panel.Panel{own, external} {
			e := Must(emulator.New(p, nil))
			NoError(t, e.Play(strings.NewReader(strings.ReplaceAll(trace, ";", "\n")), ""))
			if e.IsOn() != p.ExternalPower {
				t.Errorf("%s, external power %v: %v", name, p.ExternalPower, e.Warnings())
			}
		}
	}
	lcd := Must(panel.Lookup("st7565"))
	lcd.ExternalPower = true
	WantError(t, lcd.Check(), "OLED")
}

func TestRotatedRows(t *testing.T) {
	p := Must(panel.Lookup("st7565"))
	p.Wiring.RowRotation = 32
	for row, line := range map[int]int{0: 32, 31: 63, 32: 0, 63: 31} {
		if at, _ := Must(p.Map()).Locate(image.Pt(0, row)); at.Y != line {
			t.Errorf("row %d shows line %d, want %d", row, at.Y, line)
		}
	}
	for _, p := range testpanels.Sample() {
		p.Wiring.RowRotation, p.Registers.Mux = 27, 0
		if p.Controller.IsCharacter() {
			WantError(t, p.Check(), "rotated")
			continue
		}
		if p.Controller == panel.ST7920 {
			WantError(t, p.Check(), "no rotation")
			continue
		}
		e := Must(emulator.New(p, nil))
		want := RandomLevels(image.Rectangle{Max: p.Wiring.Size}, p.Palette(panel.Gray{}), 1)
		NoError(t, Must(sink.NewDriver(e, p)).Draw(want.Rect, want, image.Point{}))
		Same(t, e.Image(), want)
	}
}

// The SSD1803A's scroll enables are 1111 after a reset.
func TestAScrollOfNoRowsMovesNothing(t *testing.T) {
	p := Must(panel.Lookup("ssd1803a"))
	e := Must(emulator.New(p, nil))
	d := Must(sink.NewTextDriver(e, p))
	screen := Must(charset.Encode("a\nb\nc\nd", &charset.Options{Columns: 20, Rows: 4})).Screen
	NoError(t, d.Show(screen))
	NoError(t, d.SetScroll(panel.Scroll{Dots: 3}))
	Same(t, e.Image(), screen)
}

func TestOnlyTheSSD1803AHasROMC(t *testing.T) {
	const text = "ｺﾝﾆﾁﾊ ¥5 Çà \\~Ж"
	p := Must(panel.Lookup("ssd1803a"))
	p.Text.ROM = cgromfont.C
	if !strings.Contains(startAndSleep(t, p), "C 72;W 44;D 08;") {
		t.Error("ROM C is not selected")
	}
	e := Must(emulator.New(p, nil))
	screen := Must(charset.Encode(text, &charset.Options{ROM: cgromfont.C, Columns: 20, Rows: 4})).Screen
	NoError(t, Must(sink.NewTextDriver(e, p)).Show(screen))
	if !e.Shows(text) || len(e.Warnings()) > 0 {
		t.Errorf("%q, %v", e.Text(), e.Warnings())
	}
	older := Must(panel.Lookup("ssd1803"))
	older.Text.ROM = cgromfont.C
	WantError(t, older.Check(), "m1, m2")
}

func TestAnyColourLightsAnOLED(t *testing.T) {
	p := Must(panel.Lookup("ssd1306"))
	e := Must(emulator.New(p, nil))
	d := Must(sink.NewDriver(e, p))
	for c, want := range map[color.RGBA]uint8{
		{R: 255}: 255, {B: 1}: 255, {}: 0, {R: 40, G: 40, B: 40}: 0, {R: 220, G: 220, B: 220}: 255,
	} {
		d.SetPixel(1, 1, c)
		NoError(t, d.Display())
		if got := Shade(e.Image(), 1, 1); got != want {
			t.Errorf("%v gives %d", c, got)
		}
	}
}
