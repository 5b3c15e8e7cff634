package pack

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/limit"
)

// Sample draws text as [Font.Draw] does, into a buffer that holds all of its lines
// and ink. Where a glyph's Text occurs, its code is drawn: firmware must send that
// code itself. A nil palette means that of the glyphs.
func (f *Font) Sample(text string, palette color.Palette) (*Buffer, error) {
	if err := f.Check(); err != nil {
		return nil, err
	}
	if text == "" {
		return nil, errors.New("the sample is empty")
	}
	text = f.coded(text)
	area := image.Rect(0, 0, 1, max((strings.Count(text, "\n")+1)*f.LineHeight, 1))
	f.walk(image.Point{}, text, func(g *Glyph, pen image.Point) {
		area.Max.X = max(area.Max.X, pen.X+g.Advance)
		if g.Dots != nil {
			area = area.Union(g.Dots.Rect.Add(pen))
		}
	})
	if area.Dx() > limit.Side || area.Dy() > limit.Side {
		return nil, errors.New("the sample is too large to draw: shorten it")
	}
	if palette == nil {
		palette = f.palette()
	}
	sample, err := New(image.Rectangle{Max: area.Size()}, Pages, palette)
	if err != nil {
		return nil, err
	}
	f.Draw(sample, area.Min.Mul(-1), text)
	return sample, nil
}

// palette returns nil if no glyph has dots.
func (f *Font) palette() color.Palette {
	for _, g := range f.Glyphs {
		if g.Dots != nil {
			return g.Dots.Palette
		}
	}
	return nil
}

// coded replaces the Text of each glyph by its code.
func (f *Font) coded(text string) string {
	moved := slices.DeleteFunc(slices.Clone(f.Glyphs), func(g Glyph) bool { return g.Text == "" })
	// A sequence goes before the shorter ones that begin it.
	slices.SortStableFunc(moved, func(a, b Glyph) int { return cmp.Compare(len(b.Text), len(a.Text)) })
	var pairs []string
	for _, g := range moved {
		pairs = append(pairs, g.Text, string(g.Rune))
	}
	return strings.NewReplacer(pairs...).Replace(text)
}
