package dither

import (
	"slices"

	"github.com/lcdimg/lcdimg/internal/depth"
)

// auto chooses between keeping edges crisp and the search.
type auto struct {
	isPhoto     bool // by the caller's word
	linearEdges bool
	toneGiven   bool
	search      *search // made on first use

	// isArtwork finds these, in 8-bit sRGB grays.
	gray   []uint8
	lo, hi []uint8 // of each 3x3 block
	tones  []int   // ascending
	paper  int     // the commonest tone
	// The tones that only thin strokes have, or -1.
	thinDark, thinLight int
}

func newAuto(o *Options) func(*canvas) {
	a := &auto{linearEdges: o.LinearEdges, toneGiven: o.Tone != "", isPhoto: o.Photo}
	return a.fill
}

func (a *auto) fill(c *canvas) {
	switch {
	case !slices.Contains(c.held, false): // nothing is left to choose
	case a.isPhoto || !a.isArtwork(c):
		a.drawPhoto(c)
	case depth.IsGray(c.levels):
		a.drawGrays(c)
	default:
		a.drawBilevel(c)
	}
}

// drawPhoto works in sRGB unless it is told otherwise: where single dots can be
// seen, linear light loses the detail in the shadows.
func (a *auto) drawPhoto(c *canvas) {
	if a.search == nil {
		a.search = newSearch(&detailed)
	}
	usual := c.linear
	c.setSpace(usual && a.toneGiven)
	a.search.fill(c)
	c.setSpace(usual)
}
