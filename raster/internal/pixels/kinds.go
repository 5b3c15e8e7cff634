package pixels

import (
	"image"
	"image/color"
	"slices"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// IsCrisp reports whether a picture was drawn pixel by pixel, and if so in how many colours.
// They are few, each is used often, and none is half transparent. Smoothed edges would need many.
func (f *Finder) IsCrisp(r *rgba.Reader) (isCrisp bool, count int) {
	const mostColours, leastUses = 24, 6
	var seen [mostColours]color.RGBA
	colours, changes := seen[:0], 0
	f.line = sized(f.line, r.Size.X)
	for y := range r.Size.Y {
		r.Row(f.line, 0, y)
		for x, c := range f.line {
			if x > 0 && c == f.line[x-1] {
				continue
			}
			changes++
			if slices.Contains(colours, c) {
				continue
			}
			if len(colours) == mostColours || c.A != 0 && c.A != 0xff {
				return false, 0
			}
			colours = append(colours, c)
		}
	}
	return len(colours) <= 4 || changes >= leastUses*len(colours), len(colours)
}

// Code returns the part of a picture of cells that is a two-dimensional code,
// such as a QR code, if that is all that it shows. A code is a box of
// two colours in equal shares and in no visible order, on a plain ground.
func Code(cells *rgba.Picture) (box image.Rectangle, isCode bool) {
	const apart, leastSide = 64, 10
	ground := cells.Pix[0]
	if paper, isPlain := cells.Rim(); isPlain && ground.A == 0xff {
		ground = paper
	}
	marks, changes := 0, 0
	for y := range cells.Size.Y {
		wasMark := false
		for x, c := range cells.Row(y) {
			isMark := rgba.Distance(c, ground) > apart
			if isMark {
				marks++
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
			if isMark != wasMark {
				changes++
			}
			wasMark = isMark
		}
	}
	area := box.Dx() * box.Dy()
	isHalf := func(n int) bool { return 100*n >= 38*area && 100*n <= 62*area }
	return box, min(box.Dx(), box.Dy()) >= leastSide && isHalf(marks) && isHalf(changes)
}
