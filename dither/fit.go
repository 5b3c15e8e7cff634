package dither

import (
	"errors"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/lcdimg/lcdimg/internal/srgb"
)

// A candidate within this many percent of the least error is as good as the best.
const fitTolerance = 2

// Fit returns the index of the candidate, a set of four sRGB shades, that will
// show the pictures with the least grain. Of candidates that are nearly as good,
// it takes the first, so list them in order of preference.
//
// tone must be the space that the pictures will be dithered in. Empty means
// Linear, so pass SRGB for photographs that go to Auto with no Options.Tone.
func Fit(pictures []image.Image, candidates [][4]uint8, tone Tone) (int, error) {
	if len(candidates) == 0 {
		return 0, errors.New("there are no palettes to choose from")
	}
	// Only the Ditherer's loading and its tone space are used, so any four shades will do.
	anyFour := color.Palette{color.White, color.White, color.Black, color.Black}
	d, err := New(&Options{Method: None, Tone: tone, Palette: anyFour})
	if err != nil {
		return 0, err
	}
	f := fitter{scale: &d.canvas.scale, known: make([]int64, 256*256)}
	var total int64
	for _, m := range pictures {
		if err := d.load(m); err != nil {
			return 0, err
		}
		for _, v := range d.canvas.gray {
			f.count[srgb.To8(v)]++
		}
		total += int64(len(d.canvas.gray))
	}
	// Scaling the counts keeps the costs within 64 bits. Rounding up keeps rare grays.
	for v, n := range f.count {
		f.count[v] = (n<<20 + total - 1) / max(total, 1)
	}
	costs := make([]int64, len(candidates))
	for i, shades := range candidates {
		slices.Sort(shades[:])
		costs[i] = f.clipping(0, shades[0], shades[0]) + f.clipping(shades[3], 255, shades[3]) +
			f.grain(shades[0], shades[1]) + f.grain(shades[1], shades[2]) + f.grain(shades[2], shades[3])
	}
	least := slices.Min(costs)
	return slices.IndexFunc(costs, func(cost int64) bool { return cost <= least+least*fitTolerance/100 }), nil
}

// fitter estimates the blurred error that dithering will leave from the histogram alone.
type fitter struct {
	scale *scale
	count [256]int64 // in all, about 1<<20
	known []int64    // grain plus one, by pair of shades
}

func (f *fitter) tone(v int) int64 { return int64(f.scale.toneOf(uint16(v*257)) >> toneShift) }

// grain is the error of the pixels between two neighbouring shades. It grows
// with the square of the step, and is nearly level across it: sparse dots near
// either end show as much as dense ones in the middle.
func (f *fitter) grain(dark, light uint8) int64 {
	known := &f.known[int(dark)<<8|int(light)]
	if *known == 0 {
		lo, hi := f.tone(int(dark)), f.tone(int(light))
		for v := int(dark) + 1; v < int(light); v++ {
			// spread is the geometric mean of the distances to both shades and, twice, the step.
			// Square roots are exact in IEEE arithmetic, so these agree on every CPU.
			product := (f.tone(v) - lo) * (hi - f.tone(v)) * (hi - lo) * (hi - lo)
			spread := int64(math.Sqrt(math.Sqrt(float64(product))))
			*known += f.count[v] * spread * (hi - lo)
		}
		*known++
	}
	return *known - 1
}

// clipping is the error of pixels beyond the last shade, which no blur hides.
func (f *fitter) clipping(from, to, shade uint8) (cost int64) {
	const unhidden = 2000 // against grain, which the blur cuts by about 33 dB
	for v := int(from); v <= int(to); v++ {
		d := f.tone(v) - f.tone(int(shade))
		cost += unhidden * f.count[v] * d * d
	}
	return cost
}
