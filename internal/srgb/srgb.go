// Package srgb converts between sRGB and linear light in 16-bit integers.
//
// The curve is exact at the 256 8-bit values and straight between them, so an
// 8-bit gray survives the round trip and every CPU gets the same numbers.
package srgb

import (
	"image/color"
	"math"
	"sync"
)

// Rec. 709 luminance weights. They sum to 1<<16, so a gray keeps its value.
const (
	WeightR = 13933
	WeightG = 46871
	WeightB = 4732
)

// Linear8 maps an 8-bit sRGB value to linear light. No entry lies close enough
// to a rounding boundary for floating-point differences to move it.
var Linear8 = func() (table [256]uint16) {
	for i := range table {
		table[i] = uint16(math.Round(exact(i)))
	}
	return table
}()

func exact(i int) float64 {
	v := float64(i) / 255
	if v <= 0.04045 {
		return 65535 * v / 12.92
	}
	return 65535 * math.Pow((v+0.055)/1.055, 2.4)
}

// Linear maps a 16-bit sRGB value to linear light.
func Linear(v uint16) uint16 {
	i, frac := uint8(v/257), uint32(v%257)
	lo := Linear8[i]
	return lo + uint16((uint32(Linear8[i+1]-lo)*frac+128)/257)
}

// Encoding returns the table from linear light to 16-bit sRGB. It is built on
// first use.
var Encoding = sync.OnceValue(func() *[65536]uint16 {
	table := new([65536]uint16)
	for i := range 255 {
		lo, hi := int(Linear8[i]), int(Linear8[i+1])
		step := (257 << 16) / (hi - lo)
		for l := lo; l < hi; l++ {
			table[l] = uint16(i*257 + ((l-lo)*step+1<<15)>>16)
		}
	}
	table[65535] = 65535
	return table
})

// Luminance returns the linear light of an 8-bit sRGB colour.
func Luminance(r, g, b uint8) uint32 {
	return (WeightR*uint32(Linear8[r]) + WeightG*uint32(Linear8[g]) + WeightB*uint32(Linear8[b]) + 1<<15) >> 16
}

// Gray returns the 16-bit sRGB gray that is as bright as c, laid over the gray
// under. A nil colour is transparent.
func Gray(c color.Color, under uint16) uint16 {
	if c == nil {
		return under
	}
	r, g, b, a := c.RGBA()
	rest := uint32(under) * (0xffff - min(a, 0xffff)) / 0xffff
	over := func(v uint32) uint16 { return uint16(min(min(v, 0xffff)+rest, 0xffff)) }
	if r == g && g == b {
		return over(r)
	}
	l := WeightR*uint32(Linear(over(r))) + WeightG*uint32(Linear(over(g))) + WeightB*uint32(Linear(over(b)))
	return Encoding()[(l+1<<15)>>16]
}

// To8 rounds a 16-bit value to 8 bits.
func To8(v uint16) uint8 { return uint8((uint32(v) + 128) / 257) }
