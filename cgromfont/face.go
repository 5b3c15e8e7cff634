package cgromfont

import (
	"image"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

const (
	advance = 6
	ascent  = 7
)

// Face returns every glyph of [ROM.Glyph] as a font, 6 dots by 8 with the
// spacing. It is safe for concurrent use.
func (rom ROM) Face() font.Face { return face{rom} }

type face struct{ rom ROM }

func (face) Close() error { return nil }

func (face) Kern(_, _ rune) fixed.Int26_6 { return 0 }

func (face) Metrics() font.Metrics {
	return font.Metrics{
		Height:     fixed.I(8),
		Ascent:     fixed.I(ascent),
		Descent:    fixed.I(1),
		XHeight:    fixed.I(5),
		CapHeight:  fixed.I(ascent),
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
	corner := image.Pt(dot.X.Round(), dot.Y.Round()-ascent)
	return mask.Rect.Add(corner), mask, image.Point{}, fixed.I(advance), ok
}

func (f face) GlyphBounds(r rune) (fixed.Rectangle26_6, fixed.Int26_6, bool) {
	width, ok := f.GlyphAdvance(r)
	return fixed.R(0, -ascent, 5, 1), width, ok
}

func (f face) GlyphAdvance(r rune) (fixed.Int26_6, bool) {
	_, ok := f.rom.Glyph(r)
	return fixed.I(advance), ok
}
