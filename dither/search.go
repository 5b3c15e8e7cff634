package dither

import catalogue "github.com/makeworld-the-better-one/dither/v2"

// Best is direct binary search with annealing. It minimises the energy of the
// error after the eye's blur, a Gaussian of σ = 1.2 pixels. That energy is
// Σ e·(k*e), where e is the error and k is the blur applied twice. With k*e
// kept for every pixel, weighing a change takes a few multiplications, and only
// a change that is taken touches its surroundings. The blur is not cut off at
// the border, so the border has nothing to gain by being wrong.

const (
	radius = 5
	span   = 2*radius + 1

	// k along one axis, 256·exp(−d²/(4σ²)), for d from 0 to radius.
	k0, k1, k2, k3, k4, k5 = 256, 215, 128, 54, 16, 3

	toneShift = 4       // tones are cut to 12 bits, so that k*e fits in 32
	biasShift = 10      // a bias counts this many bits more than it shows
	forbidden = 1 << 30 // a bias that no gain outweighs

	// Within this part of a step (in 1/65536) from black or white, one dot costs
	// more energy than it saves: 1/(8πσ²).
	sparse = 1800
)

// schedule holds the figures that were tuned, on photographs, by score and by eye.
type schedule struct {
	sweeps int
	// A change may cost up to this much more than it gains, in the units of k.
	// The allowance falls from hot to cold over the sweeps.
	hot, cold int64
	// detail rewards dots that follow the picture's fine detail, which the blur
	// alone cannot see.
	detail int64
	// stray punishes a level beyond the two that a pixel lies between. Such dots
	// improve the score, but look like dirt.
	stray int64
}

var (
	twoLevels  = schedule{sweeps: 12, hot: 2400, cold: 1200, detail: 3000}
	fourLevels = schedule{sweeps: 30, hot: 5400, cold: 1000, detail: 600, stray: 5000}
)

// finalSweeps take only changes that gain.
const finalSweeps = 3

// dot is a pixel's state in the search.
type dot struct {
	bias  [4]int32 // the cost of each level, beside the energy
	level uint8
	held  bool
}

type search struct {
	start  *diffuser
	stride int
	tone   [4]int64
	top    uint8
	random uint32
	// These have a margin of radius on every side.
	dots             []dot
	blurred, scratch []int32 // k*e
}

func newSearch(*Options) func(*canvas) {
	s := &search{start: newDiffuser(catalogue.FloydSteinberg, &Options{Strength: 1})}
	return s.fill
}

func (s *search) fill(c *canvas) {
	plan := twoLevels
	if c.levels == 4 {
		plan = fourLevels
	}
	holdSparseDots(c)
	s.start.fill(c)
	s.load(c, plan)
	for n := range plan.sweeps {
		s.sweep(c, plan.hot+(plan.cold-plan.hot)*int64(n)/int64(plan.sweeps))
	}
	for range finalSweeps {
		s.sweep(c, 0)
	}
	for y := range c.height {
		for x := range c.width {
			c.level[y*c.width+x] = s.dots[s.at(x, y)].level
		}
	}
}

func (s *search) at(x, y int) int { return (y+radius)*s.stride + x + radius }

// wanted returns the tone at (x,y), or at the nearest pixel inside the picture.
func (c *canvas) wanted(x, y int) int32 {
	return c.want[min(max(y, 0), c.height-1)*c.width+min(max(x, 0), c.width-1)]
}

// holdSparseDots gives deep shadows and highlights their dots from blue noise,
// and keeps the search from wiping them out.
func holdSparseDots(c *canvas) {
	top := c.levels - 1
	dark := c.tone[0] + (c.tone[1]-c.tone[0])*sparse>>16
	light := c.tone[top] - (c.tone[top]-c.tone[top-1])*sparse>>16
	for i, v := range c.want {
		if v >= dark && v <= light || c.held[i] {
			continue
		}
		x, y, around := i%c.width, i/c.width, int32(0)
		for n := range 9 {
			around += c.wanted(x+n%3-1, y+n/3-1)
		}
		switch t := blueNoise.threshold(x, y); {
		case around < 9*dark:
			c.level[i], c.held[i] = c.against(v, t), true
		case around > 9*light:
			c.level[i], c.held[i] = c.against(v, 1<<16-t), true
		}
	}
}

