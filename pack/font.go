package pack

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"unicode/utf8"

	"github.com/lcdimg/lcdimg/internal/depth"
)

// Font is a glyph table for firmware.
type Font struct {
	// Levels is 2, 4 or 16.
	Levels int
	// Ascent is the distance from the top of a line to its baseline, and
	// LineHeight from one line to the next.
	Ascent, LineHeight int
	// Glyphs are sorted by character.
	Glyphs []Glyph
	// Kerning is sorted by Left, then Right.
	Kerning []Kern
	// Px is the size that the glyphs were drawn at, in pixels per em, or 0 if unknown.
	Px int
}

// Glyph is one character of a Font.
type Glyph struct {
	Rune rune
	// Advance moves the pen to the next character.
	Advance int
	// Dots is in the Pages layout. Its bounds count from the pen on the baseline,
	// with y down. It is nil for a space.
	Dots *Buffer
	// Text is what the glyph shows, if that is not the character Rune: one that was
	// given another code, or a sequence such as a flag.
	Text string
	// Name is set for a glyph that was made from a picture, so that source code can
	// have a constant for Rune. It is the user's text, and need not be an identifier.
	Name string
}

// Kern adjusts the advance between two characters.
type Kern struct {
	Left, Right rune
	Adjust      int
}

// Check reports whether the fields agree with each other.
func (f *Font) Check() error {
	if f == nil || len(f.Glyphs) == 0 {
		return errors.New("the font table has no glyphs")
	}
	if !depth.Valid(f.Levels) {
		return fmt.Errorf("a font table has %s levels, not %d", depth.Choices(), f.Levels)
	}
	if f.Px < 0 {
		return fmt.Errorf("a font table cannot have a size of %d px", f.Px)
	}
	for i, g := range f.Glyphs {
		if err := g.check(f.Levels); err != nil {
			return err
		}
		if i > 0 && g.Rune <= f.Glyphs[i-1].Rune {
			return fmt.Errorf("the glyph %U is out of order", g.Rune)
		}
	}
	if !slices.IsSortedFunc(f.Kerning, compareKerns) {
		return errors.New("the kerning pairs are out of order")
	}
	return nil
}

func (g *Glyph) check(levels int) error {
	if !utf8.ValidRune(g.Rune) {
		return fmt.Errorf("the glyph %U is invalid: Unicode has no such character", g.Rune)
	}
	if g.Dots == nil {
		return nil
	}
	if err := g.Dots.Check(); err != nil {
		return fmt.Errorf("the glyph %U: %w", g.Rune, err)
	}
	if g.Dots.Layout != Pages || len(g.Dots.Palette) != levels {
		return fmt.Errorf("the glyph %U is not in pages with %d levels", g.Rune, levels)
	}
	return nil
}

func compareKerns(a, b Kern) int {
	return cmp.Or(cmp.Compare(a.Left, b.Left), cmp.Compare(a.Right, b.Right))
}

// Index returns the place of a character in Glyphs.
func (f *Font) Index(r rune) (int, bool) {
	return slices.BinarySearchFunc(f.Glyphs, r, func(g Glyph, r rune) int { return cmp.Compare(g.Rune, r) })
}

// Draw draws text with the top left corner of its first line at a point, as the
// generated C function does, and returns the pen's x. A dot keeps the higher of
// its own level and the glyph's. A character that the table lacks is drawn as ?,
// or skipped if that is missing too.
func (f *Font) Draw(dst *Buffer, at image.Point, text string) int {
	return f.walk(at, text, func(g *Glyph, pen image.Point) {
		if g.Dots != nil && dst != nil {
			g.draw(dst, pen)
		}
	})
}

// walk visits each glyph of a text with its pen on the baseline, and returns the pen's last x.
func (f *Font) walk(at image.Point, text string, visit func(g *Glyph, pen image.Point)) int {
	pen, previous := at, rune(-1)
	for _, r := range text {
		if r == '\n' {
			pen, previous = image.Pt(at.X, pen.Y+f.LineHeight), -1
			continue
		}
		i, ok := f.Index(r)
		if !ok {
			i, ok = f.Index('?')
		}
		if !ok {
			continue
		}
		g := &f.Glyphs[i]
		k, isKerned := slices.BinarySearchFunc(f.Kerning, Kern{Left: previous, Right: g.Rune}, compareKerns)
		if isKerned {
			pen.X += f.Kerning[k].Adjust
		}
		visit(g, pen.Add(image.Pt(0, f.Ascent)))
		pen.X, previous = pen.X+g.Advance, g.Rune
	}
	return pen.X
}

func (g *Glyph) draw(dst *Buffer, pen image.Point) {
	area := g.Dots.Rect.Add(pen).Intersect(dst.Rect)
	from, to := len(g.Dots.Palette), len(dst.Palette)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			level := depth.Rescale(g.Dots.ColorIndexAt(x-pen.X, y-pen.Y), from, to)
			if level > dst.ColorIndexAt(x, y) {
				dst.SetLevel(x, y, level)
			}
		}
	}
}
