package raster_test

import (
	"image"
	"image/color"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

func TestASmoothDiscIsNoPixelArt(t *testing.T) {
	// Its symmetry repeats each gray of its rim eight times.
	disc := image.NewGray(image.Rect(0, 0, 24, 24))
	for i := range disc.Pix {
		x, y := 2*(i%24)-23, 2*(i/24)-23
		disc.SetGray(i%24, i/24, color.Gray{Y: uint8(min(max(3*(x*x+y*y-360), 0), 255))})
	}
	r := Must(Must(raster.NewRenderer(nil, nil)).Render(disc))
	if r.Content != raster.ContentLogo {
		t.Errorf("it is taken for %s:\n%s", r.Content, Art(r.Frames[0]))
	}
}
