package fontfile

import (
	"bytes"
	"errors"
	"image"
	"math/bits"
	"slices"

	"github.com/lcdimg/lcdimg/internal/glyph"
)

// Table types, and the bits of a table's format.
const (
	pcfProperties      = 1 << 0
	pcfAccelerators    = 1 << 1
	pcfMetrics         = 1 << 2
	pcfBitmaps         = 1 << 3
	pcfEncodings       = 1 << 5
	pcfBDFAccelerators = 1 << 8

	pcfBigEndian   = 1 << 2
	pcfHighBitLeft = 1 << 3
	pcfCompressed  = 1 << 8
)

type pcfTable struct {
	*cursor
	format int
}

func readPCF(data []byte) (*BitmapFont, error) {
	file := newCursor(data)
	file.little = true
	tables := map[int]pcfTable{}
	for i := range min(file.at(4).i32(), 32) {
		c := file.at(file.at(8 + 16*i + 12).i32())
		format := c.i32()
		c.little = format&pcfBigEndian == 0
		tables[file.at(8+16*i).i32()] = pcfTable{c, format}
	}
	for _, kind := range []int{pcfProperties, pcfMetrics, pcfBitmaps, pcfEncodings} {
		if tables[kind].cursor == nil {
			return nil, errCutOff
		}
	}
	f := &BitmapFont{Glyphs: map[rune]*glyph.Bitmap{}}
	for _, kind := range []int{pcfAccelerators, pcfBDFAccelerators} {
		if t, ok := tables[kind]; ok {
			f.Ascent, f.Descent = t.at(8).i32(), t.at(12).i32()
		}
	}
	toRune := pcfReadProperties(tables[pcfProperties], f)
	glyphs, err := pcfReadGlyphs(tables[pcfMetrics], tables[pcfBitmaps])
	if err != nil {
		return nil, err
	}
	c := tables[pcfEncodings]
	firstLow, lastLow, firstHigh, lastHigh, _ := c.u16(), c.u16(), c.u16(), c.u16(), c.u16()
	for high := firstHigh; high <= min(lastHigh, 0xff); high++ {
		for low := firstLow; low <= min(lastLow, 0xff); low++ {
			if i := c.u16(); i < len(glyphs) {
				if r, ok := toRune(high<<8 | low); ok {
					f.Glyphs[r] = glyphs[i]
				}
			}
		}
	}
	return f, file.err()
}

func pcfReadProperties(t pcfTable, f *BitmapFont) func(int) (rune, bool) {
	count := min(max(t.i32(), 0), 1<<12)
	words := t.at((9*count+3)&^3 + 4)
	word := func(offset int) string {
		rest := words.at(offset).data
		text, _, _ := bytes.Cut(rest[:min(len(rest), 256)], []byte{0})
		return string(text)
	}
	var registry, variant string
	for range count {
		switch name, _, value := word(t.i32()), t.u8(), t.i32(); name {
		case "PIXEL_SIZE":
			f.Px = value
		case "CHARSET_REGISTRY":
			registry = word(value)
		case "CHARSET_ENCODING":
			variant = word(value)
		}
	}
	return unicodeOf(registry, variant)
}

func pcfReadGlyphs(metrics, bitmaps pcfTable) (glyphs []*glyph.Bitmap, err error) {
	count, next := bitmaps.i32(), metrics.i16
	if metrics.bytes(2); metrics.format&pcfCompressed != 0 {
		next = func() int { return metrics.u8() - 0x80 }
	} else {
		metrics.bytes(2)
	}
	offsets := cursor{bitmaps.bytes(4 * min(count, 1<<16)), bitmaps.little, bitmaps.failed}
	store := newCursor(bitmaps.normalised(bitmaps.at(16).bytes(bitmaps.at(4 * (bitmaps.format & 3)).i32())))
	pad, dots := 8<<(bitmaps.format&3), 0
	for len(offsets.data) > 0 && metrics.err() == nil {
		left, right, advance, ascent, descent := next(), next(), next(), next(), next()
		if metrics.format&pcfCompressed == 0 {
			next() // attributes
		}
		area := image.Rectangle{Min: image.Pt(left, -ascent), Max: image.Pt(right, descent)}
		g, err := newBitmap(area, advance, store.at(offsets.i32()).data, (area.Dx()+pad-1)/pad*pad)
		if err != nil {
			return nil, err
		}
		if dots += len(g.Pix); dots > 16*len(store.data) {
			return nil, errors.New("its glyphs overlap")
		}
		glyphs = append(glyphs, g)
	}
	return glyphs, metrics.err()
}

// normalised returns bitmap data with the leftmost dot in the first byte's top bit.
func (t pcfTable) normalised(data []byte) []byte {
	data = slices.Clone(data)
	if (t.format&pcfBigEndian == 0) != (t.format&pcfHighBitLeft == 0) {
		for unit := range slices.Chunk(data, 1<<(t.format>>4&3)) {
			slices.Reverse(unit)
		}
	}
	if t.format&pcfHighBitLeft == 0 {
		for i, b := range data {
			data[i] = bits.Reverse8(b)
		}
	}
	return data
}
