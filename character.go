package lcdimg

import (
	"errors"
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
)

// NewEncoder returns an encoder for the options' character panel, with their
// glyphs, fonts and layout. It serves a program that shows one screen after another.
func NewEncoder(o *Options) (*charset.Encoder, error) {
	t, err := newTarget(o)
	if err != nil {
		return nil, err
	}
	if !t.isCharacter() {
		return nil, errors.New("an encoder needs a character panel")
	}
	return t.encoder()
}

func (t *target) encoder() (*charset.Encoder, error) {
	align, err := raster.ParseAlign(string(t.Text.Align))
	if err != nil {
		return nil, err
	}
	if t.Text.Overflow, err = text.ParseOverflow(string(t.Text.Overflow)); err != nil {
		return nil, err
	}
	p, place, aligns := t.Panel, image.Point{}, [3]charset.Align{charset.Start, charset.Center, charset.End}
	if align != "" {
		place = align.Offset(image.Point{}, image.Pt(2, 2))
	}
	o := &charset.Options{
		ROM: p.Text.ROM, Columns: p.Wiring.Size.X, Rows: p.Wiring.Size.Y, SixDots: p.Text.SixDots, Glyphs: t.Glyphs,
		AlignX: aligns[place.X], AlignY: aligns[place.Y], NoWrap: t.Text.NoWrap, Ellipsis: t.Text.Overflow == text.Ellipsis,
	}
	if len(t.Text.Fonts) > 0 {
		o.Fallback = t.glyphFromFont
	}
	return charset.NewEncoder(o)
}

// glyphFromFont draws a character at the largest size that fits a cell, standing
// on the ROM's baseline where it can.
func (t *target) glyphFromFont(r rune) (cgromfont.Glyph, bool) {
	width := 5
	if t.Panel.Text.SixDots {
		width = 6
	}
	for px := 10; px >= 4; px-- {
		renderer, err := text.NewRenderer(&text.Options{Fonts: t.Text.Fonts, Px: px})
		if err != nil {
			break
		}
		table, err := renderer.Table([]rune{r}, nil)
		if err != nil || table.Glyphs[0].Dots == nil {
			break
		}
		if dots := table.Glyphs[0].Dots; dots.Rect.Dx() <= width && dots.Rect.Dy() <= 8 {
			corner := image.Pt(dots.Rect.Min.X-(width-dots.Rect.Dx())/2, min(max(-7, dots.Rect.Max.Y-8), dots.Rect.Min.Y))
			g, err := charset.GlyphOf(window{dots, image.Rect(0, 0, width, 8).Add(corner)})
			return g, err == nil
		}
	}
	return cgromfont.Glyph{}, false
}

// window is a picture with other bounds.
type window struct {
	image.Image
	bounds image.Rectangle
}

func (w window) Bounds() image.Rectangle { return w.bounds }

func (t *target) screens(screens ...*cgromfont.Screen) (*sink.Asset, error) {
	a := &sink.Asset{Panel: t.Panel}
	for _, s := range screens {
		for blink, icons := range [2][]int{t.Icons, t.BlinkIcons} {
			for _, n := range icons {
				if err := s.SetIcon(n, true, blink == 1); err != nil {
					return nil, err
				}
			}
		}
		a.Frames = append(a.Frames, sink.Frame{Screen: s})
	}
	return a, nil
}

func (t *target) characterText(s string) (*sink.Asset, error) {
	if t.Invert {
		return nil, errors.New("characters cannot be inverted one by one: a TextDriver's SetReverse turns the whole display")
	}
	e, err := t.encoder()
	if err != nil {
		return nil, err
	}
	result := e.Encode(s)
	if size := t.Panel.Wiring.Size; result.Cut > 0 && t.Text.Overflow == text.Refuse {
		return nil, fmt.Errorf("the text does not fit %dx%d cells (%d characters are over): shorten it, or use Options.Text.Overflow ellipsis or clip", size.X, size.Y, result.Cut)
	}
	a, err := t.screens(result.Screen)
	if err != nil {
		return nil, err
	}
	for _, s := range result.Substitutions {
		a.Warnings = append(a.Warnings, s.String())
	}
	warnOfCut(a, result.Cut)
	return a, nil
}
