package pack

import (
	"image/color"

	"github.com/lcdimg/lcdimg/internal/srgb"
)

// Nearest returns the level whose shade is nearest in brightness to c, laid
// over the shade of level 0.
func Nearest(palette color.Palette, c color.Color) (level uint8) {
	if len(palette) == 0 {
		return 0
	}
	want, least := int(srgb.Gray(c, srgb.Gray(palette[0], 0xffff))), 1<<16
	for i, shade := range palette {
		if d := int(srgb.Gray(shade, 0xffff)) - want; max(d, -d) < least {
			level, least = uint8(i), max(d, -d)
		}
	}
	return level
}
