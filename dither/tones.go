package dither

import (
	"image"
	"slices"

	"github.com/lcdimg/lcdimg/internal/srgb"
)

// Artwork is a few flat tones with sharp edges between them; a photograph has
// gentle slopes. These figures tell them apart, in 8-bit sRGB grays.
const (
	flatRange   = 6  // a 3x3 block this even is a flat tone
	gentleRange = 48 // a block this even, away from every tone, is shading
	toneGap     = 24 // tones are at least this far apart
	mostTones   = 6
	leastRange  = 64 // artwork has at least this contrast
	// Artwork has shading in at most 1/shadingShare of what is not its main tone.
	shadingShare = 12
)

// measure finds the darkest and lightest gray of the 3x3 block around each pixel.
func (a *auto) measure(c *canvas) {
	n, w := len(c.gray), c.width
	c.scratch = sized(c.scratch, 3*n)
	a.gray, a.lo, a.hi = c.scratch[:n], c.scratch[n:2*n], c.scratch[2*n:]
	for i, v := range c.gray {
		a.gray[i] = srgb.To8(v)
	}
	for y := range c.height {
		up := a.gray[max(y-1, 0)*w:][:w]
		row := a.gray[y*w:][:w]
		down := a.gray[min(y+1, c.height-1)*w:][:w]
		lo, hi := a.lo[y*w:][:w], a.hi[y*w:][:w]
		// In int32 these compile without branches.
		column := func(x int) (lo, hi int32) {
			p, q, r := int32(up[x]), int32(row[x]), int32(down[x])
			return min(p, q, r), max(p, q, r)
		}
		// Neighbouring blocks share two columns, so each column is measured once.
		leftLo, leftHi := column(0)
		hereLo, hereHi := leftLo, leftHi
		for x := range w {
			rightLo, rightHi := column(min(x+1, w-1))
			lo[x], hi[x] = uint8(min(leftLo, hereLo, rightLo)), uint8(max(leftHi, hereHi, rightHi))
			leftLo, leftHi, hereLo, hereHi = hereLo, hereHi, rightLo, rightHi
		}
	}
}

// content returns the picture without even margins, which say nothing about it.
func (a *auto) content(c *canvas) image.Rectangle {
	whole := image.Rect(0, 0, c.width, c.height)
	for _, corner := range [2]uint8{a.gray[0], a.gray[len(a.gray)-1]} {
		var box image.Rectangle
		for y := range c.height {
			row, from, to := a.gray[y*c.width:][:c.width], 0, c.width
			for from < to && row[from] == corner {
				from++
			}
			for from < to && row[to-1] == corner {
				to--
			}
			box = box.Union(image.Rect(from, y, to, y+1))
		}
		if !box.Empty() && box != whole {
			return box
		}
	}
	return whole
}

type histogram [256]int32

func (h *histogram) around(v, radius int) (n int) {
	for _, count := range h[max(v-radius, 0):min(v+radius+1, 256)] {
		n += int(count)
	}
	return n
}

func (h *histogram) erase(v, radius int) { clear(h[max(v-radius, 0):min(v+radius+1, 256)]) }

func (h *histogram) peak() int { return slices.Index(h[:], slices.Max(h[:])) }

// spread is how far compression noise and resizing ripple stray from a tone.
func spread(tone int) int {
	if tone >= 255-flatRange || tone <= flatRange {
		return 2 * flatRange
	}
	return flatRange
}

// isArtwork also finds the artwork's tones.
func (a *auto) isArtwork(c *canvas) bool {
	a.measure(c)
	box := a.content(c)
	var all, flat, gentle histogram
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for i := y*c.width + box.Min.X; i < y*c.width+box.Max.X; i++ {
			v, contrast := a.gray[i], a.hi[i]-a.lo[i]
			all[v]++
			if contrast <= gentleRange {
				gentle[v]++
			}
			if contrast <= flatRange {
				flat[v]++
			}
		}
	}
	darkest, lightest := int(slices.Min(a.gray)), int(slices.Max(a.gray))
	if lightest-darkest < leastRange {
		return false
	}
	a.paper = all.peak()
	area := box.Dx() * box.Dy()
	notPaper := area - all.around(a.paper, spread(a.paper))
	if notPaper == 0 { // an even gray between margins is shading, not a shape
		return false
	}
	if notPaper > area*7/8 { // no tone covers much
		return false
	}

	a.findFlatTones(&flat, notPaper/100)
	for _, tone := range a.tones {
		gentle.erase(tone, spread(tone))
	}
	shading := gentle.around(128, 128)
	if shading > notPaper/shadingShare {
		return false
	}
	a.addThinTones(darkest, lightest)
	hasMargins := box.Size() != image.Pt(c.width, c.height)
	if hasMargins {
		a.paper = int(a.gray[0])
	}
	return len(a.tones) > 1
}

// findFlatTones takes the paper, and then each peak of flat that is higher than noise.
func (a *auto) findFlatTones(flat *histogram, noise int) {
	a.tones = append(a.tones[:0], a.paper)
	flat.erase(a.paper, toneGap)
	for len(a.tones) < mostTones {
		tone := flat.peak()
		if int(flat[tone]) <= noise {
			return
		}
		a.tones = append(a.tones, tone)
		flat.erase(tone, toneGap)
	}
}

// addThinTones adds the ink of thin strokes, which have no flat inside, and sorts the tones.
func (a *auto) addThinTones(darkest, lightest int) {
	a.thinDark, a.thinLight = -1, -1
	if slices.Min(a.tones)-darkest > gentleRange {
		a.tones, a.thinDark = append(a.tones, darkest), darkest
	}
	if lightest-slices.Max(a.tones) > gentleRange {
		a.tones, a.thinLight = append(a.tones, lightest), lightest
	}
	slices.Sort(a.tones)
}
