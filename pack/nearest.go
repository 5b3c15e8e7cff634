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
	const white = 0xffff
	paper := srgb.Gray(palette[0], white)
	want := int(srgb.Gray(c, paper))
	least := white + 1
	for i, shade := range palette {
		difference := int(srgb.Gray(shade, white)) - want
		distance := max(difference, -difference)
		if distance < least {
			level, least = uint8(i), distance
		}
	}
	return level
}
