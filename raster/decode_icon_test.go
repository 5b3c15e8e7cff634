package raster_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
	"testing"

	"github.com/lcdimg/lcdimg/raster"
)

func TestIconEntrySuitsTheOptions(t *testing.T) {
	sides := []int{16, 64, 32}
	icon, pictures := []byte{0, 0, 1, 0, byte(len(sides)), 0}, []byte{}
	for _, side := range sides {
		picture := encoded(func(b *bytes.Buffer) error { return png.Encode(b, noisy(side, side)) })
		icon = append(icon, byte(side), byte(side), 0, 0, 1, 0, 32, 0)
		icon = binary.LittleEndian.AppendUint32(icon, uint32(len(picture)))
		icon = binary.LittleEndian.AppendUint32(icon, uint32(6+16*len(sides)+len(pictures)))
		pictures = append(pictures, picture...)
	}
	icon = append(icon, pictures...)
	for o, want := range map[*raster.Options]int{
		nil:                       64,
		{}:                        64,
		{Size: image.Pt(16, 16)}:  16,
		{Size: image.Pt(0, 17)}:   32,
		{Size: image.Pt(128, 32)}: 32,
		{Size: image.Pt(99, 99)}:  64,
		{Size: image.Pt(40, 16), Fit: raster.FitCover}:         64,
		{Size: image.Pt(16, 16), Crop: image.Rect(0, 0, 9, 9)}: 64,
	} {
		if got := decodeFor(icon, o).Bounds().Dx(); got != want {
			t.Errorf("%+v: the entry of %d pixels, not %d", o, got, want)
		}
	}
}
