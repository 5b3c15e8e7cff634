package emulator

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"
)

// pad returns the SEG or ROW that a dot of the glass is bonded to, along one axis.
func pad(i, size, first int, mirrored bool) int {
	if mirrored {
		return first + size - 1 - i
	}
	return first + i
}

// duty returns the part of the time that a level is driven. A width above the depth saturates.
func (g *graphic) duty(level int) float64 {
	if g.planes == 1 {
		return float64(level)
	}
	sum := 0
	for _, width := range g.widths[level][:g.frames] {
		sum += min(width, g.depth)
	}
	return float64(sum) / float64(g.frames*g.depth)
}

// shown returns the level on one SEG of a line of RAM.
func (g *graphic) shown(seg, line int, reversible bool) (level uint8) {
	if g.segRemap && !g.remapsOnWrite {
		seg = g.segs - 1 - seg
	}
	for _, b := range g.ram[line/8][seg*g.planes:][:g.planes] {
		level = level<<1 | b>>(line%8)&1
	}
	switch top := uint8(1<<g.planes - 1); {
	case g.allOn:
		return top
	case g.reverse && reversible:
		return top - level
	}
	return level
}

func (g *graphic) glass(bool) image.Image { return g.draw() }

// draw returns levels, and one more index for dots that are not driven at all.
func (g *graphic) draw() *image.Paletted {
	w, idle := g.panel.Wiring, uint8(1<<g.planes)
	var palette color.Palette
	for level := range idle {
		palette = append(palette, g.panel.Shade(g.duty(int(level))))
	}
	size := w.Size
	if g.options.IconLine && g.iconPage {
		size.Y++
	}
	m := image.NewPaletted(image.Rectangle{Max: size}, append(palette, g.panel.Shade(0)))
	lit := g.isOn()
	for y := range size.Y {
		line, driven := g.rows, g.icons
		if y < w.Size.Y {
			com := g.scanned(g, pad(y, w.Size.Y, w.FirstROW, w.MirrorY))
			if driven = com < g.mux; g.comRemap {
				com = g.mux - 1 - com
			}
			if g.zoom {
				com /= 2
			}
			line = (com + g.startLine) % g.rows
		}
		for x := range size.X {
			if m.Pix[y*size.X+x] = idle; lit && driven {
				m.Pix[y*size.X+x] = g.shown(pad(x, size.X, w.FirstSEG, w.MirrorX), line, y < w.Size.Y)
			}
		}
	}
	return m
}

func (g *graphic) diagnose() (found []Warning) {
	add := func(line int, message string) { found = append(found, Warning{cmp.Or(line, g.line), message, 1}) }
	if len(g.pending) > 0 {
		add(g.since, missingParameter(g.pending))
	}
	if g.announced > 0 {
		add(0, fmt.Sprintf("E8 announced %d more data bytes than came", g.announced))
	}
	if !g.on {
		add(g.onLine, "the screen is blank: the display is off"+either(g.allOn && g.planes == 1 && g.iconPage, ", and with all dots on that is power save (A4 AF ends it)", " (AF turns it on)"))
	}
	if reason := g.dark(g); reason != "" {
		add(g.onLine, "the screen is blank: "+reason)
	}
	if g.on && g.allOn {
		add(0, "all dots are on, whatever RAM holds (A4 ends that)")
	}
	if g.on && g.contrast == 0 && !g.panel.Controller.IsOLED() {
		add(g.onLine, "the contrast is 0, so the picture may be too faint to see (81 sets it)")
	}
	if g.scrolling {
		add(0, "a continuous scroll is running (2E stops it); the picture is shown as it was at the start")
	}
	if interleaved := g.comPins&0x10 != 0; g.panel.Controller.IsOLED() && interleaved != g.panel.Interleaved {
		add(0, "the COM pin setting does not suit this glass, so the rows are out of order: send DA "+either(g.panel.Interleaved, "12", "02"))
	}
	if g.planes == 1 {
		return found
	}
	if g.widthsSent == [4]bool{} && slices.ContainsFunc(g.draw().Pix, func(level uint8) bool { return level == 1 || level == 2 }) {
		add(g.onLine, "the gray registers are at their reset values, so only two shades show (88 to 8F set them)")
	}
	for level, widths := range g.widths {
		if g.widthsSent[level] && slices.Max(widths[:g.frames]) > g.depth {
			add(g.grayLine, fmt.Sprintf("a pulse width of level %d is above the PWM depth of %d: it is shown as fully on, but the chip may turn the dot off", level, g.depth))
		}
	}
	return found
}
