package raster

import (
	"fmt"
	"image"
	"slices"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

// placeBars crops and places a barcode so that each module gets the same whole number of dots, without which it
// does not scan. Its shape may change, as the length of the bars means nothing. Any other picture is left as it is.
func (r *Renderer) placeBars(c clip) (placed clip, isBarcode bool) {
	o := &r.preparer.options
	mayResize := o.Fit == FitShrink || o.Fit == FitContain
	if len(c.views) > 1 || !mayResize || c.source() == c.picture.Size() {
		return c, false
	}
	// The work is done as if the bars were upright.
	upright, turned := c.readers[0], func(p image.Point) image.Point { return p }
	bars, found := r.finder.FindBars(upright)
	if !found {
		upright, turned = upright.Transposed(), transposed
		bars, found = r.finder.FindBars(upright)
	}
	if !found {
		return c, false
	}
	room, scaled := turned(c.size), turned(c.picture.Size())
	if bars.Modules > room.X {
		const format = "the picture is a barcode of %d modules, which will not scan at %d dots: " +
			"give it a larger Options.Size, or less data"
		r.warnOf(len(r.result.Frames), fmt.Sprintf(format, bars.Modules, room.X))
		return c, false
	}
	// Scanners need about so many modules of margin.
	const quiet = 7
	dots := max(scaled.X/(bars.Modules+2*min(bars.Margin, quiet)), 1)
	margin := min(bars.Margin, (room.X/dots-bars.Modules)/2)
	first, end := bars.Columns(margin)
	part := image.Rectangle{Min: turned(image.Pt(first, 0)), Max: turned(image.Pt(end, upright.Size.Y))}
	size := turned(image.Pt((bars.Modules+2*margin)*dots, scaled.Y))

	c.views = slices.Clone(c.views)
	c.views[0].area = c.views[0].locate(part)
	c.readers = []rgba.Reader{c.views[0].reader()}
	c.picture = image.Rectangle{Max: size}.Add(o.Align.Offset(size, c.size))
	return c, true
}
