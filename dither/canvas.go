package dither

import (
	"cmp"
	"image"
	"slices"

	"github.com/lcdimg/lcdimg/internal/srgb"
)

// scale is a palette sorted from dark to light. A level is a place in that order.
type scale struct {
	levels int
	linear bool
	shade  [4]int32 // in sRGB; entries past the last level repeat it
	tone   [4]int32 // in the tone space
	index  [4]uint8 // in the user's palette
}

func newScale(o *Options) scale {
	s := scale{levels: len(o.Palette), linear: o.Tone == Linear || o.Tone == "" && len(o.Palette) == 4}
	shade := func(i uint8) uint16 { return srgb.Gray(o.Palette[i], 0xffff) }
	order := []uint8{0, 1, 2, 3}[:s.levels]
	slices.SortStableFunc(order, func(a, b uint8) int { return cmp.Compare(shade(a), shade(b)) })
	for level := range s.shade {
		i := order[min(level, s.levels-1)]
		s.index[level], s.shade[level], s.tone[level] = i, int32(shade(i)), s.toneOf(shade(i))
	}
	return s
}

func (s *scale) toneOf(gray uint16) int32 {
	if s.linear {
		return int32(srgb.Linear(gray))
	}
	return int32(gray)
}

// below returns the darker of the two levels that a tone lies between.
func (s *scale) below(tone int32) (level uint8) {
	for int(level) < s.levels-2 && tone >= s.tone[level+1] {
		level++
	}
	return level
}

// cuts are the values from which on levels 1, 2 and 3 are taken.
type cuts [3]int32

// halfway returns the cuts that choose the nearest of the values.
func (s *scale) halfway(values *[4]int32) cuts {
	c := cuts{1 << 30, 1 << 30, 1 << 30}
	for i := range s.levels - 1 {
		c[i] = (values[i] + values[i+1] + 1) / 2
	}
	return c
}

// level has no branch: a dithered picture is unpredictable by design.
func (c *cuts) level(v int32) uint8 {
	return uint8(3 + (v-c[0])>>31 + (v-c[1])>>31 + (v-c[2])>>31)
}

// canvas is a picture being dithered. A method sets level wherever held is false.
type canvas struct {
	scale
	width, height int
	gray          []uint16 // sRGB
	want          []int32  // in the tone space, clipped to what the palette can show
	level         []uint8
	held          []bool
	scratch       []uint8 // for a method's own use
}

// sized returns a slice of length n, reusing s if it can. Its content is undefined.
func sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func (c *canvas) load(m *image.Gray16) {
	w, n := m.Rect.Dx(), m.Rect.Dx()*m.Rect.Dy()
	c.width, c.height = w, m.Rect.Dy()
	c.gray, c.want, c.level, c.held = sized(c.gray, n), sized(c.want, n), sized(c.level, n), sized(c.held, n)
	for y := range c.height {
		pix, row := m.Pix[y*m.Stride:][:2*w], c.gray[y*w:][:w]
		for x := range row {
			row[x] = uint16(pix[2*x])<<8 | uint16(pix[2*x+1])
		}
	}
	want, level, held := c.want[:len(c.gray)], c.level[:len(c.gray)], c.held[:len(c.gray)]
	shade, nearest := c.shade, c.halfway(&c.shade)
	for i, gray := range c.gray {
		v := min(max(int32(gray), shade[0]), shade[3])
		l := nearest.level(v)
		want[i], level[i], held[i] = v, l, v == shade[l&3]
	}
	if c.linear {
		for i, v := range want {
			want[i] = int32(srgb.Linear(uint16(v)))
		}
	}
}

func (c *canvas) holdUnchanged(earlier *canvas) {
	for i, v := range earlier.gray {
		if c.gray[i] == v {
			c.level[i], c.held[i] = earlier.level[i], true
		}
	}
}
