package tone

import (
	"image"

	"github.com/lcdimg/lcdimg/internal/srgb"
)

// These figures shape the curve. Grays are 8-bit.
var (
	// One pixel in clippedShare may be lost in black, and as many in white.
	clippedShare = 200
	// The stretch is at most so steep, in parts of one: more would show noise as form.
	maxStretch = 3 * one
	// A picture whose grays span less than flatSpan is flat, and keeps them. From
	// fullSpan on it is fully corrected.
	flatSpan = 8
	fullSpan = 48
	// A sky or a ground is a crowd of pixels within this reach of white or black, which
	// has crowding times the pixels that an even histogram would have there.
	skyReach    = 36
	groundReach = 20
	crowding    = 2
	// The mean moves by this part of the way to middle gray, and by at most maxShift.
	centring = one / 2
	maxShift = 32
	middle = 128
)

// histogram counts the pixels of each 8-bit gray.
type histogram [256]int64

func (h *histogram) add(m *image.Gray16, area image.Rectangle) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		pix := rowOf(m, area, y)
		for x := range area.Dx() {
			h[srgb.To8(get(pix, x))]++
		}
	}
}

func (h *histogram) total() (n int64) {
	for _, count := range h {
		n += count
	}
	return n
}

// negative lets what is written for the dark end serve the light end too.
func (h *histogram) negative() (n histogram) {
	for v, count := range h {
		n[255-v] = count
	}
	return n
}

// darkest returns the lowest gray, not counting one pixel in share.
func (h *histogram) darkest(share int) int {
	spare := h.total() / int64(share)
	for v, count := range h {
		spare -= count
		if spare < 0 {
			return v
		}
	}
	return 255
}

// ground returns the gray at which a crowd of nearly black pixels ends, or 0 if
// there is none. That is where the count from black on is furthest ahead of a crowded one.
func (h *histogram) ground(reach int) (end int) {
	crowded := h.total() * int64(crowding)
	var lead, most int64
	for v := 1; v <= reach; v++ { // exact black needs no help, and says nothing of its neighbours
		lead += 256*h[v] - crowded
		if lead > most {
			end, most = v, lead
		}
	}
	return end
}

// curve maps grays to grays. It never falls, and it keeps black and white.
type curve struct {
	// at holds the result for each 8-bit gray. The last is repeated, for interpolation.
	at [257]int32
	// Grays up to black and from white on are clipped.
	black, white int32
}

func (c *curve) apply(v int32) int32 {
	i, part := uint32(v)/step, int32(uint32(v)%step)
	return c.at[i] + (c.at[i+1]-c.at[i])*part/step
}

// fit makes the curve for a picture. strength is at most one.
func (c *curve) fit(h *histogram, strength int) {
	negative := h.negative()
	// A small subject on a plain ground is no flat picture, so few pixels are spared here.
	span := 255 - negative.darkest(10*clippedShare) - h.darkest(10*clippedShare)
	strength = strength * min(max(span-flatSpan, 0), fullSpan-flatSpan) / (fullSpan - flatSpan)

	c.stretch(h, &negative)
	c.centre(h)
	for v := range 256 {
		same := int32(v * step)
		c.at[v] = same + (c.at[v]-same)*int32(strength)/one
	}
	c.at[256] = c.at[255]

	c.black, c.white = 0, white
	for v := range int32(256) {
		if c.at[v] == 0 {
			c.black = v * step
		}
		if c.at[255-v] == white {
			c.white = (255 - v) * step
		}
	}
}

// stretch draws the picture's darkest and lightest grays towards black and white.
func (c *curve) stretch(h, negative *histogram) {
	ground, sky := h.ground(groundReach), negative.ground(skyReach)
	dark := max(h.darkest(clippedShare), ground)
	light := 255 - max(negative.darkest(clippedShare), sky)
	// A subject of under one pixel in clippedShare leaves the two ends crossed.
	if dark >= light && sky > 0 {
		dark = 0
	}
	if dark >= light && ground > 0 {
		light = 255
	}
	light = max(light, dark)

	// What the steepest stretch cannot fill is left at both ends, as the picture
	// left it. But a sky goes all the way to white, and a ground to black.
	span := light - dark
	unfilled := max(white-span*step*maxStretch/one, 0)
	toDark := unfilled * dark / max(255-span, 1)
	toLight := white - (unfilled - toDark)
	if ground > 0 || dark == 0 {
		toDark = 0
	}
	if sky > 0 || light == 255 {
		toLight = white
	}
	c.line(0, 0, dark, toDark)
	c.line(dark, toDark, light, toLight)
	c.line(light, toLight, 255, white)
	c.at[0], c.at[255] = 0, white
}

// line makes the curve straight between two 8-bit grays, which get the given results.
func (c *curve) line(from, fromResult, to, toResult int) {
	for v := from; v <= to; v++ {
		c.at[v] = int32(fromResult + (toResult-fromResult)*(v-from)/max(to-from, 1))
	}
}

// centre bends the curve so that the mean moves towards middle gray, where dots
// have the most room to show detail. What is clipped does not count: a sky says
// nothing of how well the subject is lit.
func (c *curve) centre(h *histogram) {
	var sum, count int64
	for v, n := range h {
		if c.at[v] > 0 && c.at[v] < white {
			sum += n * int64(c.at[v])
			count += n
		}
	}
	if count == 0 {
		return
	}
	mean := sum / count
	shift := (int64(middle*step) - mean) * int64(centring) / one
	// Darkening goes less far, since it would strew dots over light areas.
	target := mean + min(max(shift, -int64(maxShift)*step/4), int64(maxShift)*step)

	// The bend multiplies the odds v/(white−v) by the factor that takes mean to target.
	up, down := target*(white-mean)>>8+1, mean*(white-target)>>8+1
	up = min(up, 3*down)
	down = min(down, 3*up/2+1)
	for i, result := range c.at[:256] {
		v := int64(result)
		c.at[i] = int32(white * v * up / (v*up + (white-v)*down))
	}
}
