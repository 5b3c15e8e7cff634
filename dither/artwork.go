package dither

import "github.com/lcdimg/lcdimg/internal/srgb"

var fillPattern = bayer(4)

// between returns the tones that pixel i's surroundings run between. They are
// the same inside a flat area.
func (a *auto) between(i int) (dark, light int) {
	dark, light = a.tones[0], a.tones[len(a.tones)-1]
	lo, hi := int(a.lo[i])+toneGap/2, int(a.hi[i])-toneGap/2
	for n, rising := range a.tones {
		falling := a.tones[len(a.tones)-1-n]
		if rising <= lo {
			dark = rising
		}
		if falling >= hi {
			light = falling
		}
	}
	return dark, max(dark, light)
}

// mixed returns a gray in the space in which the edges were mixed.
func (a *auto) mixed(gray int) int {
	if a.linearEdges {
		return int(srgb.Linear8[gray])
	}
	return gray * 257
}

// drawBilevel cuts each edge halfway between the tones that meet there. The darkest
// tone is solid, the lightest is empty, and the others are outlined patterns.
func (a *auto) drawBilevel(c *canvas) {
	darkest, lightest := a.tones[0], a.tones[len(a.tones)-1]
	paperIsLight := 2*a.paper >= darkest+lightest
	for i, v := range a.gray {
		if c.held[i] {
			continue
		}
		x, y := i%c.width, i/c.width
		dark, light := a.between(i)
		isLight := 2*a.mixed(int(v)) >= a.mixed(dark)+a.mixed(light)
		switch {
		case dark == light: // a flat area
			isLight = (dark-darkest)<<16 >= int(fillPattern.threshold(x, y))*(lightest-darkest)
		case isLight == paperIsLight: // the cut would leave paper here
			paper, ink := light, dark
			if !paperIsLight {
				paper, ink = dark, light
			}
			if a.isHairline(c, x, y, 1, 0, paper, ink) || a.isHairline(c, x, y, 0, 1, paper, ink) {
				isLight = !isLight
			}
		}
		c.level[i] = 0
		if isLight {
			c.level[i] = 1
		}
	}
}

// isHairline reports whether (x,y) is the middle of a stroke that crosses the
// direction (dx,dy) and is too thin to cover half of any pixel.
func (a *auto) isHairline(c *canvas, x, y, dx, dy, paper, ink int) bool {
	cover := func(across, along int) int { // in percent
		px, py := x+across*dx+along*dy, y+across*dy+along*dx
		if px < 0 || py < 0 || px >= c.width || py >= c.height {
			return 0
		}
		gray := int(a.gray[py*c.width+px])
		return max(0, 100*(a.mixed(paper)-a.mixed(gray))/(a.mixed(paper)-a.mixed(ink)))
	}
	const faint = 8
	middle := cover(0, 0)
	if middle < faint {
		return false
	}
	before, after, behind, ahead := cover(-1, 0), cover(1, 0), cover(0, -1), cover(0, 1)
	isTip := max(behind, ahead) >= 50 && min(behind, ahead) < faint // of a solid shape
	isRidge := middle >= before && middle > after
	hasWeight := before+middle+after >= 25
	isNarrow := 4*min(cover(-2, 0), before) < middle && 4*min(after, cover(2, 0)) < middle
	return isRidge && hasWeight && isNarrow && !isTip
}

// drawGrays takes the nearest shade, which keeps edges anti-aliased. Where that
// would make two tones one, flat areas get a pattern instead.
func (a *auto) drawGrays(c *canvas) {
	at, merges := c.halfway(&c.shade), false
	c.cut(at)
	for n, tone := range a.tones[1:] {
		merges = merges || at.level(int32(tone)*257) == at.level(int32(a.tones[n])*257)
	}
	// Shrinking has thinned the ink of a stroke with no flat inside, so it gets its strength back.
	levelOf := func(tone int) int {
		switch tone {
		case a.thinDark:
			return 0
		case a.thinLight:
			return c.levels - 1
		}
		return int(at.level(int32(tone) * 257))
	}
	for i, v := range a.gray {
		if c.held[i] {
			continue
		}
		dark, light := a.between(i)
		switch {
		case dark == light && merges:
			c.level[i] = c.against(c.toneOf(uint16(dark)*257), fillPattern.threshold(i%c.width, i/c.width))
		case dark != light && a.linearEdges:
			// The levels follow the coverage, as they do when a program draws at this size.
			whole := a.mixed(light) - a.mixed(dark)
			part := min(max(a.mixed(int(v))-a.mixed(dark), 0), whole)
			c.level[i] = uint8(levelOf(dark) + ((levelOf(light)-levelOf(dark))*part+whole/2)/whole)
		}
	}
}
