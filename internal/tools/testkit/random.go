package testkit

import (
	"flag"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"
)

// Seeded is a TestMain that fixes the seed of rapid's property tests.
// -rapid.seed on the command line still overrules it.
func Seeded(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	m.Run()
}

// RandomLevels returns noise in a palette.
func RandomLevels(r image.Rectangle, palette color.Palette, seed uint64) *image.Paletted {
	m, random := image.NewPaletted(r, palette), rand.New(rand.NewPCG(seed, 0))
	for i := range m.Pix {
		m.Pix[i] = uint8(random.IntN(len(palette)))
	}
	return m
}

// RandomRuns returns n bytes that mix noise with short and long runs, many of them zero.
func RandomRuns(n int, seed uint64) []byte {
	data, random := make([]byte, 0, n), rand.New(rand.NewPCG(seed, 0))
	for len(data) < n {
		kind, value := random.IntN(3), byte(random.UintN(256))
		for range min(1+random.IntN(1<<random.IntN(9)), n-len(data)) {
			data = append(data, [3]byte{0, value, byte(random.UintN(256))}[kind])
		}
	}
	return data
}
