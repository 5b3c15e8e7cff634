package pack

import (
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/internal/depth"
)

// A glyph table is one array of bytes, which sink/file writes; docs/fonts.md has its layout.
const (
	fontVersion = 1

	// The bytes that each kind of number takes. A glyph's measures take one or two.
	codeSize      = 3
	indexSize     = 2 // of a glyph, and a count of glyphs or ranges
	offsetSize    = 3 // into the bitmaps, and the count of pairs
	lineSize      = 2 // the ascent and the line height
	glyphMeasures = 5
)

func damagedTable(format string, args ...any) error {
	return errors.New("the glyph table is damaged: " + fmt.Sprintf(format, args...))
}

// cursor reads little-endian numbers from the front. Its user checks that there are enough bytes.
type cursor []byte

func (c *cursor) take(size int) cursor {
	part := (*c)[:size]
	*c = (*c)[size:]
	return part
}

func (c *cursor) unsigned(size int) int {
	value := 0
	for i, b := range c.take(size) {
		value |= int(b) << (8 * i)
	}
	return value
}

// signed reads one or two bytes.
func (c *cursor) signed(size int) int {
	if size == 1 {
		return int(int8(c.unsigned(size)))
	}
	return int(int16(c.unsigned(size)))
}

// ParseFont reads a glyph table as generated source code or a .bin file holds it.
// The glyphs' dots are not copied: they stay part of table.
func ParseFont(table []byte) (*Font, error) {
	const headerSize = 3 + 2*lineSize + 2*indexSize + offsetSize
	if len(table) < headerSize {
		return nil, damagedTable("it ends within its header")
	}
	rest := cursor(table)
	version, bits, measureSize := rest.unsigned(1), rest.unsigned(1), rest.unsigned(1)
	if version != fontVersion {
		return nil, damagedTable("it has format version %d, and this lcdimg reads only %d", version, fontVersion)
	}
	if !depth.Valid(1 << bits) {
		return nil, damagedTable("it claims %d bits a dot", bits)
	}
	if measureSize != 1 && measureSize != 2 {
		return nil, damagedTable("it claims %d bytes a measure", measureSize)
	}
	f := &Font{Levels: 1 << bits}
	f.Ascent = rest.signed(lineSize)
	f.LineHeight = rest.signed(lineSize)
	rangeCount, glyphCount, pairCount := rest.unsigned(indexSize), rest.unsigned(indexSize), rest.unsigned(offsetSize)

	rangesSize := (rangeCount + 1) * (codeSize + indexSize) // with the one that ends them
	recordsSize := glyphCount * (offsetSize + glyphMeasures*measureSize)
	pairsSize := pairCount * (2*indexSize + measureSize)
	if rangesSize+recordsSize+pairsSize > len(rest) {
		return nil, damagedTable("it ends before its bitmaps")
	}
	ranges, records, pairs := rest.take(rangesSize), rest.take(recordsSize), rest.take(pairsSize)

	codes, err := readCodes(ranges, glyphCount)
	if err != nil {
		return nil, err
	}
	if err := readGlyphs(f, codes, records, rest, measureSize); err != nil {
		return nil, err
	}
	for range pairCount {
		left, right := pairs.unsigned(indexSize), pairs.unsigned(indexSize)
		if max(left, right) >= glyphCount {
			return nil, damagedTable("a kerning pair names a glyph that it does not have")
		}
		adjust := pairs.signed(measureSize)
		f.Kerning = append(f.Kerning, Kern{Left: codes[left], Right: codes[right], Adjust: adjust})
	}
	if err := f.Check(); err != nil {
		return nil, err
	}
	return f, nil
}

// readCodes returns the character of each glyph. A range runs up to the first glyph of the next.
func readCodes(ranges cursor, glyphCount int) ([]rune, error) {
	var codes []rune
	var code rune
	for len(ranges) > 0 {
		nextCode, nextGlyph := ranges.unsigned(codeSize), ranges.unsigned(indexSize)
		for len(codes) < nextGlyph {
			codes = append(codes, code)
			code++
		}
		code = rune(nextCode)
	}
	if len(codes) != glyphCount {
		return nil, damagedTable("its ranges have %d characters for %d glyphs", len(codes), glyphCount)
	}
	return codes, nil
}

func readGlyphs(f *Font, codes []rune, records cursor, bitmaps []byte, measureSize int) error {
	palette := make(color.Palette, f.Levels)
	for level := range palette {
		palette[level] = color.Gray{Y: uint8(0xff - 0xff*level/(f.Levels-1))}
	}
	used := 0
	for _, code := range codes {
		offset := records.unsigned(offsetSize)
		size := image.Pt(records.signed(measureSize), records.signed(measureSize))
		corner := image.Pt(records.signed(measureSize), records.signed(measureSize))
		g := Glyph{Rune: code, Advance: records.signed(measureSize)}
		if size.X > 0 && size.Y > 0 {
			length := Pages.Len(size, f.Levels)
			if offset+length > len(bitmaps) {
				return damagedTable("the dots of %U lie past its end", code)
			}
			// If glyphs could share dots, a small table could ask for any amount of drawing.
			used += length
			if used > len(bitmaps) {
				return damagedTable("its glyphs overlap")
			}
			g.Dots = &Buffer{
				Pix:     bitmaps[offset:][:length],
				Rect:    image.Rectangle{Max: size}.Add(corner),
				Layout:  Pages,
				Palette: palette,
			}
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	return nil
}
