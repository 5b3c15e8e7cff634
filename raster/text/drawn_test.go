package text_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/raster/text/internal/fontfile"
)

// The fonts here are made of drawings: rows of # and . with spaces between. A
// glyph stands on the baseline, and a blank column follows it.

// bitmapFont returns a BDF font, with more lines in its header.
func bitmapFont(drawings map[rune]string, header string) []*text.Font {
	var b strings.Builder
	b.WriteString("STARTFONT 2.1\n" + header)
	for c, drawing := range drawings {
		rows := strings.Fields(drawing)
		width := len(rows[0])
		fmt.Fprintf(&b, "STARTCHAR x\nENCODING %d\nDWIDTH %d 0\nBBX %d %d 0 0\nBITMAP\n", c, width+1, width, len(rows))
		for _, row := range rows {
			bits := make([]byte, (width+7)/8)
			for x := range row {
				if row[x] == '#' {
					bits[x/8] |= 0x80 >> (x % 8)
				}
			}
			fmt.Fprintf(&b, "%X\n", bits)
		}
		b.WriteString("ENDCHAR\n")
	}
	return read([]byte(b.String() + "ENDFONT\n"))
}

// words returns numbers of 16 bits, high byte first.
func words(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

// pixelFont returns a TrueType font with a square of so many font units for each dot.
func pixelFont(drawings map[rune]string, square float64, em int) []*text.Font {
	units := func(dots int) int { return int(float64(dots)*square + 0.5) }
	count := len(drawings) + 1 // glyph 0 is empty
	tables := fontfile.Tables{
		"head": words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 0, em, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, em, em, 0, 0, 0, 0, 0),
		"hhea": words(1, 0, units(5), 0, 0, em, 0, 0, em, 1, 0, 0, 0, 0, 0, 0, 0, count),
		"maxp": words(1, 0, count, 999, 99, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
		"cmap": words(0, 1, 3, 10, 0, 12, 12, 0, 0, 16+12*len(drawings), 0, 0, 0, len(drawings)),
		"hmtx": words(0, 0),
		"loca": words(0, 0),
	}
	add := func(tag string, data []byte) { tables[tag] = append(tables[tag], data...) }
	for i, c := range slices.Sorted(maps.Keys(drawings)) {
		rows := strings.Fields(drawings[c])
		add("cmap", words(0, int(c), 0, int(c), 0, i+1))
		add("hmtx", words(units(len(rows[0])+1), 0))
		add("glyf", squaresOf(rows, units))
		add("loca", words(len(tables["glyf"])/2))
	}
	return []*text.Font{Must(text.ReadFont("test", bytes.NewReader(tables.File()), nil))}
}

// squaresOf returns a glyph with a contour for each dot.
func squaresOf(rows []string, units func(int) int) []byte {
	var ends, stepsX, stepsY []int
	var penX, penY int
	for top, row := range rows {
		y := len(rows) - 1 - top
		for x := range row {
			if row[x] != '#' {
				continue
			}
			for _, corner := range [][2]int{{x, y}, {x, y + 1}, {x + 1, y + 1}, {x + 1, y}} {
				toX, toY := units(corner[0]), units(corner[1])
				stepsX, stepsY = append(stepsX, toX-penX), append(stepsY, toY-penY)
				penX, penY = toX, toY
			}
			ends = append(ends, len(stepsX)-1)
		}
	}
	const noProgram, onCurve = 0, 1
	return slices.Concat(
		words(len(ends), 0, 0, units(len(rows[0])), units(len(rows))),
		words(ends...),
		words(noProgram),
		bytes.Repeat([]byte{onCurve}, len(stepsX)),
		words(stepsX...),
		words(stepsY...),
	)
}
