package dither

import "github.com/lcdimg/lcdimg/internal/srgb"

// cutAt returns the least 16-bit gray that rounds to the 8-bit one.
func cutAt(gray int) int32 { return int32(gray)*257 - 128 }

func newThreshold(o *Options) func(*canvas) {
	return func(c *canvas) {
		at := c.halfway(&c.shade)
		switch {
		case o.Threshold != 0:
			at[0] = cutAt(int(o.Threshold))
		case o.Tone == Linear:
			inLight := c.halfway(&c.tone)
			for i, light := range inLight[:c.levels-1] {
				at[i] = int32(srgb.Encoding()[light])
			}
		}
		c.cut(at)
	}
}

// cut sets the levels by the sRGB grays alone.
func (c *canvas) cut(at cuts) {
	for i, v := range c.gray {
		if !c.held[i] {
			c.level[i] = at.level(int32(v))
		}
	}
}

// otsu splits the histogram into one class a level, with the least variance
// inside the classes.
func otsu(c *canvas) {
	var count, sum [257]int64 // of the grays below each index
	for _, v := range c.gray {
		count[int(srgb.To8(v))+1]++
	}
	distinct := 0
	for v := range 256 {
		if count[v+1] > 0 {
			distinct++
		}
		sum[v+1] = sum[v] + int64(v)*count[v+1]
		count[v+1] += count[v]
	}
	at := c.halfway(&c.shade)
	if distinct < c.levels {
		c.cut(at)
		return
	}
	// gain[k][end] is the best Σ sum²/count for k classes below end, or −1 if there
	// are too few grays. start[k][end] is where the last of those classes starts.
	var gain [maxLevels + 1][257]float64
	var start [maxLevels + 1][257]int
	for k := 1; k <= c.levels; k++ {
		for end := 1; end <= 256; end++ {
			gain[k][end] = -1
			for from := range end {
				n, s := float64(count[end]-count[from]), float64(sum[end]-sum[from])
				if n == 0 || gain[k-1][from] < 0 {
					continue
				}
				if (k == 1) != (from == 0) { // the first class, and only that, starts at black
					continue
				}
				// The quotient between the product and the addition keeps them from being fused.
				g := gain[k-1][from] + s*s/n
				if g > gain[k][end] {
					gain[k][end], start[k][end] = g, from
				}
			}
		}
	}
	end := 256
	for k := c.levels; k > 1; k-- {
		end = start[k][end]
		at[k-2] = cutAt(end)
	}
	c.cut(at)
}
