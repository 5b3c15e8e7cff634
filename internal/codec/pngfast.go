package codec

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash"
	"hash/adler32"
	"hash/crc32"
	"image"
	"io"

	"github.com/lcdimg/lcdimg/internal/inflate"
)

// decodeCommonPNG reads the PNGs that photographs and icons usually are (8 bits,
// no palette, colour key or interlacing) to the same picture as image/png, but
// faster. For any other file, sound or not, it reports false, and image/png has the last word.
func decodeCommonPNG(f *io.SectionReader, o Options) (m image.Image, orientation int, ok bool) {
	r := from(f, 0)
	head, err := r.Peek(pngSignature + 8 + 13)
	if err != nil || string(head[:16]) != "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR" || head[24] != 8 || string(head[26:]) != "\x00\x00\x00" {
		return nil, 0, false
	}
	w, h := int(int32(binary.BigEndian.Uint32(head[16:]))), int(int32(binary.BigEndian.Uint32(head[20:])))
	channels := [8]int{0: 1, 2: 3, 4: 2, 6: 4}[min(head[25], 7)]
	// DEFLATE shrinks nothing by much more than 1000 to 1.
	if channels == 0 || o.allow(w, h, 1) != nil || int64(w)*int64(h) > min(1100*f.Size(), 1<<28) {
		return nil, 0, false
	}
	_, _ = r.Discard(pngSignature)
	for first := true; ; first = false {
		name, n, err := nextChunk(r)
		switch {
		case err != nil || name == "tRNS" || name == "PLTE" || name == "IHDR" && !first || name == "IDAT" && m != nil || n > 1<<20 && name != "IDAT":
			return nil, 0, false
		case name == "IDAT":
			if m, err = readPixels(&pixelData{file: r}, w, h, channels); err != nil {
				return nil, 0, false
			}
			continue
		}
		chunk := make([]byte, 8+n+4)
		if _, err := io.ReadFull(r, chunk); err != nil || crc32.ChecksumIEEE(chunk[4:8+n]) != binary.BigEndian.Uint32(chunk[8+n:]) {
			return nil, 0, false
		}
		switch name {
		case "IEND":
			return m, orientation, m != nil && n == 0
		case "eXIf":
			orientation = exifOrientation(chunk[8 : 8+n])
		}
	}
}

// Above this many bytes, rows are unfiltered on a second core while the rest inflates.
const pipelinedBytes = 256 << 10

// readPixels inflates into the end of the picture's own memory. Finished rows
// move to the front, never as far as those that the stream may still refer to.
func readPixels(data *pixelData, w, h, channels int) (image.Image, error) {
	var zlib [2]byte
	if _, err := io.ReadFull(data, zlib[:]); err != nil || zlib[0]&0x8f != 8 || zlib[1]&0x20 != 0 || binary.BigEndian.Uint16(zlib[:])%31 != 0 {
		return nil, errors.New("bad zlib header")
	}
	stored, stride := 1+w*channels, 4*w
	if channels == 1 {
		stride = w
	}
	memory, pair := make([]byte, h*max(stored, stride)), make([]byte, 2*(stored+3))
	rows := &pngRows{
		raw: memory[len(memory)-h*stored:], pix: memory[:h*stride], channels: channels, stride: stride,
		above: pair[:stored+3], row: pair[stored+3:], sum: adler32.New(),
	}
	raw, progress, finish := rows.raw, func(int) {}, func() {}
	if len(raw) > pipelinedBytes {
		marks, finished := make(chan int, 64), make(chan struct{})
		go func() {
			defer close(finished)
			for n := range marks {
				rows.upTo(n - inflate.Window)
			}
		}()
		progress, finish = func(n int) { marks <- n }, func() { close(marks); <-finished }
	}
	sum, err := inflate.Into(raw, data, progress)
	if finish(); err != nil {
		return nil, err
	}
	if _, err := io.Copy(io.Discard, data); err != nil || data.err != nil {
		return nil, errors.Join(err, data.err)
	}
	if rows.upTo(len(raw)); rows.bad || rows.sum.Sum32() != binary.BigEndian.Uint32(sum[:]) {
		return nil, errors.New("bad pixel data")
	}
	switch area := image.Rect(0, 0, w, h); channels {
	case 1:
		return &image.Gray{Pix: rows.pix, Stride: stride, Rect: area}, nil
	case 3:
		return &image.RGBA{Pix: rows.pix, Stride: stride, Rect: area}, nil
	default:
		return &image.NRGBA{Pix: rows.pix, Stride: stride, Rect: area}, nil
	}
}

