package pixels

import (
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
