package file

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/source"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/sink"
)

// This file writes other projects' formats, all of which have one bit a dot.

func heading(b *bytes.Buffer, comment string, a *sink.Asset) {
	fmt.Fprintf(b, comment+comment, source.Generated, source.Comment("Settings: "+a.Settings))
}

func xbmOf(a *sink.Asset) ([]byte, error) {
	sheet, err := sheetOf(a)
	if err != nil {
		return nil, err
	}
	levels, ok := sheet.(*image.Paletted)
	if !ok {
		levels = image.NewPaletted(sheet.Bounds(), evenPalette(2))
		draw.Draw(levels, levels.Rect, sheet, image.Point{}, draw.Src)
	}
	if len(levels.Palette) != 2 {
		return nil, errors.New("XBM has only two levels: use Options.Levels 2")
	}
	rows, err := pack.Pack(levels, pack.RowsLSB)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	heading(&b, "/* %s */\n", a)
	fmt.Fprintf(&b, "#define %s_width %d\n#define %[1]s_height %[3]d\nstatic unsigned char %[1]s_bits[] = {\n", source.Identifier(a.Name), rows.Rect.Dx(), rows.Rect.Dy())
	source.Values(&b, "    ", source.Array{Bytes: rows.Pix})
	return append(b.Bytes(), "};\n"...), nil
}

func oneBitFont(a *sink.Asset, format string) (*pack.Font, error) {
	switch {
	case a.Font == nil:
		return nil, fmt.Errorf("%s is a format for fonts", format)
	case a.Font.Levels != 2:
		return nil, fmt.Errorf("%s has only two levels: use Options.Levels 2", format)
	}
	return a.Font, nil
}

func bdfOf(a *sink.Asset) ([]byte, error) {
	f, err := oneBitFont(a, "BDF")
	if err != nil {
		return nil, err
	}
	var box image.Rectangle
	for _, g := range f.Glyphs {
		box = box.Union(dotsOf(g))
	}
	px, name := max(f.LineHeight, 1), strings.ReplaceAll(source.Identifier(a.Name), "_", " ")
	b := bytes.NewBufferString("STARTFONT 2.1\n")
	heading(b, "COMMENT %.200s\n", a)
	fmt.Fprintf(b, "FONT -lcdimg-%s-Medium-R-Normal--%d-%d-72-72-P-%d-ISO10646-1\nSIZE %[2]d 72 72\n", name, px, 10*px, 10*box.Dx())
	fmt.Fprintf(b, "FONTBOUNDINGBOX %d %d %d %d\n", box.Dx(), box.Dy(), box.Min.X, -box.Max.Y)
	fmt.Fprintf(b, "STARTPROPERTIES 6\nFAMILY_NAME %q\nPIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT %d\n", name, px, f.Ascent, max(f.LineHeight-f.Ascent, 0))
	fmt.Fprintf(b, "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS %d\n", len(f.Glyphs))
	for _, g := range f.Glyphs {
		r := dotsOf(g)
		fmt.Fprintf(b, "STARTCHAR %U\nENCODING %[1]d\nSWIDTH %d 0\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n", g.Rune, 1000*g.Advance/px, g.Advance, r.Dx(), r.Dy(), r.Min.X, -r.Max.Y)
		if g.Dots != nil {
			rows, err := pack.Pack(g.Dots.Unpack(), pack.Rows)
			if err != nil {
				return nil, err
			}
			for row := range slices.Chunk(rows.Pix, (r.Dx()+7)/8) {
				fmt.Fprintf(b, "%X\n", row)
			}
		}
		b.WriteString("ENDCHAR\n")
	}
	return append(b.Bytes(), "ENDFONT\n"...), nil
}

// gfxOf writes one unbroken range, as the format demands; gaps get empty glyphs.
func gfxOf(a *sink.Asset) ([]byte, error) {
	f, err := oneBitFont(a, "Adafruit GFX")
	if err != nil {
		return nil, err
	}
	first, last := f.Glyphs[0].Rune, f.Glyphs[len(f.Glyphs)-1].Rune
	var records strings.Builder
	var bitmaps []byte
	for r := first; r <= last; r++ {
		var g pack.Glyph
		if i, ok := f.Index(r); ok {
			g = f.Glyphs[i]
		}
		box := dotsOf(g)
		if r > 0xffff || len(bitmaps) > 0xffff || max(box.Dx(), box.Dy(), g.Advance, f.LineHeight) > 0xff || g.Advance < 0 || min(box.Min.X, box.Min.Y+1) < -128 || max(box.Min.X, box.Min.Y+1) > 127 {
			return nil, fmt.Errorf("%U does not fit Adafruit GFX's fields (16-bit codes and offsets, 8-bit measures): choose a smaller size or fewer characters, or lcdimg's own format", r)
		}
		// GFX's y = 0 is the lowest row of a letter that stands on the baseline.
		fmt.Fprintf(&records, "    {%d, %d, %d, %d, %d, %d}, /* %U */\n", len(bitmaps), box.Dx(), box.Dy(), g.Advance, box.Min.X, box.Min.Y+1, r)
		for i := range box.Dx() * box.Dy() {
			if i%8 == 0 {
				bitmaps = append(bitmaps, 0)
			}
			bitmaps[len(bitmaps)-1] |= g.Dots.ColorIndexAt(box.Min.X+i%box.Dx(), box.Min.Y+i/box.Dx()) << (7 - i%8)
		}
	}
	var b bytes.Buffer
	name := source.Identifier(a.Name)
	heading(&b, "/* %s */\n", a)
	fmt.Fprintf(&b, "/* Include Adafruit_GFX.h first. */\n#ifndef LCDIMG_GFX_%s_H\n#define LCDIMG_GFX_%[1]s_H\n\nconst uint8_t %sBitmaps[] PROGMEM = {\n", strings.ToUpper(name), name)
	source.Values(&b, "    ", source.Array{Bytes: append(bitmaps, make([]byte, max(0, 1-len(bitmaps)))...)})
	fmt.Fprintf(&b, "};\n\nconst GFXglyph %sGlyphs[] PROGMEM = {\n%s};\n\n", name, &records)
	fmt.Fprintf(&b, "const GFXfont %s PROGMEM = {(uint8_t *)%[1]sBitmaps, (GFXglyph *)%[1]sGlyphs, 0x%02X, 0x%02X, %d};\n\n#endif\n", name, first, last, f.LineHeight)
	return b.Bytes(), nil
}
