package file

import (
	"errors"
	"image"
	"image/color"
	"slices"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/source"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
)

// A glyph table is one array of bytes; docs/fonts.md has its layout.
const (
	fontVersion = 1
	fontHeader  = 14
	rangeSize   = 5
)

func appendNumber(data []byte, size int, values ...int) []byte {
	for _, v := range values {
		for i := range size {
			data = append(data, byte(v>>(8*i)))
		}
	}
	return data
}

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
	var measures []int
	for _, g := range f.Glyphs {
		measures = append(measures, measuresOf(g)...)
	}
	for _, k := range f.Kerning {
		measures = append(measures, k.Adjust)
	}
	field := 1
	if slices.Min(measures) < -128 || slices.Max(measures) > 127 {
		field = 2
	}
	var ranges, records, pairs, bitmaps []byte
	for i, g := range f.Glyphs {
		if i == 0 || g.Rune != f.Glyphs[i-1].Rune+1 {
			ranges = appendNumber(appendNumber(ranges, 3, int(g.Rune)), 2, i)
		}
		if records = appendNumber(appendNumber(records, 3, len(bitmaps)), field, measuresOf(g)...); g.Dots != nil {
			bitmaps = append(bitmaps, g.Dots.Pix...)
		}
	}
	for _, k := range f.Kerning {
		left, hasLeft := f.Index(k.Left)
		if right, hasRight := f.Index(k.Right); hasLeft && hasRight {
			pairs = appendNumber(appendNumber(pairs, 2, left, right), field, k.Adjust)
		}
	}
	if measures = append(measures, f.Ascent, f.LineHeight); len(f.Glyphs) > 0xffff || len(bitmaps) >= 1<<24 || slices.Min(measures) < -0x8000 || slices.Max(measures) > 0x7fff {
		return errors.New("a glyph table holds at most 65535 glyphs and 16 MiB of dots: choose fewer characters or a smaller size")
	}
	header := appendNumber([]byte{fontVersion, byte(f.Levels / 2), byte(field)}, 2, f.Ascent, f.LineHeight, len(ranges)/rangeSize, len(f.Glyphs))
	header = appendNumber(header, 3, len(pairs)/(4+field))
	ranges = appendNumber(appendNumber(ranges, 3, 0xffffff), 2, len(f.Glyphs)) // ends the last range
	table := slices.Concat(header, ranges, records, pairs, bitmaps)
	t.marker["kind"] = "font"
	t.constant("line_height", max(f.LineHeight, 0))
	t.constant("ascent", max(f.Ascent, 0))
	t.constant("bits", f.Levels/2)
	t.constant("glyphs", len(f.Glyphs))
	t.constant("size", len(table))
	t.bytes("", "", table)
	t.Helpers = append(t.Helpers, source.DrawText)
	return nil
}

// evenPalette is that of an LCD with even grays.
func evenPalette(levels int) color.Palette {
	if levels == 4 {
		return panel.Panel{Controller: panel.SSD1850}.Palette(panel.Gray{})
	}
	return color.Palette{color.Gray{Y: 0xff}, color.Gray{}}
}

// readFont is the reverse of addFont.
func readFont(table []byte) (*pack.Font, error) {
	damaged := errors.New("the glyph table is damaged")
	if len(table) < fontHeader || table[0] != fontVersion || table[1]-1 > 1 || table[2]-1 > 1 {
		return nil, damaged
	}
	number := func(at, size int) (v int) {
		for i, b := range table[at:][:size] {
			v |= int(b) << (8 * i)
		}
		return v
	}
	signed := func(at, size int) int { return int(int32(number(at, size)) << (32 - 8*size) >> (32 - 8*size)) }
	field, ranges, count := int(table[2]), number(7, 2), number(9, 2)
	records := fontHeader + rangeSize*(ranges+1)
	pairs := records + (3+5*field)*count
	bitmaps := pairs + (4+field)*number(11, 3)
	if bitmaps > len(table) {
		return nil, damaged
	}
	f, used := &pack.Font{Levels: 2 * int(table[1]), Ascent: signed(3, 2), LineHeight: signed(5, 2)}, 0
	palette := evenPalette(f.Levels)
	for i, span := 0, fontHeader; i < count; i++ {
		if span+2*rangeSize < records && i >= number(span+rangeSize+3, 2) {
			span += rangeSize
		}
		at := records + (3+5*field)*i
		measure := func(n int) int { return signed(at+3+n*field, field) }
		g := pack.Glyph{Rune: rune(number(span, 3) + i - number(span+3, 2)), Advance: measure(4)}
		if size := image.Pt(measure(0), measure(1)); size.X > 0 && size.Y > 0 {
			start, n := bitmaps+number(at, 3), pack.Pages.Len(size, f.Levels)
			if used += n; start+n > len(table) || used > len(table) {
				return nil, damaged
			}
			g.Dots = &pack.Buffer{Pix: table[start:][:n], Rect: image.Rectangle{Max: size}.Add(image.Pt(measure(2), measure(3))), Layout: pack.Pages, Palette: palette}
		}
		f.Glyphs = append(f.Glyphs, g)
	}
	for at := pairs; at < bitmaps; at += 4 + field {
		left, right := number(at, 2), number(at+2, 2)
		if max(left, right) >= count {
			return nil, damaged
		}
		f.Kerning = append(f.Kerning, pack.Kern{Left: f.Glyphs[left].Rune, Right: f.Glyphs[right].Rune, Adjust: signed(at+4, field)})
	}
	return f, f.Check()
}

// specimen draws every glyph in a grid.
func specimen(f *pack.Font) (*image.Paletted, error) {
	cell := image.Rect(0, -f.Ascent, 1, f.LineHeight-f.Ascent)
	for _, g := range f.Glyphs {
		cell = cell.Union(dotsOf(g))
	}
	cell = cell.Inset(-1)
	across := 16
	for across*across < len(f.Glyphs) {
		across += 16
	}
	across = min(across, len(f.Glyphs), max(limit.Side/cell.Dx(), 1))
	sheet, err := pack.New(image.Rect(0, 0, across*cell.Dx(), (len(f.Glyphs)+across-1)/across*cell.Dy()), pack.Pages, evenPalette(f.Levels))
	if err != nil {
		return nil, err
	}
	for i, g := range f.Glyphs {
		f.Draw(sheet, image.Pt(i%across*cell.Dx(), i/across*cell.Dy()-f.Ascent).Sub(cell.Min), string(g.Rune))
	}
	return sheet.Unpack(), nil
}
