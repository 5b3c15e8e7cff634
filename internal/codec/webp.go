package codec

import (
	"encoding/binary"
	"errors"
	"image"
	"image/draw"
	"io"
	"iter"
	"slices"
	"time"

	"golang.org/x/image/webp"
)

func decodeWebP(f *io.SectionReader, o Options) (*Result, error) {
	var orientation int
	var frames []*io.SectionReader
	for name, body := range riffChunks(f) {
		switch name {
		case "EXIF":
			block, _ := slice(body, 0, min(body.Size(), 1<<20))
			orientation = exifOrientation(block)
		case "ANMF":
			frames = append(frames, body)
			if err := o.allow(1, 1, len(frames)); err != nil {
				return nil, err
			}
		}
	}
	if len(frames) == 0 {
		m, err := decodeWebPStill(f, o)
		return still(m, orientation, err)
	}
	result, err := decodeWebPAnimation(f, frames, o)
	if err != nil {
		return nil, err
	}
	result.Orientation = orientation
	return result, nil
}

func riffChunks(f *io.SectionReader) iter.Seq2[string, *io.SectionReader] {
	return func(yield func(string, *io.SectionReader) bool) {
		r := from(f, 12)
		for at := int64(12); ; {
			head, err := r.Peek(8)
			if err != nil {
				return
			}
			n := int64(min(binary.LittleEndian.Uint32(head[4:]), 1<<30))
			if !yield(string(head[:4]), io.NewSectionReader(f, at+8, n)) {
				return
			}
			at += 8 + n + n%2
			_, _ = r.Discard(int(8 + n + n%2)) // the next Peek reports the end
		}
	}
}

func decodeWebPStill(f *io.SectionReader, o Options) (image.Image, error) {
	m, err := checked(f, o, webp.DecodeConfig, func(io.Reader) (image.Image, error) { return webp.Decode(from(f, 0)) })
	switch m := m.(type) {
	case *image.YCbCr:
		expandRange(m)
	case *image.NYCbCrA:
		expandRange(&m.YCbCr)
	}
	return m, err
}

// expandRange turns VP8's video range (luma 16 to 235, chroma 16 to 240) into
// the full range that image.YCbCr means. Without it white comes out gray.
func expandRange(m *image.YCbCr) {
	var luma, chroma [256]uint8
	for v := range 256 {
		luma[v] = uint8(min(max(((v-16)*255+109)/219, 0), 255))
		chroma[v] = uint8(min(max(((v-128)*255+128*224+112)/224, 0), 255))
	}
	for i, v := range m.Y {
		m.Y[i] = luma[v]
	}
	for i := range m.Cb {
		m.Cb[i], m.Cr[i] = chroma[m.Cb[i]], chroma[m.Cr[i]]
	}
}

func uint24(b []byte) int { return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 }

func decodeWebPAnimation(f *io.SectionReader, frames []*io.SectionReader, o Options) (*Result, error) {
	head, err := slice(f, 0, 30)
	if err != nil {
		return nil, err
	}
	if int64(binary.LittleEndian.Uint32(head[4:]))+8 > f.Size() {
		return nil, io.ErrUnexpectedEOF
	}
	if !o.AllFrames {
		frames = frames[:1]
	}
	screen := image.Rect(0, 0, uint24(head[24:])+1, uint24(head[27:])+1)
	if err := o.allow(screen.Dx(), screen.Dy(), len(frames)); err != nil {
		return nil, err
	}
	canvas, result := image.NewNRGBA(screen), &Result{}
	for _, frame := range frames {
		data, err := slice(frame, 0, max(frame.Size(), 20))
		if err != nil {
			return nil, err
		}
		area := image.Rect(0, 0, uint24(data[6:])+1, uint24(data[9:])+1).Add(image.Pt(2*uint24(data), 2*uint24(data[3:])))
		if !area.In(screen) {
			return nil, errors.New("a frame lies outside the canvas")
		}
		m, err := decodeWebPStill(wrapWebPFrame(data), o)
		if err != nil {
			return nil, err
		}
		const dispose, replace = 1, 2
		op := draw.Over
		if data[15]&replace != 0 {
			op = draw.Src
		}
		draw.Draw(canvas, area, m, image.Point{}, op)
		result.add(canvas, time.Duration(uint24(data[12:]))*time.Millisecond)
		if data[15]&dispose != 0 {
			draw.Draw(canvas, area, image.Transparent, image.Point{}, draw.Src)
		}
	}
	return result, nil
}

// wrapWebPFrame makes a still file of an ANMF chunk's body.
func wrapWebPFrame(frame []byte) *io.SectionReader {
	header := []byte("RIFF....WEBPVP8X\x0a\x00\x00\x00\x00\x00\x00\x00")
	if string(frame[16:20]) == "ALPH" {
		header[20] = 1 << 4
	}
	file := slices.Concat(header, frame[6:12], frame[16:])
	binary.LittleEndian.PutUint32(file[4:], uint32(len(file)-8))
	return inMemory(file)
}

// add appends a copy of the canvas as the next frame.
func (r *Result) add(canvas *image.NRGBA, delay time.Duration) {
	frame := *canvas
	frame.Pix = slices.Clone(canvas.Pix)
	r.Frames, r.Delays = append(r.Frames, &frame), append(r.Delays, delay)
}
