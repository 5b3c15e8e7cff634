package svg

import (
	"image"
	"image/color"
	"math"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// blur comes near to a Gaussian with three passes of a box along each axis.
type blur struct{ x, y [3]int } // the boxes' radii

func blurOf(deviation point, m matrix) blur {
	return blur{boxRadii(mul(deviation.x, m.stretch().x)), boxRadii(mul(deviation.y, m.stretch().y))}
}

// boxRadii shares out the variance. That of a box of radius r is r(r+1)/3.
func boxRadii(deviation float64) (radii [3]int) {
	const widest = 256
	left := mul(deviation, deviation)
	for i := range radii {
		wanted := left / float64(len(radii)-i)
		radii[i] = min(max(whole(math.Sqrt(mul(3, wanted)+0.25)), 0), widest)
		left = max(left-float64(radii[i]*(radii[i]+1))/3, 0)
	}
	return radii
}

// source returns the pixels that can spread into an area.
func (b blur) source(area image.Rectangle) image.Rectangle {
	margin := image.Pt(b.x[0]+b.x[1]+b.x[2], b.y[0]+b.y[1]+b.y[2])
	return image.Rectangle{Min: area.Min.Sub(margin), Max: area.Max.Add(margin)}
}

func (b blur) apply(c *canvas, p *rgba.Picture) {
	if b == (blur{}) || !c.spend(24*len(p.Pix)) {
		return
	}
	line := make([]color.RGBA, max(p.Size.X, p.Size.Y))
	for pass := range b.x {
		for y := range p.Size.Y {
			boxBlur(p.Row(y), 1, line[:p.Size.X], b.x[pass])
		}
		for x := range p.Size.X {
			boxBlur(p.Pix[x:], p.Size.X, line[:p.Size.Y], b.y[pass])
		}
	}
}

// boxBlur works on as many pixels, a stride apart, as line can hold.
func boxBlur(pix []color.RGBA, stride int, line []color.RGBA, radius int) {
	for i := range line {
		line[i] = pix[i*stride]
	}
	var sum channels
	for i := -radius; i < len(line); i++ {
		if i+radius < len(line) {
			sum.add(line[i+radius], 1)
		}
		if i > radius {
			sum.add(line[i-radius-1], -1)
		}
		if i >= 0 {
			pix[i*stride] = sum.over(int32(2*radius + 1))
		}
	}
}

// channels is a weighted sum of colours.
type channels struct{ r, g, b, a int32 }

func (s *channels) add(c color.RGBA, weight int32) {
	s.r += int32(c.R) * weight
	s.g += int32(c.G) * weight
	s.b += int32(c.B) * weight
	s.a += int32(c.A) * weight
}

func (s *channels) over(total int32) color.RGBA {
	of := func(sum int32) uint8 { return uint8((sum + total/2) / total) }
	return color.RGBA{R: of(s.r), G: of(s.g), B: of(s.b), A: of(s.a)}
}
