package charset

import (
	"fmt"
	"math"
	"strings"

	"github.com/lcdimg/lcdimg/cgromfont"
)

// Bars and big digits are text in private-use characters, so they mix with
// other text and share its slots.
const (
	firstBar   = 0x10f000 // plus the dots that are filled, 1 to 6
	firstPiece = 0x10f010 // plus the index in pieces
)

// noBreak is a blank cell that the layout neither drops nor breaks a line at.
const noBreak = '\u00a0'

// Bar returns text for a bar graph of the given number of cells, filled to a
// fraction from 0 to 1 in steps of one dot. It needs at most two slots, and on
// ROM M1 in 5-dot mode none.
func (e *Encoder) Bar(fraction float64, cells int) string {
	e.ready()
	if math.IsNaN(fraction) {
		fraction = 0
	}
	cells, width := min(max(cells, 0), len(e.grid)), e.blank.CellWidth()
	dots := int(math.Round(min(max(fraction, 0), 1) * float64(cells*width)))
	bar := make([]rune, cells)
	for i := range bar {
		bar[i] = noBreak
		if dots > i*width {
			bar[i] = firstBar + rune(min(dots-i*width, width))
		}
	}
	return string(bar)
}

// pieces build big digits: a full cell, a stroke at the top, one at the bottom, and both.
const pieces = "#^_="

// bigShapes are two rows high. The middle stroke is the foot of the upper row.
var bigShapes = map[rune][2]string{
	'0': {"#^#", "#_#"}, '1': {"^# ", "_#_"}, '2': {"==#", "#__"}, '3': {"==#", "__#"}, '4': {"#_#", "  #"},
	'5': {"#==", "__#"}, '6': {"#==", "#_#"}, '7': {"^^#", "  #"}, '8': {"#=#", "#_#"}, '9': {"#=#", "__#"},
	'-': {"__", "  "}, ':': {"·", "·"}, '.': {" ", "."}, ' ': {" ", " "},
}

// BigDigits returns two lines of text that show digits three cells wide. It
// also takes spaces and the signs - . and :. It needs at most five slots.
func BigDigits(digits string) (string, error) {
	var rows [2]strings.Builder
	afterWide := false
	for _, r := range digits {
		shape, ok := bigShapes[r]
		if !ok {
			return "", fmt.Errorf("there is no big %q: only digits, spaces and - . : have one", r)
		}
		wide := len(shape[1]) > 1 && r != ':' // its dot is one cell, but two bytes
		for y, part := range shape {
			if wide && afterWide {
				part = " " + part
			}
			rows[y].WriteString(strings.Map(cellOfShape, part))
		}
		afterWide = wide
	}
	return rows[0].String() + "\n" + rows[1].String(), nil
}

func cellOfShape(c rune) rune {
	if i := strings.IndexRune(pieces, c); i >= 0 {
		return firstPiece + rune(i)
	}
	if c == ' ' {
		return noBreak
	}
	return c
}

// widget returns the dots of a bar's cell or a digit's piece, and the block
// character that is most like them.
func widget(r rune, width int) (g cgromfont.Glyph, like rune, ok bool) {
	full := byte(1)<<width - 1
	if dots := int(r - firstBar); dots >= 1 && dots <= width {
		row := full &^ (full >> dots)
		return cgromfont.Glyph{row, row, row, row, row, row, row}, []rune("▏▍▋▊▉▉")[dots-1], true
	}
	if i := int(r - firstPiece); i >= 0 && i < len(pieces) {
		solid, hasTop, hasBottom := i == 0, i&1 != 0, i&2 != 0
		for y := range g {
			if solid || hasTop && y < 2 || hasBottom && y >= 6 {
				g[y] = full
			}
		}
		return g, []rune("█▀▂=")[i], true
	}
	return g, 0, false
}

// romCode finds a ROM glyph with exactly these dots.
func romCode(rom cgromfont.ROM, g cgromfont.Glyph) (byte, bool) {
	if g == (cgromfont.Glyph{}) {
		return ' ', true
	}
	for code := 0x10; code <= 0xff; code++ {
		if rom.Dots(byte(code)) == g {
			return byte(code), true
		}
	}
	return 0, false
}
