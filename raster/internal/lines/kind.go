package lines

import (
	"image"
	"slices"
)

func isLineArt(source plane, size vec) bool {
	g := measure(source)
	width := g.strokeWidth()
	isSlender := 8*width <= min(source.w, source.h)*one
	if !isSlender || isMostlyInk(source) || isLettering(source, width) {
		return false
	}
	// A cut ruins thin strokes, so tracing is worth some risk. From two dots on it must be sure to do better.
	if inDots(width, source.size(), size) < one*7/4 {
		return g.isEven(width*7/10-one/4, width*3/2+one/3, 64)
	}
	return g.isEven(width*5/6-one/4, width*6/5+one/4, 64) && g.isEven(width*7/10-one/4, width*3/2+one/3, 82)
}

// isEven reports whether so many percent of the ink have a thickness in a range. Large filled parts, which cannot be
// taken for strokes, do not count, so long as the strokes are at least half of the ink.
func (g gauge) isEven(thinnest, thickest, percent int) bool {
	from, _ := slices.BinarySearch(g, thinnest)
	to, _ := slices.BinarySearch(g, thickest)
	filled, _ := slices.BinarySearch(g, 3*thickest)
	even := to - from
	return even > 0 && 100*even >= percent*filled && 2*even >= len(g)
}

// isMostlyInk tells a solid shape with slits from strokes with room between them. It looks at some rows only.
func isMostlyInk(p plane) bool {
	ink, all := 0, 0
	for y := 0; y < p.h; y += p.h/32 | 1 {
		ink += p.sum(image.Rect(0, y, p.w, y+1)) / full
		all += p.w
	}
	return 2*ink > all
}

// isLettering reports whether the ink is a long, low row of many stems.
func isLettering(p plane, strokeWidth int) bool {
	var inked image.Rectangle
	mostStems := 0
	step := p.h/48 | 1
	for y := 0; y < p.h; y += step {
		stems, before := 0, uint8(0)
		for x, v := range p.row(y) {
			if v >= half && before < half {
				stems++
				inked = inked.Union(image.Rect(x, y, x+1, y+step))
			}
			before = v
		}
		mostStems = max(mostStems, stems)
	}
	return mostStems >= 6 && inked.Dx() > 2*inked.Dy() && inked.Dy()*one < 24*strokeWidth
}
