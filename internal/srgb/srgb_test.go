package srgb

import (
	"image/color"
	"math"
	"testing"
)

func TestEightBitGraysSurviveTheRoundTrip(t *testing.T) {
	for v := range 256 {
		l := Luminance(uint8(v), uint8(v), uint8(v))
		if got := Encoding()[l]; int(got) != v*257 || uint32(Linear(got)) != l {
			t.Errorf("gray %d came back as %d/257", v, got)
		}
		if _, frac := math.Modf(exact(v)); math.Abs(frac-0.5) < 1e-6 {
			t.Errorf("entry %d could round either way", v)
		}
	}
}

func TestKnownValues(t *testing.T) {
	// By the sRGB formula, half the light is 188, and pure red is as bright as gray 127.
	if got := To8(Encoding()[1<<15]); got != 188 {
		t.Errorf("half light = %d", got)
	}
	if got := To8(Gray(color.RGBA{R: 255, A: 255}, 0)); got != 127 {
		t.Errorf("red = %d", got)
	}
	if got := Gray(color.Transparent, 1234); got != 1234 {
		t.Errorf("transparent = %d", got)
	}
}
