package cgromfont

import (
	"image"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

const advance = 6

// capHeight is in dots.
const capHeight = 7

// Face returns every glyph of [ROM.Glyph] as a font, 6 dots by 8 with the
// spacing. It is safe for concurrent use.
func (rom ROM) Face() font.Face { return face{rom} }

type face struct{ rom ROM }

// ascent returns the rows above the baseline.
func (f face) ascent() int {
	if f.rom == A02 { // its letters stand on the cursor's row
		return 8
	}
	return 7
}

func (face) Close() error { return nil }

func (face) Kern(_, _ rune) fixed.Int26_6 { return 0 }

func (f face) Metrics() font.Metrics {
	return font.Metrics{
		Height:     fixed.I(8),
		Ascent:     fixed.I(f.ascent()),
		Descent:    fixed.I(8 - f.ascent()),
		XHeight:    fixed.I(5),
		CapHeight:  fixed.I(capHeight),
		CaretSlope: image.Pt(0, 1),
	}
}

func (f face) Glyph(dot fixed.Point26_6, r rune) (image.Rectangle, image.Image, image.Point, fixed.Int26_6, bool) {
	g, ok := f.rom.Glyph(r)
	mask := image.NewAlpha(image.Rect(0, 0, 5, 8))
	for y, row := range g {
		for x := range 5 {
			mask.Pix[y*mask.Stride+x] = 0xff * (row >> (4 - x) & 1)
		}
	}
	corner := image.Pt(dot.X.Round(), dot.Y.Round()-f.ascent())
	return mask.Rect.Add(corner), mask, image.Point{}, fixed.I(advance), ok
}

func (f face) GlyphBounds(r rune) (fixed.Rectangle26_6, fixed.Int26_6, bool) {
	width, ok := f.GlyphAdvance(r)
	return fixed.R(0, -f.ascent(), 5, 8-f.ascent()), width, ok
}

func (f face) GlyphAdvance(r rune) (fixed.Int26_6, bool) {
	_, ok := f.rom.Glyph(r)
	return fixed.I(advance), ok
}
