// Package score measures how well dots stand for a picture, in floating point
// and with no code shared with the ditherers that it judges.
package score

import (
	"image"
	"image/color"
	"math"
)

// Tone returns the tone error in dB; higher is better. The difference between
// the pictures, as 0..1 in sRGB or in linear light, is blurred by a Gaussian of
// the given σ, zero outside the picture. The score is −10·log10 of its mean square.
func Tone(source, result image.Image, linear bool, sigma float64) float64 {
	w, h := source.Bounds().Dx(), source.Bounds().Dy()
	tone := func(m image.Image, i int) float64 {
		o := m.Bounds().Min
		v := float64(color.Gray16Model.Convert(m.At(o.X+i%w, o.Y+i/w)).(color.Gray16).Y) / 0xffff
		switch {
		case !linear:
			return v
		case v <= 0.04045:
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	e := make([]float64, w*h)
	for i := range e {
		e[i] = tone(result, i) - tone(source, i)
	}
	r, total := int(math.Ceil(4*sigma)), 0.0
	bell := make([]float64, 2*r+1)
	for i := range bell {
		bell[i] = math.Exp(-float64((i-r)*(i-r)) / (2 * sigma * sigma))
		total += bell[i]
	}
	for _, step := range []image.Point{{X: 1}, {Y: 1}} {
		blurred := make([]float64, len(e))
		for i := range e {
			for d, k := range bell {
				if p := image.Pt(i%w, i/w).Add(step.Mul(d - r)); p.In(image.Rect(0, 0, w, h)) {
					blurred[i] += e[p.Y*w+p.X] * k / total
				}
			}
		}
		e = blurred
	}
	var sum float64
	for _, v := range e {
		sum += v * v
	}
	return -10 * math.Log10(sum/float64(len(e)))
}
