package panel

import (
	"cmp"
	"fmt"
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
var grayModes = []Gray{
	{Frames: 3, Depth: 9}, {Frames: 3, Depth: 12}, {Frames: 3, Depth: 15},
	{Frames: 4, Depth: 9}, {Frames: 4, Depth: 12}, {Frames: 4, Depth: 15},
}

// dutyUnits is a multiple of every mode's frames times depth.
const dutyUnits = 2160

func units(duty float64) int { return int(math.Round(duty * dutyUnits)) }

// isDuty is false for NaN too.
func isDuty(d float64) bool { return d >= 0 && d <= 1 }

func (g Gray) filled() Gray {
	return cmp.Or(g, Gray{Frames: 3, Depth: 9, Pulses: [4]int{0, 9, 18, 27}})
}

func (g Gray) total() int { return g.Frames * g.Depth }

// uneven counts the levels whose frames differ.
func (g Gray) uneven() (n int) {
	for _, p := range g.Pulses {
		if p%g.Frames != 0 {
			n++
		}
	}
	return n
}

// NearestGray returns the setting that comes closest to four rising duties from
// 0 to 1. Of equally close ones, it takes the one that flickers least.
func NearestGray(duties [4]float64) (Gray, error) {
	for i, d := range duties {
		falls := i > 0 && d < duties[i-1]
		if falls || !isDuty(d) {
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
		// At most four levels are uneven, so with this weight flicker only breaks ties.
		cost := 8*miss + g.uneven()
		if cost < least {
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
	if !slices.Contains(grayModes, Gray{Frames: g.Frames, Depth: g.Depth}) {
		return fmt.Errorf("the gray registers cannot make %d frames of depth %d: "+
			"there are 3 or 4 frames, of depth 9, 12 or 15", g.Frames, g.Depth)
	}
	if slices.Min(g.Pulses[:]) < 0 || slices.Max(g.Pulses[:]) > g.total() {
		return fmt.Errorf("the gray registers cannot make %v pulses in %d frames of depth %d",
			g.Pulses, g.Frames, g.Depth)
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
	return ssd1850GrayCommands(g.filled())
}
