package codec

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"io"
	"strings"
)

const (
	markerAPP1 = 0xe1
	markerSOS  = 0xda
)

// plainCMYK is the Adobe segment that says "four channels, no colour transform".
const plainCMYK = "\xff\xd8\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00"

func decodeJPEG(f *io.SectionReader, o Options) (*Result, error) {
	m, err := checked(f, o, jpeg.DecodeConfig, jpeg.Decode)
	var feature jpeg.UnsupportedError
	if errors.As(err, &feature) {
		if !strings.Contains(string(feature), "APP14") {
			return nil, unsupported("this kind of JPEG (" + string(feature) + ")")
		}
		m, err = decodeUnmarkedCMYK(f)
	}
	if err != nil {
		return nil, err
	}
	return still(m, jpegOrientation(f), nil)
}

// decodeUnmarkedCMYK reads a four-channel file without Adobe's segment, which
// image/jpeg insists on. Such a file also lacks Adobe's inversion of the inks.
func decodeUnmarkedCMYK(f *io.SectionReader) (image.Image, error) {
	m, err := jpeg.Decode(io.MultiReader(strings.NewReader(plainCMYK), from(f, 2)))
	if inks, ok := m.(*image.CMYK); ok {
		for i := range inks.Pix {
			inks.Pix[i] ^= 0xff
		}
	}
	return m, err
}

func jpegOrientation(f *io.SectionReader) int {
	r := from(f, 2)
	for {
		head, err := r.Peek(4)
		if err != nil || head[0] == 0xff && head[1] == markerSOS {
			return 0
		}
		if head[0] != 0xff || head[1] == 0xff { // padding between segments
			_, _ = r.Discard(1)
			continue
		}
		marker, segment := head[1], make([]byte, 2+max(2, int(head[2])<<8|int(head[3])))
		if _, err := io.ReadFull(r, segment); err != nil {
			return 0
		}
		if marker == markerAPP1 && bytes.HasPrefix(segment[4:], []byte("Exif\x00")) {
			return exifOrientation(segment[4:])
		}
	}
}