type pngRows struct {
	raw, pix         []byte
	channels, stride int
	above, row       []byte // each after four zeros, which stand for the pixel to the left
	y                int
	sum              hash.Hash32
	bad              bool
}

// upTo finishes the rows that lie within the first n bytes of raw.
func (p *pngRows) upTo(n int) {
	for stored := len(p.row) - 3; (p.y+1)*stored <= n; p.y++ {
		raw := p.raw[p.y*stored:][:stored]
		_, _ = p.sum.Write(raw) // a hash never fails
		p.unfilter(raw[0], raw[1:])
		dst, row := p.pix[p.y*p.stride:][:p.stride], p.row[4:]
		switch p.channels {
		case 2:
			for ; len(row) >= 2 && len(dst) >= 4; row, dst = row[2:], dst[4:] {
				dst[0], dst[1], dst[2], dst[3] = row[0], row[0], row[0], row[1]
			}
		case 3:
			for ; len(row) >= 3 && len(dst) >= 4; row, dst = row[3:], dst[4:] {
				binary.LittleEndian.PutUint32(dst, uint32(row[0])|uint32(row[1])<<8|uint32(row[2])<<16|0xff<<24)
			}
		default:
			copy(dst, row)
		}
		p.above, p.row = p.row, p.above
	}
}

func (p *pngRows) unfilter(filter byte, raw []byte) {
	n := len(raw)
	row, left, above, corner := p.row[4:][:n], p.row[4-p.channels:][:n], p.above[4:][:n], p.above[4-p.channels:][:n]
	switch filter {
	case 0:
		copy(row, raw)
	case 1:
		for i, v := range raw {
			row[i] = v + left[i]
		}
	case 2:
		for i, v := range raw {
			row[i] = v + above[i]
		}
	case 3:
		for i, v := range raw {
			row[i] = v + byte((int(left[i])+int(above[i]))/2)
		}
	case 4:
		for i, v := range raw {
			row[i] = v + paeth(int32(left[i]), int32(above[i]), int32(corner[i]))
		}
	default:
		p.bad = true
	}
}

// paeth has no branches, which in a photograph could not be predicted.
func paeth(a, b, c int32) byte {
	abs := func(v int32) int32 { return (v ^ v>>31) - v>>31 }
	toA, toB, toC := abs(b-c), abs(a-c), abs(a+b-2*c)
	nearer := (toB - toA) >> 31
	a, toA = a^(a^b)&nearer, toA^(toA^toB)&nearer
	return byte(a ^ (a^c)&((toC-toA)>>31))
}

// pixelData joins a run of IDAT chunks, and checks their checksums.
type pixelData struct {
	file *bufio.Reader
	open bool
	left int
	crc  uint32
	err  error // a wrong checksum, which must outlast a reader that ignores it
}

func (d *pixelData) Read(p []byte) (int, error) {
	for d.left == 0 {
		if d.open {
			var sum [4]byte
			if _, err := io.ReadFull(d.file, sum[:]); err != nil {
				return 0, io.ErrUnexpectedEOF
			}
			if d.open = false; binary.BigEndian.Uint32(sum[:]) != d.crc {
				d.err = errors.New("invalid checksum")
			}
		}
		name, n, err := nextChunk(d.file)
		if err != nil {
			return 0, err
		}
		if name != "IDAT" {
			return 0, io.EOF
		}
		_, _ = d.file.Discard(8) // nextChunk has seen them
		d.open, d.left, d.crc = true, n, crc32.ChecksumIEEE([]byte(name))
	}
	n, err := d.file.Read(p[:min(len(p), d.left)])
	d.left, d.crc = d.left-n, crc32.Update(d.crc, crc32.IEEETable, p[:n])
	return n, err
}
