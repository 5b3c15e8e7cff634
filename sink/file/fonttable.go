package file

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/lcdimg/lcdimg/internal/depth"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/sink/file/internal/source"
)

// A glyph table is one array of bytes; docs/fonts.md has its layout, and pack.ParseFont reads it.
const (
	fontVersion = 1

	// The bytes that each kind of number takes. A glyph's measures take one or two.
	codeSize   = 3
	indexSize  = 2 // of a glyph, and a count of glyphs or ranges
	offsetSize = 3 // into the bitmaps, and the count of pairs
	lineSize   = 2 // the ascent and the line height

	endOfRanges = 0xffffff
)

func dotsOf(g pack.Glyph) image.Rectangle {
	if g.Dots == nil {
		return image.Rectangle{}
	}
	return g.Dots.Rect
}

func measuresOf(g pack.Glyph) []int {
	r := dotsOf(g)
	return []int{r.Dx(), r.Dy(), r.Min.X, r.Min.Y, g.Advance}
}

func (t *tables) addFont(f *pack.Font) error {
	table, err := glyphTable(f)
	if err != nil {
		return err
	}
	t.marker["kind"] = "font"
	t.constant("line_height", max(f.LineHeight, 0))
	t.constant("ascent", max(f.Ascent, 0))
	t.constant("bits", depth.Bits(f.Levels))
	t.constant("glyphs", len(f.Glyphs))
	t.constant("size", len(table))
	t.Constants = append(t.Constants, glyphConstants(f)...)
	t.bytes("", "", table)
	t.Helpers = append(t.Helpers, source.DrawText)
	return nil
}

// glyphConstants gives each glyph that has a name two constants: its code, and a string that draws it.
func glyphConstants(f *pack.Font) []source.Constant {
	var constants []source.Constant
	for i, name := range glyphNames(f) {
		if name == "" {
			continue
		}
		code := f.Glyphs[i].Rune
		constants = append(constants,
			source.Constant{Suffix: "glyph_" + name, Value: int(code)},
			source.Constant{Suffix: "text_" + name, Text: string(code)})
	}
	return constants
}

// glyphNames returns each glyph's name as the end of an identifier, or "" if it has
// none. One that an earlier glyph has taken, in any language's spelling, gets its code added.
func glyphNames(f *pack.Font) []string {
	names := make([]string, len(f.Glyphs))
	isTaken := map[string]bool{"": true}
	for i, g := range f.Glyphs {
		if g.Name == "" {
			continue
		}
		name := source.Suffix(g.Name)
		for isTaken[plainName(name)] {
			name = source.Suffix(fmt.Sprintf("%s u%04x", name, g.Rune))
		}
		isTaken[plainName(name)] = true
		names[i] = name
	}
	return names
}

// numbers is a part of a glyph table that is being written.
type numbers []byte

// add appends little-endian numbers of size bytes each.
func (n *numbers) add(size int, values ...int) {
	for _, v := range values {
		for i := range size {
			*n = append(*n, byte(v>>(8*i)))
		}
	}
}

func glyphTable(f *pack.Font) ([]byte, error) {
	if len(f.Glyphs) > math.MaxUint16 {
		return nil, fmt.Errorf("a glyph table holds at most 65535 glyphs, not %d: choose fewer characters",
			len(f.Glyphs))
	}
	measureSize, err := measureSizeOf(f)
	if err != nil {
		return nil, err
	}

	var ranges, records, bitmaps numbers
	rangeCount := 0
	for i, g := range f.Glyphs {
		startsRange := i == 0 || g.Rune != f.Glyphs[i-1].Rune+1
		if startsRange {
			ranges.add(codeSize, int(g.Rune))
			ranges.add(indexSize, i)
			rangeCount++
		}
		records.add(offsetSize, len(bitmaps))
		records.add(measureSize, measuresOf(g)...)
		if g.Dots != nil {
			bitmaps = append(bitmaps, g.Dots.Pix...)
		}
		if len(bitmaps) >= 1<<(8*offsetSize) {
			return nil, errors.New("a glyph table holds at most 16 MiB of dots: " +
				"choose fewer characters or a smaller size")
		}
	}
	ranges.add(codeSize, endOfRanges)
	ranges.add(indexSize, len(f.Glyphs))

	var pairs numbers
	pairCount := 0
	for _, k := range f.Kerning {
		left, hasLeft := f.Index(k.Left)
		right, hasRight := f.Index(k.Right)
		if hasLeft && hasRight {
			pairs.add(indexSize, left, right)
			pairs.add(measureSize, k.Adjust)
			pairCount++
		}
	}

	var header numbers
	header.add(1, fontVersion, depth.Bits(f.Levels), measureSize)
	header.add(lineSize, f.Ascent, f.LineHeight)
	header.add(indexSize, rangeCount, len(f.Glyphs))
	header.add(offsetSize, pairCount)
	return slices.Concat(header, ranges, records, pairs, bitmaps), nil
}

// measureSizeOf returns the bytes that the font's largest measure needs.
func measureSizeOf(f *pack.Font) (int, error) {
	var measures []int
	for _, g := range f.Glyphs {
		measures = append(measures, measuresOf(g)...)
	}
	for _, k := range f.Kerning {
		measures = append(measures, k.Adjust)
	}
	least, most := slices.Min(measures), slices.Max(measures)
	if min(least, f.Ascent, f.LineHeight) < math.MinInt16 || max(most, f.Ascent, f.LineHeight) > math.MaxInt16 {
		return 0, errors.New("a glyph table holds measures of at most 32767 dots: choose a smaller size")
	}
	if least < math.MinInt8 || most > math.MaxInt8 {
		return 2, nil
	}
	return 1, nil
}
