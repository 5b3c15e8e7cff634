package raster

import (
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/internal/srgb"
)

// Mask returns how opaque src is at each pixel of the picture that Prepare
// would make of it. Margins are transparent.
func Mask(src image.Image, o *Options) (mask *image.Alpha, err error) {
	p, err := NewPreparer(o)
	if err != nil {
		return nil, err
	}
	defer catchUnreadable(&err)
	v, err := p.options.frame(src)
	if err != nil {
		return nil, err
	}
	return maskOf(v, p.options)
}

// maskOf is Mask for a picture that is cropped and turned already, and for settled options.
func maskOf(v view, o Options) (*image.Alpha, error) {
	p := Preparer{options: o} // with no background and no adjustments
	v.stored = opacity{v.stored}
	gray, err := p.prepare(v)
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
