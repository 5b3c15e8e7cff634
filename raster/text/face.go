package text

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"unicode"

	"github.com/lcdimg/lcdimg/internal/glyph"
	"github.com/lcdimg/lcdimg/internal/srgb"
	"github.com/lcdimg/lcdimg/pack"
)

// face is one font of a chain at one size, with the glyphs that it has drawn.
type face struct {
	font   *Font
	engine engine
	glyphs map[int]*glyph.Bitmap // their pixels are levels
}

// chain is the fonts in order of preference, at one size.
type chain struct {
	px     int
	gray   bool
	faces  []*face
	levels [256]uint8 // by coverage
	metrics
}

func newChain(fonts []*Font, px int, palette color.Palette) *chain {
	c := &chain{px: px, gray: len(palette) == 4}
	if len(fonts) == 0 {
		fonts = builtIn(px)
	}
	for _, f := range fonts {
		c.faces = append(c.faces, &face{font: f, glyphs: map[int]*glyph.Bitmap{}})
	}
	paper, ink := int(srgb.Gray(palette[0], 0xffff)), int(srgb.Gray(palette[len(palette)-1], 0xffff))
	for cover := range c.levels {
		c.levels[cover] = pack.Nearest(palette, color.Gray16{Y: uint16(paper + (ink-paper)*cover/0xff)})
	}
	c.levels[0xff] = uint8(len(palette) - 1)
	c.metrics = c.engine(c.faces[0]).metrics()
	return c
}

// engine opens a font only when it is first needed.
func (c *chain) engine(f *face) engine {
	if f.engine == nil {
		f.engine = f.font.open(c.px, c.gray)
	}
	return f.engine
}

// find returns the first face that has all the characters, or nil.
func (c *chain) find(runes []rune) *face {
	for _, f := range c.faces {
		if !slices.ContainsFunc(runes, func(r rune) bool { return !isUnseen(r) && !c.engine(f).has(r) }) {
			c.engine(f)
			return f
		}
	}
	return nil
}

// isUnseen reports characters that steer shaping or breaking, and need no glyph.
func isUnseen(r rune) bool {
	return r >= 0xad && unicode.In(r, unicode.Cf, unicode.Variation_Selector) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

// MissingError says that no font has a character.
type MissingError struct {
	// Fonts names the fonts that were asked.
	Fonts string
	Rune  rune
}

// Error names the fonts and the code point.
func (e *MissingError) Error() string {
	return fmt.Sprintf("there is no glyph for %q (%U) in %s: add one that has it with Options.Fonts, or give Options.Replacement", e.Rune, e.Rune, e.Fonts)
}

func (c *chain) names() string {
	names := make([]string, len(c.faces))
	for i, f := range c.faces {
		names[i] = f.font.name
	}
	return strings.Join(names, " or ")
}

// glyph returns a glyph in levels. One that has any ink keeps at least one dot.
func (c *chain) glyph(f *face, id int) *glyph.Bitmap {
	if g := f.glyphs[id]; g != nil {
		return g
	}
	g := f.engine.draw(id)
	g.Trim()
	levels, most := &glyph.Bitmap{Alpha: *image.NewAlpha(g.Rect), Advance: g.Advance}, uint8(0)
	for i := range levels.Pix {
		levels.Pix[i] = g.Pix[i/levels.Stride*g.Stride+i%levels.Stride]
		most = max(most, levels.Pix[i])
	}
	for i, cover := range levels.Pix {
		if levels.Pix[i] = c.levels[cover]; cover == most {
			levels.Pix[i] = max(levels.Pix[i], 1)
		}
	}
	levels.Trim()
	f.glyphs[id] = levels
	return levels
}
