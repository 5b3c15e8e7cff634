package score

import (
	"image"
	"image/color"

	"github.com/disintegration/imaging"
)

// Edges are the scores of a logo in two shades, each from 0 to 1.
type Edges struct {
	// Kept is the share of the source's strong colour edges at which the result has an edge.
	Kept float64
	// True is the share of the result's edges at which the source has one. Speckle lowers it.
	True float64
	// Lone is the share of dots that are unlike all four neighbours.
	Lone float64
}

// IsClean reports whether a result keeps most edges, invents few, and has little speckle.
func (e Edges) IsClean() bool { return e.Kept >= 0.6 && e.True >= 0.8 && e.Lone <= 0.02 }

// Artwork scores a result against its source, laid on a background and averaged down to the result's size.
func Artwork(source, result image.Image, background color.Color) Edges {
	whole, dots := source.Bounds().Size(), imaging.Clone(result)
	flat := imaging.Overlay(imaging.New(whole.X, whole.Y, background), source, image.Point{}, 1)
	small := imaging.Resize(flat, dots.Rect.Dx(), dots.Rect.Dy(), imaging.Box)
	var strong, kept, drawn, founded, lone float64
	for y := range dots.Rect.Dy() {
		for x := range dots.Rect.Dx() {
			isStrong, isFaint := unlike(small, x, y, 64) > 0, unlike(small, x, y, 16) > 0
			others := unlike(dots, x, y, 0)
			strong += one(isStrong)
			kept += one(isStrong && others > 0)
			drawn += one(others > 0)
			founded += one(isFaint && others > 0)
			lone += one(others == 4)
		}
	}
	return Edges{kept / max(strong, 1), founded / max(drawn, 1), lone / float64(dots.Rect.Dx()*dots.Rect.Dy())}
}

// unlike returns how many of a pixel's four neighbours differ from it by more than step in some channel.
func unlike(m *image.NRGBA, x, y, step int) (n int) {
	here := m.NRGBAAt(x, y)
	differs := func(a, b uint8) bool { return int(max(a, b)-min(a, b)) > step }
	for _, p := range [4]image.Point{{X: x - 1, Y: y}, {X: x + 1, Y: y}, {X: x, Y: y - 1}, {X: x, Y: y + 1}} {
		c := m.NRGBAAt(p.X, p.Y)
		if p.In(m.Rect) && (differs(c.R, here.R) || differs(c.G, here.G) || differs(c.B, here.B)) {
			n++
		}
	}
	return n
}

func one(is bool) float64 {
	if is {
		return 1
	}
	return 0
}
