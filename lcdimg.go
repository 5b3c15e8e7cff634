// Package lcdimg turns pictures and text into the bytes that a small LCD or OLED
// controller wants.
//
// [Convert] takes a picture to a buffer in one call, and a [Converter] does so
// again and again without allocating. [Image], [Animation], [Text] and [Font]
// make a [sink.Asset], which any sink can write: a source file, the emulator, or
// a real display.
//
// This package only wires the stages together. Each is useful alone:
//
//	picture → raster → dither → pack  ┐
//	text → raster/text → pack         ├→ panel → sink → file, emulator, hardware
//	text → charset (cgromfont)        ┘
package lcdimg

import (
	"cmp"
	"errors"
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
)

// Options describe the target and each stage. With the zero value, or nil, a
// picture keeps its size and becomes 1-bit pages in which a set bit is dark.
type Options struct {
	// Panel is the display. The result fills it, unless Size is set.
	Panel *panel.Panel
	// Size is the result's size in dots. A zero side follows from the content.
	Size image.Point
	// At places a result of that Size on the panel.
	At image.Point
	// Levels is 2 or 4. Zero means the panel's, or 2.
	Levels int
	Layout pack.Layout
	// FullRAM makes the buffer all of the controller's RAM, not only the visible window.
	FullRAM bool
	// Invert makes a negative.
	Invert bool
	// Gray sets the shades of four levels. FitGray chooses them for the picture instead.
	Gray    panel.Gray
	FitGray bool
	// Mask adds a mask of the picture's transparency to each frame.
	Mask bool
	// Icons lists icons to switch on: columns of a graphic glass, or a character
	// panel's SEGRAM icons. BlinkIcons are of the second kind, and blink.
	Icons, BlinkIcons []int
	// Glyphs binds the user's own glyphs to characters, on a character panel.
	Glyphs map[rune]cgromfont.Glyph

	// The stages' options. Their sizes and palettes follow from the fields above,
	// and must be left unset. The background defaults to the shade of an unlit dot.
	Raster raster.Options
	Dither dither.Options
	Text   text.Options
}

// settled returns a checked copy with the defaults filled in.
func (o *Options) settled() (s Options, err error) {
	if o != nil {
		s = *o
	}
	if (s.Raster.Size != image.Point{} || s.Text.Size != image.Point{} || s.Dither.Palette != nil || s.Text.Palette != nil) {
		return s, errors.New("the stages' sizes and palettes follow from Options.Size, Levels and Gray: leave them unset")
	}
	most := 4
	if s.Panel != nil {
		p := *s.Panel
		if err := p.Check(); err != nil {
			return s, err
		}
		s.Panel, most = &p, max(p.Controller.RAM().Levels, 2)
		s.Levels = cmp.Or(s.Levels, most)
	} else if s.FitGray || s.Gray != (panel.Gray{}) {
		s.Levels = cmp.Or(s.Levels, 4)
	}
	s.Layout, err = pack.ParseLayout(string(s.Layout))
	switch s.Levels = cmp.Or(s.Levels, 2); {
	case s.Levels != 2 && s.Levels != 4:
		return s, fmt.Errorf("there are 2 or 4 levels, not %d", s.Levels)
	case s.Levels > most:
		return s, fmt.Errorf("the %s has only two levels", s.Panel.Controller)
	case s.Levels == 2 && (s.FitGray || s.Gray != panel.Gray{}):
		return s, errors.New("a palette needs four levels, as on the SSD1850 and SSD1851")
	case s.Panel == nil && (s.At != image.Point{} || s.FullRAM || s.Icons != nil):
		return s, errors.New("a position, the full RAM and icons need a panel: give Options.Panel")
	case s.At != image.Point{} && s.Size == image.Point{}:
		return s, errors.New("a position needs a size: give Options.Size")
	case s.isCharacter() && (s.Size != image.Point{} || s.Layout != pack.Pages || s.FullRAM || s.Mask):
		return s, errors.New("a character panel takes no size in dots, layout, full RAM or mask")
	case !s.isCharacter() && (s.BlinkIcons != nil || s.Glyphs != nil):
		return s, errors.New("blinking icons and glyphs are for character panels")
	}
	return s, cmp.Or(err, s.Gray.Check())
}

// Check reports why the options are impossible, if they are.
func (o *Options) Check() error {
	t, err := newTarget(o)
	if err != nil {
		return err
	}
	_, badRaster := raster.NewPreparer(t.rasterOptions())
	_, badDither := dither.New(t.ditherOptions(false))
	_, badText := text.NewRenderer(t.textOptions())
	if t.Text.Px == text.Largest { // the box may come from a picture
		badText = nil
	}
	return cmp.Or(badRaster, badDither, badText)
}

func (o *Options) isCharacter() bool { return o.Panel != nil && o.Panel.Controller.IsCharacter() }

// Convert returns a picture as a graphic display's memory.
func Convert(src image.Image, o *Options) (*pack.Buffer, error) {
	if o != nil && o.isCharacter() {
		return nil, errNoBuffer
	}
	a, err := Image(src, o)
	if err != nil {
		return nil, err
	}
	return a.Frames[0].Buffer, nil
}

var errNoBuffer = errors.New("a character panel has no buffer of dots: use Image or Text")

// A Converter is Convert for a render loop. While the pictures' bounds stay the
// same it does not allocate, except to spread a large one over the cores. It is
// not safe for concurrent use.
type Converter struct {
	target   *target
	preparer *raster.Preparer
	// ditherers are for a picture that kept its size and for one that did not.
	ditherers [2]*dither.Ditherer
	buffer    *pack.Buffer
	size      image.Point
}

// NewConverter checks the options. FitGray and Mask are refused, since a buffer
// alone cannot carry what they make.
func NewConverter(o *Options) (*Converter, error) {
	t, err := newTarget(o)
	switch {
	case err != nil:
		return nil, err
	case t.isCharacter():
		return nil, errNoBuffer
	case t.FitGray || t.Mask:
		return nil, errors.New("a Converter cannot fit grays or make masks: use Image")
	}
	c := &Converter{target: t}
	if c.preparer, err = raster.NewPreparer(t.rasterOptions()); err != nil {
		return nil, err
	}
	for i := range c.ditherers {
		if c.ditherers[i], err = dither.New(t.ditherOptions(i == 1)); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// Convert is like the function, but the next call overwrites its result, and a
// picture that vanishes into the background stays blank.
func (c *Converter) Convert(src image.Image) (*pack.Buffer, error) {
	gray, err := c.preparer.Prepare(src)
	if err != nil {
		return nil, err
	}
	d := c.ditherers[0]
	if c.preparer.Resized() {
		d = c.ditherers[1]
	}
	levels, err := d.Dither(gray)
	if err != nil {
		return nil, err
	}
	if size := levels.Rect.Size(); c.buffer == nil || size != c.size {
		if c.buffer, err = c.target.newBuffer(size); err != nil {
			return nil, err
		}
		c.size = size
	}
	return c.buffer, c.target.store(c.buffer, levels)
}
