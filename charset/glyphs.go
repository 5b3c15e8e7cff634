package charset

import (
	"errors"
	"fmt"
	"image"
	"io"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/glyphtext"
	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/srgb"
)

// ReadGlyphs reads drawings for Options.Glyphs. A line of characters, each
// written as itself or as U+XXXX, is followed by up to eight rows with a
// drawing under each. A line that starts with // is a comment.
//
//	♥      U+E000
//	.#.#.  ..#..
//	#####  .###.
//	.###.  #####
//	..#..  ..#..
//
// The text is UTF-8 or UTF-16, unless encoding names a legacy code page.
func ReadGlyphs(r io.Reader, encoding string) (map[rune]cgromfont.Glyph, error) {
	text, err := input.ReadText(r, encoding)
	if err != nil {
		return nil, err
	}
	entries, err := glyphtext.Parse(norm.NFC.String(text))
	if err != nil {
		return nil, err
	}
	glyphs := map[rune]cgromfont.Glyph{}
	for _, e := range entries {
		if _, twice := glyphs[e.Rune]; twice {
			return nil, fmt.Errorf("%q is drawn twice", e.Rune)
		}
		if e.Rune != glyphtext.None {
			glyphs[e.Rune] = e.Rows
		}
	}
	if len(glyphs) == 0 {
		return nil, errors.New("it holds no glyph")
	}
	return glyphs, nil
}

// GlyphOf takes the dark pixels of a picture of at most 6x8 as a glyph.
func GlyphOf(m image.Image) (g cgromfont.Glyph, err error) {
	if err := limit.Image(m); err != nil {
		return g, err
	}
	b := m.Bounds()
	if b.Dx() > 6 || b.Dy() > 8 {
		return g, fmt.Errorf("a glyph has at most 5x8 dots (6x8 in 6-dot mode), not %dx%d", b.Dx(), b.Dy())
	}
	for y := range b.Dy() {
		for x := range b.Dx() {
			if grayAt(m, b.Min.X+x, b.Min.Y+y) < 0x8000 {
				g[y] |= 1 << (max(b.Dx(), 5) - 1 - x)
			}
		}
	}
	return g, nil
}

// grayAt reads a pixel over white.
func grayAt(m image.Image, x, y int) uint16 {
	if p, ok := m.(*image.Paletted); ok && int(p.ColorIndexAt(x, y)) >= len(p.Palette) {
		return 0xffff
	}
	return srgb.Gray(m.At(x, y), 0xffff)
}
