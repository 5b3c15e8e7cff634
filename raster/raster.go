// Package raster turns any picture or picture file into an upright, opaque gray
// picture of the wanted size.
//
// It resizes in linear light, so fine detail keeps its brightness. It reads the
// source's pixels once and makes no copy of them. The result is the same on
// every CPU and with any number of cores.
package raster

import (
	"fmt"
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/srgb"
)

// Prepare returns src as the options describe it, in sRGB grays. Nil options
// are the defaults.
func Prepare(src image.Image, o *Options) (*image.Gray16, error) {
	p, err := NewPreparer(o)
	if err != nil {
		return nil, err
	}
	return p.Prepare(src)
}

// Mask returns how opaque src is at each pixel of the picture that Prepare
// would make of it. Margins are transparent.
func Mask(src image.Image, o *Options) (*image.Alpha, error) {
	p, err := NewPreparer(o)
	if err == nil {
		err = limit.Image(src)
	}
	if err != nil {
		return nil, err
	}
	p.source.under, p.adjuster = color.RGBA{}, adjuster{}
	v := viewOf(src)
	v.stored = opacity{v.stored}
	gray, err := p.Prepare(&v)
	if err != nil {
		return nil, err
	}
	mask := image.NewAlpha(gray.Rect)
	for i := range mask.Pix {
		mask.Pix[i] = srgb.To8(srgb.Linear(get(gray.Pix, 2*i)))
	}
	return mask, nil
}

// opacity shows a picture's alpha as that much light.
type opacity struct{ image.Image }

func (o opacity) At(x, y int) color.Color {
	if m, ok := o.Image.(*image.Paletted); ok && int(m.ColorIndexAt(x, y)) >= len(m.Palette) {
		return color.Black
	}
	_, _, _, a := o.Image.At(x, y).RGBA()
	return color.Gray{Y: srgb.To8(srgb.Encoding()[uint16(a)])}
}

// A Preparer is Prepare for a render loop: it keeps its plan and its memory
// while the pictures' bounds stay the same. It is not safe for concurrent use.
type Preparer struct {
	options  Options
	source   source
	adjuster adjuster

	planned   view // without its pixels
	resampler *resampler
	visible   image.Rectangle
	result    *image.Gray16
}

// NewPreparer checks the options. Nil options are the defaults.
func NewPreparer(o *Options) (*Preparer, error) {
	p := new(Preparer)
	if o != nil {
		p.options = *o
	}
	if err := p.options.settle(); err != nil {
		return nil, err
	}
	p.source.under = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	if p.options.Background != nil {
		c := color.RGBAModel.Convert(p.options.Background).(color.RGBA)
		white := 0xff - c.A
		p.source.under = color.RGBA{R: c.R + white, G: c.G + white, B: c.B + white, A: 0xff}
	}
	p.adjuster = newAdjuster(&p.options)
	return p, nil
}

// Prepare is like the function, but the next call overwrites its result.
func (p *Preparer) Prepare(src image.Image) (result *image.Gray16, err error) {
	defer func() {
		if cause := recover(); cause != nil { // in the methods of an image type that we do not know
			result, err = nil, fmt.Errorf("the picture cannot be read: %v", cause)
		}
		p.source.m = nil
	}()
	if err := limit.Image(src); err != nil {
		return nil, err
	}
	v, err := p.options.frame(src)
	if err != nil {
		return nil, err
	}
	if err := limit.Image(v.stored); err != nil {
		return nil, err
	}
	p.source.reset(v.stored)
	if v.stored = nil; p.resampler == nil || v != p.planned {
		size, picture := p.options.place(v.Bounds().Max)
		if err := limit.Result(size); err != nil {
			return nil, err
		}
		p.result = image.NewGray16(image.Rectangle{Max: size})
		p.planned, p.visible = v, picture.Intersect(p.result.Rect)
		p.resampler = newResampler(v, picture, p.result, p.options.Filter)
	}
	if p.visible != p.result.Rect {
		margin := srgb.Encoding()[p.source.light(0, 0, 0, 0)]
		mapTones(p.result, p.result.Rect, func(uint16) uint16 { return margin })
	}
	p.resampler.run(p.result, &p.source)
	p.adjuster.apply(p.result, p.visible)
	return p.result, nil
}

// Resized reports whether the last picture was scaled, which makes the grays
// along its edges mixtures in linear light.
func (p *Preparer) Resized() bool { return p.resampler != nil && !p.resampler.copying }
