package testkit

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

// Figure tells whether a point, in pixels, lies inside.
type Figure func(x, y float64) bool

// Disc is a filled circle.
func Disc(cx, cy, radius float64) Figure {
	return func(x, y float64) bool { return math.Hypot(x-cx, y-cy) <= radius }
}

// Box is a filled rectangle.
func Box(left, top, right, bottom float64) Figure {
	return func(x, y float64) bool { return x >= left && x < right && y >= top && y < bottom }
}

// Without returns the shape with a hole.
func (s Figure) Without(hole Figure) Figure {
	return func(x, y float64) bool { return s(x, y) && !hole(x, y) }
}

// Canvas returns a picture of one colour.
func Canvas(width, height int, c color.Color) *image.NRGBA {
	m := image.NewNRGBA(image.Rect(0, 0, width, height))
	draw.Draw(m, m.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return m
}

// Paint lays shapes on m in one colour, with smooth edges.
func Paint(m *image.NRGBA, c color.Color, shapes ...Figure) {
	const n = 3 // samples along a pixel's side
	mask := image.NewAlpha(m.Rect)
	for i := range mask.Pix {
		inside := 0
		for sample := range n * n {
			x := float64(i%mask.Stride) + (float64(sample%n)+0.5)/n
			y := float64(i/mask.Stride) + (float64(sample/n)+0.5)/n
			for _, s := range shapes {
				if s(x, y) {
					inside++
					break
				}
			}
		}
		mask.Pix[i] = uint8(0xff * inside / (n * n))
	}
	draw.DrawMask(m, m.Rect, image.NewUniform(c), image.Point{}, mask, image.Point{}, draw.Over)
}

// RGB is an opaque colour, as in 0xff8000.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}
