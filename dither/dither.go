// Package dither reduces a picture to two or four shades of gray.
//
// In every method, a pixel that has exactly one of the palette's shades gets
// that shade, so flat areas stay flat and black and white stay pure. All
// arithmetic is in integers: the same picture gives the same dots everywhere.
package dither

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"sync"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/raster"
)

// Tone names the space in which dots average to a gray.
type Tone string

// The tone spaces.
const (
	// SRGB keeps shadow detail where single dots can be seen.
	SRGB Tone = "srgb"
	// Linear is physically right where the dots blend.
	Linear Tone = "linear"
)

// Options choose the method and the shades. The zero value is Auto, to white and black.
type Options struct {
	Method Method
	// Palette holds the 2 or 4 shades, in any order. A result's pixels are
	// indexes into it. Transparency is laid on its first shade. Nil means white, black.
	Palette color.Palette
	// Tone defaults to SRGB for two shades and to Linear for four.
	Tone Tone
	// Threshold, for two shades and None, makes a pixel dark if its sRGB gray is
	// lower. Zero means halfway. If it is set, Auto means None.
	Threshold uint8
	// Strength, up to 1, scales the diffused error or the ordered pattern. Lower
	// values give less grain and more banding. Zero means 1.
	Strength float64
	// NoSerpentine makes error diffusion run left to right on every row.
	NoSerpentine bool
	// LinearEdges tells Auto that the picture was resized in linear light, as by
	// package raster, so that strokes keep their weight.
	LinearEdges bool
}

// settled returns a checked copy with the defaults filled in. Tone stays empty
// if it was, because None then compares in sRGB.
func (o *Options) settled() (s Options, err error) {
	if o != nil {
		s = *o
	}
	if s.Palette = slices.Clone(s.Palette); s.Palette == nil {
		s.Palette = color.Palette{color.Gray{Y: 0xff}, color.Gray{}}
	}
	if s.Method, err = ParseMethod(string(s.Method)); err != nil {
		return s, err
	}
	if s.Threshold != 0 && s.Method == Auto {
		s.Method = None
	}
	s.Strength = cmp.Or(s.Strength, 1)
	switch n := len(s.Palette); {
	case n != 2 && n != 4:
		return s, fmt.Errorf("a palette has 2 or 4 shades, not %d", n)
	case slices.Contains(s.Palette, nil):
		return s, errors.New("the palette has a nil colour")
	case !(s.Strength > 0 && s.Strength <= 1):
		return s, fmt.Errorf("strength %g is outside 0 to 1", s.Strength)
	case s.Threshold != 0 && (n != 2 || s.Method != None):
		return s, errors.New("a threshold works only with two levels and the dither method none")
	}
	s.Tone, err = names.MatchOr("tone", s.Tone, "", []Tone{SRGB, Linear})
	return s, err
}

// Dither returns src in the palette's shades, with the same bounds. Nil options
// are the defaults.
func Dither(src image.Image, o *Options) (*image.Paletted, error) {
	d, err := New(o)
	if err != nil {
		return nil, err
	}
	return d.Dither(src)
}

// A Ditherer is Dither for a render loop: it keeps its memory while the size
// stays the same. It is also a [draw.Drawer]. It is not safe for concurrent use.
type Ditherer struct {
	fill   func(*canvas)
	gray   func() (*raster.Preparer, error) // for a picture that is not Gray16 already
	canvas canvas
	result image.Paletted
}

// New checks the options. Nil options are the defaults.
func New(o *Options) (*Ditherer, error) {
	s, err := o.settled()
	if err != nil {
		return nil, err
	}
	all := methods()
	d := &Ditherer{fill: all[slices.IndexFunc(all, func(m entry) bool { return m.name == s.Method })].build(&s)}
	d.result.Palette, d.canvas.scale = s.Palette, newScale(&s)
	d.gray = sync.OnceValues(func() (*raster.Preparer, error) { return raster.NewPreparer(&raster.Options{Background: s.Palette[0]}) })
	return d, nil
}

// Dither is like the function, but the next call overwrites its result.
func (d *Ditherer) Dither(src image.Image) (*image.Paletted, error) {
	if err := d.load(src); err != nil {
		return nil, err
	}
	d.fill(&d.canvas)
	return d.finish(src.Bounds()), nil
}

func (d *Ditherer) load(src image.Image) (err error) {
	gray, ok := src.(*image.Gray16)
	if !ok {
		var p *raster.Preparer
		if p, err = d.gray(); err == nil {
			gray, err = p.Prepare(src)
		}
	} else if err = limit.Image(src); err == nil {
		err = limit.Result(gray.Rect.Size())
	}
	if err == nil {
		d.canvas.load(gray)
	}
	return err
}

func (d *Ditherer) finish(bounds image.Rectangle) *image.Paletted {
	c, m := &d.canvas, &d.result
	m.Pix, m.Stride, m.Rect = sized(m.Pix, len(c.level)), c.width, bounds
	pix, index := m.Pix[:len(c.level)], c.index
	for i, level := range c.level {
		pix[i] = index[level&3]
	}
	return m
}

// Draw dithers the part of src that starts at sp into the rectangle r of dst,
// in the Ditherer's own palette. The interface has no error, so a picture that
// Dither would refuse draws nothing.
func (d *Ditherer) Draw(dst draw.Image, r image.Rectangle, src image.Image, sp image.Point) {
	if _, flat := src.(*image.Uniform); limit.Image(dst) != nil || !flat && limit.Image(src) != nil {
		return
	}
	shift := sp.Sub(r.Min)
	r = r.Intersect(dst.Bounds()).Intersect(src.Bounds().Sub(shift))
	if m, err := d.Dither(window{src, r.Add(shift)}); err == nil {
		draw.Draw(dst, r, m, m.Rect.Min, draw.Src)
	}
}

type window struct {
	image.Image
	area image.Rectangle
}

func (w window) Bounds() image.Rectangle { return w.area }

var canvases = sync.Pool{New: func() any { return new(canvas) }}

// Frames dithers an animation so that it does not shimmer: a pixel that is the
// same as in the frame before, or in the first frame, keeps the dot that it had
// there. All frames must have one size.
func Frames(frames []image.Image, o *Options) ([]*image.Paletted, error) {
	d, err := New(o)
	if err != nil {
		return nil, err
	}
	// A build converts hundreds of small pictures, each with a Ditherer of its own.
	spare := canvases.Get().(*canvas)
	spare.scale = d.canvas.scale
	d.canvas = *spare
	c := &d.canvas
	defer func() { *spare = *c; canvases.Put(spare) }()
	var first, previous canvas
	results := make([]*image.Paletted, len(frames))
	for n, frame := range frames {
		if err := d.load(frame); err != nil {
			return nil, fmt.Errorf("frame %d: %w", n+1, err)
		}
		if size, want := frame.Bounds().Size(), frames[0].Bounds().Size(); size != want {
			return nil, fmt.Errorf("frame %d is %dx%d, but the first is %dx%d", n+1, size.X, size.Y, want.X, want.Y)
		}
		c.holdUnchanged(&first)
		c.holdUnchanged(&previous)
		d.fill(c)
		if n < len(frames)-1 {
			earlier := &previous
			if n == 0 {
				earlier = &first
			}
			earlier.gray, earlier.level = append(earlier.gray[:0], c.gray...), append(earlier.level[:0], c.level...)
		}
		m := *d.finish(frame.Bounds())
		results[n], d.result.Pix = &m, nil
	}
	return results, nil
}
