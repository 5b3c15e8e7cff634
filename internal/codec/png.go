package codec

import (
	"encoding/binary"
	"image"
	"image/png"
	"io"
)

func decodePNG(f *io.SectionReader, o Options) (*Result, error) {
	m, err := checked(f, o, png.DecodeConfig, func(io.Reader) (image.Image, error) { return png.Decode(from(f, 0)) })
	if err != nil {
		return nil, err
	}
	return still(m, pngOrientation(f), nil)
}

// pngOrientation finds the eXIf chunk, which may come before or after the pixels.
func pngOrientation(f *io.SectionReader) int {
	r := from(f, 8)
	for {
		var head [8]byte
		if _, err := io.ReadFull(r, head[:]); err != nil {
			return 0
		}
		n := int(min(binary.BigEndian.Uint32(head[:]), 1<<30))
		if string(head[4:]) == "eXIf" {
			block, _ := io.ReadAll(io.LimitReader(r, int64(min(n, 1<<20))))
			return exifOrientation(block)
		}
		if _, err := r.Discard(n + 4); err != nil {
			return 0
		}
	}
}
