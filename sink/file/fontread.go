package file

import (
	"errors"
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/internal/depth"
	"github.com/lcdimg/lcdimg/pack"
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

// readFont is the reverse of glyphTable.
func readFont(table []byte) (*pack.Font, error) {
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
	f := &pack.Font{Levels: 1 << bits}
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
		f.Kerning = append(f.Kerning, pack.Kern{Left: codes[left], Right: codes[right], Adjust: adjust})
	}
	return f, f.Check()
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

func readGlyphs(f *pack.Font, codes []rune, records cursor, bitmaps []byte, measureSize int) error {
	palette := evenPalette(f.Levels)
	used := 0
	for _, code := range codes {
		offset := records.unsigned(offsetSize)
		size := image.Pt(records.signed(measureSize), records.signed(measureSize))
		corner := image.Pt(records.signed(measureSize), records.signed(measureSize))
		g := pack.Glyph{Rune: code, Advance: records.signed(measureSize)}
		if size.X > 0 && size.Y > 0 {
			length := pack.Pages.Len(size, f.Levels)
			if offset+length > len(bitmaps) {
				return damagedTable("the dots of %U lie past its end", code)
			}
			// If glyphs could share dots, a small table could ask for any amount of drawing.
			used += length
			if used > len(bitmaps) {
				return damagedTable("its glyphs overlap")
			}
			g.Dots = &pack.Buffer{
				Pix:     bitmaps[offset:][:length],
				Rect:    image.Rectangle{Max: size}.Add(corner),
				Layout:  pack.Pages,
				Palette: palette,
			}
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	return nil
}
