package raster

import (
	"image"
	"math"

	"github.com/disintegration/imaging"
)

// adjuster changes the tones of the scaled picture, in sRGB.
type adjuster struct {
	autoLevels bool
	curve      *[257]uint16 // nil if it would change nothing; the last entry repeats
	sharpen    int64        // in 1/256
	blur       [7]int64
	blurred    []int64
}

func newAdjuster(o *Options) adjuster {
	a := adjuster{autoLevels: o.AutoLevels, sharpen: int64(math.Round(o.Sharpen * 256))}
	for i := range a.blur {
		a.blur[i] = kernelAt(imaging.Gaussian, float64(i-3)/2) >> 8 // σ = 1 pixel
	}
	if o.Brightness == 0 && o.Contrast == 0 && o.Gamma == 1 {
		return a
	}
	// Contrast is the slope about middle gray: 0 at -100, 1 at 0, a step at 100.
	rise, run := 10000+int64(o.Contrast*100), int64(10000)
	if o.Contrast > 0 {
		rise, run = run, max(2*run-rise, 1)
	}
	a.curve = new([257]uint16)
	for i := range a.curve {
		v := int64(min(i, 255))*257 + int64(o.Brightness*655.35)
		v = int64(clamp16(((2*v-0xffff)*rise/run + 0xffff) / 2))
		a.curve[i] = uint16(math.Round(0xffff * math.Pow(float64(v)/0xffff, 1/o.Gamma)))
	}
	return a
}

func clamp16(v int64) uint16 { return uint16(min(max(v, 0), 0xffff)) }

func (a *adjuster) apply(m *image.Gray16, area image.Rectangle) {
	if a.autoLevels {
		stretch(m, area)
	}
	if a.curve != nil {
		mapTones(m, area, func(v uint16) uint16 {
			lo, hi := int64(a.curve[v/257]), int64(a.curve[v/257+1])
			return uint16(lo + (hi-lo)*int64(v%257)/257)
		})
	}
	if a.sharpen > 0 {
		a.unsharp(m, area)
	}
}

func mapTones(m *image.Gray16, area image.Rectangle, f func(uint16) uint16) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := m.Pix[m.PixOffset(area.Min.X, y):][:2*area.Dx()]
		for at := 0; at < len(row); at += 2 {
			put(row, at, f(get(row, at)))
		}
	}
}

// stretch makes the darkest tone black and the lightest white. It ignores the
// outer 0.5% at each end, so that a few specks do not decide.
func stretch(m *image.Gray16, area image.Rectangle) {
	const shift = 4
	var bins [1 << (16 - shift)]struct {
		count    int32
		min, max uint16
	}
	mapTones(m, area, func(v uint16) uint16 {
		b := &bins[v>>shift]
		if b.count++; b.count == 1 || v < b.min {
			b.min = v
		}
		b.max = max(b.max, v)
		return v
	})
	end := func(i, step int, skip int32) int {
		for ; bins[i].count <= skip; i += step {
			skip -= bins[i].count
		}
		return i
	}
	// With sparse ink on even paper, the specks are all that there is.
	for _, skip := range [2]int32{int32(area.Dx() * area.Dy() / 200), 0} {
		if dark, light := end(0, 1, skip), end(len(bins)-1, -1, skip); dark < light {
			lo, hi := int64(bins[dark].min), int64(bins[light].max)
			mapTones(m, area, func(v uint16) uint16 { return clamp16((int64(v) - lo) * 0xffff / (hi - lo)) })
			return
		}
	}
}

// unsharp adds the picture's difference from its blurred self.
func (a *adjuster) unsharp(m *image.Gray16, area image.Rectangle) {
	w, h, n := area.Dx(), area.Dy(), len(a.blur)
	if len(a.blurred) < n*w {
		a.blurred = make([]int64, n*w) // a ring of rows, blurred along x
	}
	var total int64
	for _, k := range a.blur {
		total += k
	}
	row := func(y int) []byte { return m.Pix[m.PixOffset(area.Min.X, area.Min.Y+y):] }
	for y := -n / 2; y < h; y++ {
		if ahead := y + n/2; ahead < h {
			pix := row(ahead)
			for x := range w {
				var sum int64
				for i, k := range a.blur {
					sum += k * int64(get(pix, 2*min(max(x+i-n/2, 0), w-1)))
				}
				a.blurred[ahead%n*w+x] = sum
			}
		}
		for x := 0; x < w && y >= 0; x++ {
			var sum int64
			for i, k := range a.blur {
				sum += k * a.blurred[min(max(y+i-n/2, 0), h-1)%n*w+x]
			}
			v := int64(get(row(y), 2*x))
			put(row(y), 2*x, clamp16(v+(v-sum/(total*total))*a.sharpen/256))
		}
	}
}
