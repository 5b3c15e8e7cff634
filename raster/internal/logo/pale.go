package logo

import (
	"image/color"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// findPeaks sets each area's peak. A figure is all the areas that about touch each other, apart from the paper.
func (c *chart) findPeaks(paper color.RGBA) {
	parent := make([]int32, len(c.areas))
	for id := range parent {
		parent[id] = int32(id)
	}
	figureOf := func(id int32) int32 {
		for parent[id] != id {
			parent[id] = parent[parent[id]]
			id = parent[id]
		}
		return id
	}
	// Sharpening can part a pale line by a pixel or two from a strong one that it crosses.
	const reach = 3
	for i, id := range c.of {
		if id == 0 {
			continue
		}
		x, y := i%c.size.X, i/c.size.X
		for n := 1; n <= reach; n++ {
			for _, other := range [2]int32{c.of[i-min(n, x)], c.of[i-min(n, y)*c.size.X]} {
				if other != 0 && other != id {
					parent[figureOf(id)] = figureOf(other)
				}
			}
		}
	}
	for id := 1; id < len(c.areas); id++ {
		figure := &c.areas[figureOf(int32(id))]
		figure.peak = max(figure.peak, rgba.Distance(c.areas[id].mean.Colour(), paper))
	}
	for id := range c.areas {
		c.areas[id].peak = c.areas[figureOf(int32(id))].peak
	}
}

// isPaleShape reports whether a faint area is a shape of its own, as pale lettering is, given its border with the
// paper. A fringe or a shadow hangs on something stronger or fades out, and the ripples that compression leaves are
// small or differ only in hue.
func (a *area) isPaleShape(withPaper border, paper color.RGBA) bool {
	const leastPixels = 16
	strength := rgba.Distance(a.mean.Colour(), paper)
	standsAlone := a.peak-strength < leastContrast
	isSharp := 5*withPaper.contrast() >= 2*strength
	isRipple := a.mean.Count < leastPixels || abs(a.gray()-rgba.Gray(paper)) < leastContrast
	return standsAlone && isSharp && !isRipple
}