func (s *search) load(c *canvas, plan schedule) {
	s.stride, s.random, s.top = c.width+2*radius, 1, uint8(c.levels-1)
	n := s.stride * (c.height + 2*radius)
	s.dots, s.blurred, s.scratch = sized(s.dots, n), sized(s.blurred, n), sized(s.scratch, n)
	clear(s.blurred)
	clear(s.scratch)
	for i := range s.dots {
		s.dots[i] = dot{bias: [4]int32{0, forbidden, forbidden, forbidden}, held: true}
	}
	for level, tone := range c.tone {
		s.tone[level] = int64(tone >> toneShift)
	}
	for y := range c.height {
		for x := range c.width {
			i, at := y*c.width+x, s.at(x, y)
			s.dots[at] = dot{s.bias(c, plan, x, y), c.level[i], c.held[i]}
			s.blurred[at] = int32(s.tone[c.level[i]&3]) - c.want[i]>>toneShift
		}
	}
	s.blur(c, s.scratch, s.blurred, 1)
	s.blur(c, s.blurred, s.scratch, s.stride)
}

func (s *search) bias(c *canvas, plan schedule, x, y int) (bias [4]int32) {
	i := y*c.width + x
	if c.held[i] {
		bias = [4]int32{forbidden, forbidden, forbidden, forbidden}
		bias[c.level[i]&3] = 0
		return bias
	}
	detail := int64(4*c.want[i]-c.wanted(x-1, y)-c.wanted(x+1, y)-c.wanted(x, y-1)-c.wanted(x, y+1)) >> toneShift
	below := int(c.below(c.want[i]))
	for level := range c.levels {
		cost := -plan.detail * detail * s.tone[level]
		if level < below || level > below+1 {
			far := int64(c.shade[level]-int32(c.gray[i])) >> toneShift
			cost += plan.stray * far * far
		}
		bias[level] = int32(cost >> biasShift)
	}
	return bias
}

func (s *search) blur(c *canvas, dst, src []int32, step int) {
	for y := range c.height {
		for at := s.at(0, y); at < s.at(c.width, y); at++ {
			pair := func(d int) int32 { return src[at-d*step] + src[at+d*step] }
			dst[at] = k0*src[at] + k1*pair(1) + k2*pair(2) + k3*pair(3) + k4*pair(4) + k5*pair(5)
		}
	}
}

// sweep gives each dot the best of: the next level, or an exchange with one of
// the four neighbours ahead of it. The other four have had their turn.
func (s *search) sweep(c *canvas, heat int64) {
	const self, side, corner = k0 * k0 / 2, k0*k0 - k0*k1, k0*k0 - k1*k1
	ahead := [4]int{1, s.stride, s.stride - 1, s.stride + 1}
	dots, blurred, tone := s.dots, s.blurred[:len(s.dots)], &s.tone
	for y := range c.height {
		for at, end := s.at(0, y), s.at(c.width, y); at < end; at++ {
			d := &dots[at]
			if d.held {
				continue
			}
			s.random = s.random*1664525 + 1013904223
			allow, l, here := heat*int64(s.random>>24)>>8, d.level&3, int64(blurred[at])
			// Each cost is half the change in energy, with the move's number in its low bits.
			exchange := func(move int, apart int64) int64 {
				there := at + ahead[move]
				other := &dots[there]
				m := other.level & 3
				change := tone[m] - tone[l]
				bias := int64(d.bias[m]-d.bias[l]) + int64(other.bias[l]-other.bias[m])
				return (change*(change*(apart-allow)+here-int64(blurred[there]))+bias<<biasShift)<<3 | int64(move)
			}
			next := uint8(min(max(int64(l)-1-2*(here>>63), 0), int64(s.top))) & 3
			change := tone[next] - tone[l]
			alone := (change*(change*(self-allow)+here)+int64(d.bias[next]-d.bias[l])<<biasShift)<<3 | 4
			switch best := min(exchange(0, side), exchange(1, side), exchange(2, corner), exchange(3, corner), alone); {
			case best >= 0:
			case best == alone:
				s.set(at, next)
			default:
				there := at + ahead[best&3]
				s.set(at, dots[there].level)
				s.set(there, l)
			}
		}
	}
}

func (s *search) set(at int, level uint8) {
	change := int32(s.tone[level&3] - s.tone[s.dots[at].level&3])
	s.dots[at].level = level
	at -= radius*s.stride + radius
	for _, k := range [span]int32{k5, k4, k3, k2, k1, k0, k1, k2, k3, k4, k5} {
		row, v := (*[span]int32)(s.blurred[at:]), k*change
		row[0] += k5 * v
		row[1] += k4 * v
		row[2] += k3 * v
		row[3] += k2 * v
		row[4] += k1 * v
		row[5] += k0 * v
		row[6] += k1 * v
		row[7] += k2 * v
		row[8] += k3 * v
		row[9] += k4 * v
		row[10] += k5 * v
		at += s.stride
	}
}
