package codec

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/png"
	"io"
)

const pngSignature = 8

func decodePNG(f *io.SectionReader, o Options) (*Result, error) {
	if m, orientation, ok := decodeCommonPNG(f, o); ok {
		return still(m, orientation, nil)
	}
	m, err := checked(f, o, png.DecodeConfig, func(io.Reader) (image.Image, error) { return png.Decode(from(f, 0)) })
	if err != nil {
		return nil, err
	}
	return still(m, pngOrientation(f), nil)
}

// pngOrientation finds the eXIf chunk, which may come before or after the pixels.
func pngOrientation(f *io.SectionReader) int {
	r := from(f, pngSignature)
	for {
		name, n, err := nextChunk(r)
		if err != nil {
			return 0
		}
		if name == "eXIf" {
			block, _ := io.ReadAll(io.LimitReader(r, int64(8+min(n, 1<<20))))
			return exifOrientation(block[8:])
		}
		_, _ = r.Discard(8 + n + 4) // nextChunk reports the end
	}
}

// nextChunk peeks at a chunk's header.
func nextChunk(r *bufio.Reader) (name string, length int, err error) {
	head, err := r.Peek(8)
	if err != nil {
		return "", 0, io.ErrUnexpectedEOF
	}
	return string(head[4:]), int(min(binary.BigEndian.Uint32(head), 1<<30)), nil
}
