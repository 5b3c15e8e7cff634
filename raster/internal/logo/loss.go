package logo

import (
	"image"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// Loss is the part of a picture that its dots do not show.
type Loss struct {
	// Percent is the share of the source's strong edges that have no edge near them in the dots.
	Percent int
	// Box holds them, in dots. It is empty if the loss is too small to speak of.
	Box image.Rectangle
}

// LossIn compares a picture with its levels, one to a pixel.
func LossIn(p *rgba.Picture, levels []uint8) Loss {
	f := frame{size: p.Size, fine: p, Drawing: Drawing{Levels: levels}}
	return f.loss(false)
}

// strongEdges marks the dots in which a pixel differs much from the one to its left or above.
func (f *frame) strongEdges() []bool {
	const strong = 96
	hasEdge := make([]bool, len(f.Levels))
	for y := range f.fine.Size.Y {
		row, above := f.fine.Row(y), f.fine.Row(max(y-1, 0))
		for x, c := range row {
			left := row[max(x-1, 0)]
			if c == left && c == above[x] {
				continue
			}
			if max(rgba.Distance(c, left), rgba.Distance(c, above[x])) >= strong {
				corner := f.dotsOf(x, y).Min
				hasEdge[corner.Y*f.size.X+corner.X] = true
			}
		}
	}
	return hasEdge
}

// loss counts the edges of a mask as shown, if there is one.
func (f *frame) loss(hasMask bool) (l Loss) {
	// Any small icon drops a highlight or a seam.
	const leastDots, leastPercent = 8, 20
	hasEdge, showsEdge := f.strongEdges(), make([]bool, len(f.Levels))
	eachPair(f.size, func(i, j int) {
		if f.Levels[i] != f.Levels[j] || hasMask && f.Opaque[i] != f.Opaque[j] {
			showsEdge[i], showsEdge[j] = true, true
		}
	})
	edges, lost := 0, 0
	for i, isShown := range widened(showsEdge, f.size) {
		// A shape that reaches the outermost dots ends where the picture does, which shows well enough.
		x, y := i%f.size.X, i/f.size.X
		if !hasEdge[i] || f.isOutermost(i) {
			continue
		}
		edges++
		if !isShown {
			lost++
			l.Box = l.Box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	l.Percent = 100 * lost / max(edges, 1)
	if lost < leastDots || l.Percent < leastPercent {
		return Loss{}
	}
	return l
}
