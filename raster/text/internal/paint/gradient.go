package paint

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"sort"
)

// Extend says what lies beyond a gradient's first and last stop. By default their colours go on.
type Extend int

const (
	repeat  Extend = 1
	reflect Extend = 2
)

// Stop is a colour at a position along a gradient.
type Stop struct {
	At     float64
	Colour color.NRGBA
}

// Position returns how far along a gradient a point lies, or NaN where it paints nothing.
type Position func(x, y float64) float64

// Gradient is colours that run into each other.
type Gradient struct {
	Stops    []Stop
	Extend   Extend
	Position Position
	ToPixels Matrix
}

func (Gradient) bounds() image.Rectangle { return image.Rectangle{} }

func (g Gradient) draw(dst *image.RGBA, b *budget) {
	if len(g.Stops) == 0 || !b.allows(dst.Rect) {
		return
	}
	slices.SortStableFunc(g.Stops, func(a, b Stop) int { return cmp.Compare(a.At, b.At) })
	m, fromPixels := image.NewNRGBA(dst.Rect), g.ToPixels.inverse()
	for y := m.Rect.Min.Y; y < m.Rect.Max.Y; y++ {
		for x := m.Rect.Min.X; x < m.Rect.Max.X; x++ {
			at := g.Position(fromPixels.apply(float64(x)+0.5, float64(y)+0.5))
			if !math.IsNaN(at) && !math.IsInf(at, 0) {
				m.SetNRGBA(x, y, g.colourAt(at))
			}
		}
	}
	draw.Draw(dst, dst.Rect, m, dst.Rect.Min, draw.Over)
}

func (g Gradient) colourAt(at float64) color.NRGBA {
	first, last := g.Stops[0], g.Stops[len(g.Stops)-1]
	length := last.At - first.At
	switch {
	case length > 0 && g.Extend == repeat:
		at = first.At + math.Mod(math.Mod(at-first.At, length)+length, length)
	case length > 0 && g.Extend == reflect:
		at = first.At + math.Abs(math.Remainder(at-first.At, length+length))
	}
	next := sort.Search(len(g.Stops), func(i int) bool { return g.Stops[i].At > at })
	if next == 0 {
		return first.Colour
	}
	if next == len(g.Stops) {
		return last.Colour
	}
	from, to := g.Stops[next-1], g.Stops[next]
	part := int((at - from.At) / (to.At - from.At) * 256)
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(256-part) + int(b)*part) >> 8) }
	a, b := from.Colour, to.Colour
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// Linear runs from one point to another. Its bands are parallel to the line from the first to a third.
func Linear(from, to, along [2]float64) Position {
	across := func(x, y float64) float64 { return dot(x-from[0], along[1]-from[1], from[1]-y, along[0]-from[0]) }
	length := across(to[0], to[1])
	return func(x, y float64) float64 { return across(x, y) / length }
}

// Radial runs from one circle to another. A point takes the last circle through it.
func Radial(from, to [2]float64, fromRadius, toRadius float64) Position {
	dx, dy, growth := to[0]-from[0], to[1]-from[1], toRadius-fromRadius
	a := dot(dx, dx, dy, dy) - float64(growth*growth)
	return func(x, y float64) float64 {
		// The circle at t passes through the point where a·t² - 2b·t + c = 0.
		x, y = x-from[0], y-from[1]
		b := dot(x, dx, y, dy) + float64(fromRadius*growth)
		c := dot(x, x, y, y) - float64(fromRadius*fromRadius)
		root := math.Sqrt(dot(b, b, -a, c))
		first, second := (b+root)/a, (b-root)/a
		if a == 0 {
			first, second = c/(b+b), c/(b+b)
		}
		for _, t := range [2]float64{max(first, second), min(first, second)} {
			if fromRadius+float64(t*growth) >= 0 {
				return t
			}
		}
		return math.NaN()
	}
}

// Sweep runs around a centre. Its angles are in half turns, of which -1 points along x.
func Sweep(centre [2]float64, from, to float64) Position {
	const steps = 4096 // rounding hides the last bits of the angle, which differ between CPUs
	return func(x, y float64) float64 {
		angle := math.Round(math.Atan2(centre[1]-y, centre[0]-x)/math.Pi*steps) / steps
		return (angle - from) / (to - from)
	}
}
