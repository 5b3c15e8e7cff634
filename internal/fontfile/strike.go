package fontfile

import (
	"image"

	"github.com/lcdimg/lcdimg/internal/glyph"
)

// Strike is one size of a font's embedded black-and-white bitmaps.
type Strike struct {
	Px, Ascent, Descent int
	index, data         []byte
	ranges              int
}

// Strikes lists the sizes in the EBLC table. go-text reads neither their big
// metrics nor the bearings in pixels.
func (t Tables) Strikes() (strikes []Strike) {
	index, data := t["EBLC"], t["EBDT"]
	if index == nil {
		index, data = t["bloc"], t["bdat"]
	}
	table := newCursor(index)
	for i := range min(table.at(4).i32(), 256) {
		size := table.at(8 + 48*i)
		s := Strike{
			Px: size.at(45).u8(), Ascent: size.at(16).i8(), Descent: -size.at(17).i8(),
			index: table.at(size.at(0).i32()).data, ranges: size.at(8).i32(), data: data,
		}
		if depth := size.at(46).u8(); table.err() == nil && depth == 1 && s.Px > 0 {
			strikes = append(strikes, s)
		}
	}
	return strikes
}

// Glyph returns nil if the strike lacks the glyph or it is damaged.
func (s Strike) Glyph(id int) *glyph.Bitmap {
	index := newCursor(s.index)
	for i := 0; i < s.ranges && index.err() == nil; i++ {
		entry := index.at(8 * i)
		if first, last := entry.u16(), entry.u16(); id >= first && id <= last {
			return s.read(index.at(entry.i32()), id, id-first)
		}
	}
	return nil
}

func (s Strike) read(c *cursor, id, n int) *glyph.Bitmap {
	indexFormat, format, base := c.u16(), c.u16(), c.i32()
	var start, end int
	var metrics []byte
	search := func(count, pitch int) int {
		for i := 0; i < count && c.err() == nil; i++ {
			if c.at(pitch*i).u16() == id {
				return i
			}
		}
		return -1
	}
	switch indexFormat {
	case 1:
		start, end = c.at(4*n).i32(), c.at(4*n+4).i32()
	case 3:
		start, end = c.at(2*n).u16(), c.at(2*n+2).u16()
	case 4:
		if n = search(c.i32(), 4); n >= 0 {
			start, end = c.at(4*n+2).u16(), c.at(4*n+6).u16()
		}
	case 2, 5:
		size := c.i32()
		if metrics = c.bytes(8); indexFormat == 5 {
			n = search(c.i32(), 2)
		}
		start, end = size*n, size*(n+1)
	}
	data := newCursor(newCursor(s.data).at(base + start).bytes(end - start))
	switch format {
	case 1, 2:
		metrics = data.bytes(5)
	case 6, 7:
		metrics = data.bytes(8)
	case 5:
	default:
		return nil
	}
	if c.err() != nil || start < 0 || len(metrics) < 5 {
		return nil
	}
	pitch := int(metrics[1])
	area := image.Rect(0, 0, pitch, int(metrics[0])).Add(image.Pt(int(int8(metrics[2])), -int(int8(metrics[3]))))
	if format == 1 || format == 6 {
		pitch = (pitch + 7) &^ 7
	}
	g, _ := newBitmap(area, int(metrics[4]), data.data, pitch)
	return g
}
