package panel

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
)

// Gray is a setting of the SSD1850/51's gray registers. The zero value gives
// the even duties 0, 1/3, 2/3 and 1.
type Gray struct {
	// Frames is the FRC, 3 or 4, and Depth the PWM depth: 9, 12 or 15.
	Frames, Depth int
	// Pulses is, for each level, the sum of its pulse widths over the frames. The
	// commands spread it as evenly as they can.
	Pulses [4]int
}

// grayModes have the fewest frames first: their cycle is shortest, so they flicker least.
var grayModes = []Gray{{Frames: 3, Depth: 9}, {Frames: 3, Depth: 12}, {Frames: 3, Depth: 15}, {Frames: 4, Depth: 9}, {Frames: 4, Depth: 12}, {Frames: 4, Depth: 15}}

// dutyUnits is a multiple of every mode's frames times depth.
const dutyUnits = 2160

func units(duty float64) int { return int(math.Round(duty * dutyUnits)) }

func (g Gray) filled() Gray { return cmp.Or(g, Gray{3, 9, [4]int{0, 9, 18, 27}}) }

func (g Gray) total() int { return g.Frames * g.Depth }

// uneven counts the levels whose frames differ.
func (g Gray) uneven() (n int) {
	for _, p := range g.Pulses {
		n += min(p%g.Frames, 1)
	}
	return n
}

// NearestGray returns the setting that comes closest to four rising duties from
// 0 to 1. Of equally close ones, it takes the one that flickers least.
func NearestGray(duties [4]float64) (Gray, error) {
	for i, d := range duties {
		if !(d >= 0 && d <= 1) || i > 0 && d < duties[i-1] {
			return Gray{}, fmt.Errorf("the duties %.3g must rise from white to black, within 0 to 1", duties)
		}
	}
	var best Gray
	least := math.MaxInt
	for _, g := range grayModes {
		step, miss := dutyUnits/g.total(), 0
		for i, d := range duties {
			g.Pulses[i] = (units(d) + step/2) / step
			off := g.Pulses[i]*step - units(d)
			miss += off * off
		}
		if cost := 8*miss + g.uneven(); cost < least {
			best, least = g, cost
		}
	}
	return best, nil
}

// Grays returns every setting that runs from full white to full black through
// two different grays, those that flicker least first.
func Grays() []Gray {
	var byFlicker [3][]Gray
	for _, g := range grayModes {
		for light := 1; light < g.total(); light++ {
			for dark := light + 1; dark < g.total(); dark++ {
				g.Pulses = [4]int{0, light, dark, g.total()}
				byFlicker[g.uneven()] = append(byFlicker[g.uneven()], g)
			}
		}
	}
	return slices.Concat(byFlicker[:]...)
}

// Check reports whether the registers can hold the setting.
func (g Gray) Check() error {
	g = g.filled()
	if !slices.Contains(grayModes, Gray{Frames: g.Frames, Depth: g.Depth}) || slices.Min(g.Pulses[:]) < 0 || slices.Max(g.Pulses[:]) > g.total() {
		return fmt.Errorf("the gray registers cannot make %v pulses in %d frames of depth %d", g.Pulses, g.Frames, g.Depth)
	}
	return nil
}

// Duties returns the part of the time that each level is driven.
func (g Gray) Duties() (duties [4]float64) {
	g = g.filled()
	for i, p := range g.Pulses {
		duties[i] = float64(p) / float64(max(g.total(), 1))
	}
	return duties
}

// Commands returns the command bytes that load the setting, or nil if Check fails.
func (g Gray) Commands() []byte {
	if g.Check() != nil {
		return nil
	}
	g = g.filled()
	commands := []byte{opPWMAndFRC | bit(g.Frames == 3)<<2 | map[int]byte{9: 0, 12: 2, 15: 3}[g.Depth]}
	for level, pulses := range g.Pulses {
		var width [4]byte
		for frame := range width {
			width[frame] = byte(pulses*(frame+1)/g.Frames - pulses*frame/g.Frames)
		}
		op := opGrayRegisters + 2*byte(level)
		commands = append(commands, op, width[1]<<4|width[0], op+1, width[3]<<4|width[2])
	}
	return commands
}

// Shade is one measurement of a glass: the sRGB gray that it shows at a duty from 0 to 1.
type Shade struct {
	Duty float64
	Gray uint8
}

func checkShades(shades []Shade) error {
	if len(shades) == 1 {
		return errors.New("measured shades need at least two points")
	}
	for i, s := range shades {
		if !(s.Duty >= 0 && s.Duty <= 1) || i > 0 && units(s.Duty) <= units(shades[i-1].Duty) {
			return errors.New("the duties of the measured shades must rise, within 0 to 1")
		}
	}
	return nil
}

// Shade returns how a dot looks at a duty from 0 to 1. Between measured shades it
// is interpolated; without any it is 255·(1−duty), or 255·duty on an OLED.
func (p Panel) Shade(duty float64) color.Gray {
	shades := p.Shades
	if len(shades) < 2 {
		if shades = []Shade{{0, 255}, {1, 0}}; p.Controller.IsOLED() {
			shades = []Shade{{0, 0}, {1, 255}}
		}
	}
	for len(shades) > 2 && duty > shades[1].Duty {
		shades = shades[1:]
	}
	span := max(units(shades[1].Duty)-units(shades[0].Duty), 1)
	part := min(max(units(duty)-units(shades[0].Duty), 0), span)
	return color.Gray{Y: uint8((int(shades[0].Gray)*(span-part) + int(shades[1].Gray)*part + span/2) / span)}
}
