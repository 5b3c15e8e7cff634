package job

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"strings"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/panel"
)

// panel applies the wiring, register and drive settings to a known panel.
func (r *reader) panel(p panel.Panel) *panel.Panel {
	w, regs, count := &p.Wiring, &p.Registers, between(0, 8192, "")
	set(r, "dots", &p.Text.SixDots, choice("cell width", "5 6", false, true))
	set(r, "lines", &p.Text.Lines, between(1, 4, ""))
	if p.Controller.IsCharacter() {
		r.wholeMode(&p)
	}
	set(r, "glass", &w.Size, parseSize)
	set(r, "first-seg", &w.FirstSEG, count)
	set(r, "first-row", &w.FirstROW, count)
	r.flag("mirror-x", &w.MirrorX)
	r.flag("mirror-y", &w.MirrorY)
	r.flag("interleaved", &p.Interleaved)
	top := false
	if set(r, "view", &top, choice("view", "bottom top", false, true)); top {
		p = p.Turned()
	}
	r.flag("seg-remap", &regs.SegRemap)
	r.flag("com-remap", &regs.COMRemap)
	set(r, "start-line", &regs.StartLine, count)
	set(r, "display-offset", &regs.DisplayOffset, count)
	set(r, "mux", &regs.Mux, between(1, 8192, ""))
	set(r, "rom", &p.Text.ROM, cgromfont.ParseROM)
	set(r, "ie", &p.Text.IELow, choice("level", "high low 1 0", false, true, false, true))
	r.flag("four-bit", &p.Text.FourBit)
	set(r, "lcd-contrast", &p.Drive.Contrast, count)
	set(r, "ratio", &p.Drive.Ratio, count)
	set(r, "bias", &p.Drive.Bias, func(s string) (int, error) { return between(1, 99, "")(strings.TrimPrefix(s, "1/")) })
	set(r, "booster", &p.Drive.Booster, between(1, 99, "x"))
	if p.Controller.IsCharacter() && r.Has("size") {
		r.characterArea(&p)
	}
	if m, err := p.Map(); err == nil && r.Has("glass") && m.Visible().Dy() < w.Size.Y {
		r.fail("glass", fmt.Errorf("the multiplex ratio and display offset drive only rows %d to %d of its %d: check --mux, --display-offset and --first-row", m.Visible().Min.Y, m.Visible().Max.Y-1, w.Size.Y))
	}
	return &p
}

// wholeMode makes a glass that uses all segments follow --lines and --dots.
func (r *reader) wholeMode(p *panel.Panel) {
	if p.Wiring.Size.X != 20 {
		return
	}
	if p.Text.SixDots {
		p.Wiring.Size.X = 16
	}
	p.Wiring.Size.Y = cmp.Or(p.Text.Lines, p.Wiring.Size.Y)
	wider := *p
	if wider.Wiring.Size.X *= 2; wider.Check() == nil {
		*p = wider
	}
}

// characterArea makes --size the glass or, with --at, a part of the glass.
func (r *reader) characterArea(p *panel.Panel) {
	w, whole, glass := &p.Wiring, p.Wiring.Size, *p
	var at image.Point
	set(r, "size", &w.Size, parseSize)
	if set(r, "at", &at, parsePoint); !r.Has("at") {
		return
	}
	if !(image.Rectangle{Min: at, Max: at.Add(w.Size)}).In(image.Rectangle{Max: whole}) {
		r.fail("at", fmt.Errorf("%dx%d cells at %d,%d do not fit the glass of %dx%d", w.Size.X, w.Size.Y, at.X, at.Y, whole.X, whole.Y))
	}
	r.fail("", glass.Check())
	// The part keeps the line mode of the whole, which is the lowest that can drive it.
	for lines := 1; p.Text.Lines == 0 && lines <= 4; lines++ {
		if glass.Text.Lines = lines; glass.Check() == nil {
			p.Text.Lines = lines
		}
	}
	if w.MirrorX {
		at.X = whole.X - w.Size.X - at.X
	}
	if w.MirrorY {
		at.Y = whole.Y - w.Size.Y - at.Y
	}
	w.FirstSEG, w.FirstROW = w.FirstSEG+at.X, w.FirstROW+at.Y
}

// gray reads --palette. A note says if the registers cannot make it exactly.
func (r *reader) gray() (g panel.Gray, fit bool, note string) {
	word := names.Fold(r.Word("palette"))
	if word == "" || word == "even" || word == "fit" {
		return g, word == "fit", ""
	}
	parts := strings.Split(r.Word("palette"), ",")
	if len(parts) != 4 {
		r.fail("palette", fmt.Errorf("%q is not even, fit, or four duties such as 0,5/9,7/9,1", r.Word("palette")))
		return g, false, ""
	}
	var duties [4]float64
	var err error
	for i, part := range parts {
		duties[i], err = parsePart(part)
		r.fail("palette", err)
	}
	if whole := duties[3]; whole > 1 && whole == math.Trunc(whole) && !strings.ContainsAny(word, "./%") { // such as 0,5,7,9
		for i := range duties {
			duties[i] /= whole
		}
	}
	g, err = panel.NearestGray(duties)
	r.fail("palette", err)
	for i, d := range g.Duties() {
		if math.Abs(d-duties[i]) > 0.005 {
			note = fmt.Sprintf("the nearest duties that the gray registers can make are %.3f", g.Duties())
		}
	}
	return g, false, note
}

// shades reads --shades. Four belong to the palette's duties; any other number to even steps.
func (r *reader) shades(g panel.Gray) (shades []panel.Shade) {
	grays, err := parseInts(r.Word("shades"), "255,190,110,0", 0)
	r.fail("shades", err)
	for i, gray := range grays {
		if gray < 0 || gray > 255 || len(grays) < 2 {
			r.fail("shades", errors.New("give at least two grays, each from 0 to 255"))
			return nil
		}
		if shades = append(shades, panel.Shade{Duty: float64(i) / float64(len(grays)-1), Gray: uint8(gray)}); len(grays) == 4 {
			shades[i].Duty = g.Duties()[i]
		}
	}
	return shades
}
