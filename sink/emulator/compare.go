package emulator

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/srgb"
	"github.com/lcdimg/lcdimg/sink/emulator/internal/symptom"
)

// Difference says how the glass differs from a picture. Its words may change.
type Difference struct {
	// Dots is how many differ, and First is the first of them.
	Dots  int
	First image.Point
	// Cause is the simplest thing that explains all of them, and Remedy is what to change in
	// the settings that made the bytes, or in the firmware. Both are empty if nothing does.
	Cause, Remedy string
	// Picture has dots that should be lit and are not in red, the opposite in blue,
	// and the rest in pale grays.
	Picture image.Image
}

// String returns all that is known, in one line.
func (d *Difference) String() string {
	if d == nil {
		return "no dot differs"
	}
	text := fmt.Sprintf("%d dots differ from the glass, the first at %d,%d", d.Dots, d.First.X, d.First.Y)
	if d.Cause == "" {
		return text
	}
	return fmt.Sprintf("%s; %s: %s", text, d.Cause, d.Remedy)
}

// Compare returns nil if the glass shows a picture, within one step of 8-bit gray.
// What is transparent in the picture counts as unlit.
func (e *Emulator) Compare(picture image.Image) (*Difference, error) {
	if e.isZero() {
		return nil, errNoChip
	}
	if err := limit.Image(picture); err != nil {
		return nil, err
	}
	glass := e.Image()
	size, glassSize := picture.Bounds().Size(), glass.Bounds().Size()
	if size != glassSize {
		return nil, fmt.Errorf("it is %dx%d, but the glass is %dx%d", size.X, size.Y, glassSize.X, glassSize.Y)
	}
	want, got := e.graysOf(picture), e.graysOf(glass)
	d := e.differences(want, got)
	if d.Dots == 0 {
		return nil, nil
	}
	d.Cause, d.Remedy = e.causeOf(want, got, paletteGrays(glass, got))
	return d, nil
}

func (e *Emulator) graysOf(m image.Image) symptom.Picture {
	bounds := m.Bounds()
	unlit := uint16(e.panel.Shade(0).Y) * 257
	p := symptom.Picture{Size: bounds.Size()}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			p.Pix = append(p.Pix, int16((int(srgb.Gray(m.At(x, y), unlit))+128)/257))
		}
	}
	return p
}

// paletteGrays returns the grays that the glass can show.
func paletteGrays(glass image.Image, shown symptom.Picture) []int16 {
	all := symptom.Picture{Pix: shown.Grays()}
	palette, _ := glass.ColorModel().(color.Palette)
	for _, c := range palette {
		all.Pix = append(all.Pix, int16(srgb.Gray(c, 0)/257))
	}
	return all.Grays()
}

func (e *Emulator) differences(want, got symptom.Picture) *Difference {
	const unlit, lit, missing, extra = 0, 1, 2, 3
	picture := image.NewPaletted(image.Rectangle{Max: got.Size}, color.Palette{
		unlit:   color.Gray{Y: 0xff},
		lit:     color.Gray{Y: 0xc8},
		missing: color.RGBA{R: 0xe0, G: 0x20, A: 0xff},
		extra:   color.RGBA{G: 0x50, B: 0xe0, A: 0xff},
	})
	d := &Difference{Picture: picture}
	paper := int16(e.panel.Shade(0).Y)
	ink := func(gray int16) int16 { return max(gray-paper, paper-gray) }
	for i, gray := range got.Pix {
		if symptom.Alike(gray, want.Pix[i]) {
			picture.Pix[i] = flag(!symptom.Alike(gray, paper), lit)
			continue
		}
		picture.Pix[i] = extra
		if ink(gray) < ink(want.Pix[i]) {
			picture.Pix[i] = missing
		}
		if d.Dots == 0 {
			d.First = image.Pt(i%got.Size.X, i/got.Size.X)
		}
		d.Dots++
	}
	return d
}

func (e *Emulator) causeOf(want, got symptom.Picture, grays []int16) (cause, remedy string) {
	if !e.IsOn() {
		return "the glass is blank", e.warningOf(kindBlank, "send the init")
	}
	if allOn := e.warningOf(kindAllOn, ""); allOn != "" {
		return "the whole glass is lit", allOn
	}
	if cause, remedy := e.regrouped(want, got); cause != "" {
		return cause, remedy
	}
	fault, found := symptom.Find(want, got, grays)
	shown, wanted := got.Grays(), want.Grays()
	isBlank := len(shown) == 1 && symptom.Alike(shown[0], int16(e.panel.Shade(0).Y))
	hasGrays := e.panel.Controller.HasGrayRegisters()
	switch {
	case found:
		return e.describe(fault)
	case isBlank:
		return "the glass is on but blank", "send the picture, with D/C high, to the part of RAM that the glass shows"
	case len(shown) == 1 || !symptom.IsRegraded(want, got):
		return "", ""
	case hasGrays && len(shown) == 2 && len(wanted) > 2:
		return "the glass shows only two shades",
			"send the commands that set the grays, which generated code has as NAME_gray"
	case len(shown) == len(wanted) && !hasGrays:
		return "the dots are right, but their grays are lighter or darker",
			"give the bytes, the picture and the emulator the same Panel.Shades"
	case len(shown) == len(wanted):
		return "the dots are right, but their grays are lighter or darker",
			"give the bytes, the picture and the emulator the same Panel.Shades, and send NAME_gray"
	}
	return "", ""
}

// warningOf returns the first message of a kind, or else a fallback.
func (e *Emulator) warningOf(kind WarningKind, fallback string) string {
	warnings := e.Warnings()
	i := slices.IndexFunc(warnings, func(w Warning) bool { return w.Kind == kind })
	if i < 0 {
		return fallback
	}
	return strings.TrimPrefix(warnings[i].Message, "the screen is blank: ")
}
