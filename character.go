package lcdimg

import (
	"errors"
	"fmt"
	"image"
	"image/draw"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/limit"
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

func (t *target) mosaics(frames []image.Image) (*sink.Asset, error) {
	e, err := t.encoder()
	if err != nil {
		return nil, err
	}
	var screens []*cgromfont.Screen
	most := 0
	for _, frame := range frames {
		picture, err := t.mosaicPicture(frame)
		if err != nil {
			return nil, err
		}
		screen, approximated, err := e.Mosaic(picture)
		if err != nil {
			return nil, err
		}
		screens, most = append(screens, screen), max(most, approximated)
	}
	a, err := t.screens(screens...)
	if err == nil && most > 0 {
		a.Warnings = append(a.Warnings, fmt.Sprintf("the picture needs more than 8 custom glyphs, so %d cells are approximated", most))
	}
	return a, err
}

// mosaicPicture lays a picture on the glass in black and white. Eight glyphs
// cannot carry a dither pattern, so Auto means a plain cut.
func (t *target) mosaicPicture(src image.Image) (image.Image, error) {
	gray, err := t.onCells(src)
	if err != nil {
		return nil, err
	}
	o := t.ditherOptions(false)
	if method, _ := dither.ParseMethod(string(o.Method)); method == dither.Auto && o.Threshold == 0 {
		o.Method = dither.Otsu
	}
	dots, err := dither.Dither(gray, o)
	if err != nil {
		return nil, err
	}
	dots.Palette = t.palette()
	return dots, nil
}

// onCells scales a picture to the glass, gaps included. One that is small enough
// keeps its pixels and starts at a cell's corner; if it is drawn for cells (a
// whole number of them, or at most eight) it also skips the gaps.
func (t *target) onCells(src image.Image) (*image.Gray16, error) {
	screen, err := t.Panel.NewScreen()
	if err == nil {
		err = limit.Image(src)
	}
	if err != nil {
		return nil, err
	}
	o, size, cell := t.rasterOptions(), src.Bounds().Size(), image.Pt(screen.CellWidth(), 8)
	if !o.Crop.Empty() {
		size = o.Crop.Size()
	}
	if o.Rotate%180 != 0 {
		size.X, size.Y = size.Y, size.X
	}
	covered := func(pitch image.Point) image.Point {
		return image.Pt((size.X+pitch.X-1)/pitch.X, (size.Y+pitch.Y-1)/pitch.Y)
	}
	pitch, glass, cells := image.Pt(6, 9), screen.Bounds(), t.Panel.Wiring.Size
	whole, withGaps := size.X%cell.X == 0 && size.Y%8 == 0, (size.X-cell.X)%6 == 0 && size.Y%9 == 8
	if n := covered(cell); n.X <= cells.X && n.Y <= cells.Y && (whole || n.X*n.Y <= 8 && !withGaps) {
		pitch, glass = cell, image.Rect(0, 0, cells.X*cell.X, cells.Y*8)
	}
	if o.Fit != "" && o.Fit != raster.FitShrink && o.Fit != raster.FitNone || size.X > glass.Dx() || size.Y > glass.Dy() {
		o.Size = screen.Bounds().Max
		return raster.Prepare(src, o)
	}
	picture, err := raster.Prepare(src, o)
	if err != nil {
		return nil, err
	}
	align, _ := raster.ParseAlign(string(o.Align)) // Prepare has checked it
	corner, m := align.Offset(covered(pitch), cells), image.NewGray16(glass)
	draw.Draw(m, glass, image.NewUniform(o.Background), image.Point{}, draw.Src)
	draw.Draw(m, picture.Rect.Add(image.Pt(corner.X*pitch.X, corner.Y*pitch.Y)), picture, image.Point{}, draw.Src)
	return m, nil
}
