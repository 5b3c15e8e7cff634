package logo

import "image"

// plainCut returns the dots of a solid shape that was drawn at this very size,
// if a cut at half coverage loses nothing of it. Most icons in a build are such,
// and this is much quicker than tracing them.
func plainCut(cover *image.Alpha) (dots []uint8, isEnough bool) {
	const faint, dense = 0x40, 0xc0
	dots = make([]uint8, len(cover.Pix))
	inked, width := 0, cover.Rect.Dx()
	for i, part := range cover.Pix {
		if part >= 0x80 {
			dots[i] = 0xff
			inked++
		}
		if part < faint || part >= dense {
			continue
		}
		// An edge has both sides nearby. Otherwise this is a faint stroke, or a narrow gap.
		if least, most := extremes(cover, i); least >= 0x80 || most < 0x80 {
			return nil, false
		}
	}
	// A dot with ink on all four sides is no part of a thin stroke.
	buried := 0
	for i := width; i < len(dots)-width; i++ {
		if dots[i]&dots[i-1]&dots[i+1]&dots[i-width]&dots[i+width] != 0 {
			buried++
		}
	}
	return dots, 3*buried >= inked
}
