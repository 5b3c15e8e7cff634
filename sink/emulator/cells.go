package emulator

import (
	"image"
	"image/color"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg/cgromfont"
)

// cellGlass is a picture of a character display, which knows where it has no dots.
type cellGlass struct {
	*image.Paletted
	width int // of a cell
}

// IsGap reports whether a pixel lies between cells.
func (g cellGlass) IsGap(x, y int) bool { return x%6 >= g.width || y%9 == 8 }

func cellWidth(sixDots bool) int { return 5 + int(flag(sixDots, 1)) }

// across returns the cells on the 100 or 96 segments.
func across(sixDots bool) int { return 20 - int(flag(sixDots, 4)) }

// bonded returns the SEG and COM, from 0, of a dot in a cell of the glass.
func (c *character) bonded(column, row, x, y int) (seg, com int) {
	w, t := c.panel.Wiring, c.panel.Text
	width, perGroup := cellWidth(t.SixDots), across(t.SixDots)
	seg = pad(column*width+x, w.Size.X*width, w.FirstSEG*width, w.MirrorX)
	com = pad(row*8+y, w.Size.Y*8, w.FirstROW*8, w.MirrorY)
	if c.folds && (t.Lines == 1 || t.Lines == 2 || t.Lines == 0 && w.FirstROW+w.Size.Y <= 2) {
		// Such glass has two COM groups in a row: the second drives its right half.
		com = (com/8*2+seg/(perGroup*width))*8 + com%8
		seg %= perGroup * width
	}
	return seg, com
}

// source is the dot of a character that one SEG and COM show.
type source struct {
	index    int // in DDRAM
	x, y     int // in the cell
	isDriven bool
}

// doubledLines gives, by the UD bits, the line that each COM group shows in the
// SSD1803A's double-height layouts.
var doubledLines = [4][4]int{{0, 1, 2, 2}, {0, 1, 1, 2}, {0, 0, 1, 1}, {0, 0, 1, 2}}

func (c *character) scan(seg, com int) source {
	lines, width, perGroup := c.lines(c), cellWidth(c.sixDots), across(c.sixDots)
	groups, folds := lines, 1
	if c.folds && lines <= 2 {
		groups, folds = 2*lines, 2
	}
	if seg >= perGroup*width || com >= 8*groups {
		return source{}
	}
	if c.segReversed {
		seg = perGroup*width - 1 - seg
	}
	if c.comReversed {
		com = 8*groups - 1 - com
	}
	group, line, y := com/8, com/8/folds, com%8
	if layout := doubledLines[c.doubled]; c.doubleHeight {
		line = layout[group]
		if group > 0 && layout[group-1] == line {
			y = 4 + y/2
		} else if group < 3 && layout[group+1] == line {
			y /= 2
		}
	}
	if !c.shiftMode && c.scrollRows>>group&1 != 0 {
		seg += c.scroll
	}
	cells, _ := c.length()
	return source{line*cells + (group%folds*perGroup+seg/width+c.shift[group])%cells, seg % width, y, true}
}

// dotOf reads a dot from a byte of CGRAM or SEGRAM, whose top bits make it blink.
func (c *character) dotOf(row byte, x int, blink bool) bool {
	if blink && c.blinkEnable && (row&0x80 != 0 || row&0x40 != 0 && x == 0) {
		return false
	}
	return row>>(cellWidth(c.sixDots)-1-x)&1 != 0
}

func (c *character) dot(s source, blink bool) bool {
	if !s.isDriven {
		return false
	}
	code := c.memories[ddram][s.index]
	row := c.rom.Dots(code)[s.y]
	if code < 0x10 {
		row = c.memories[cgram][int(code&7)*8+s.y]
	}
	on := c.dotOf(row, s.x, blink)
	switch here := c.target == ddram && c.index() == s.index; {
	case here && c.invertCursor:
		on = on != blink
	case here:
		on = on || c.cursor && s.y == 7 || c.blink && blink
	}
	return on != c.reverse
}

func (c *character) icon(seg int, blink bool) bool {
	width := cellWidth(c.sixDots)
	if c.segReversed {
		seg = across(c.sixDots)*width - 1 - seg
	}
	return c.icons && seg >= 0 && seg < 16*width && c.dotOf(c.memories[segram][seg/width], seg%width, blink)
}

func (c *character) glass(blink bool) image.Image {
	cells, width := c.panel.Wiring.Size, cellWidth(c.panel.Text.SixDots)
	size := image.Pt(6*(cells.X-1)+width, 9*cells.Y-1)
	if c.options.IconLine {
		size.Y += 2
	}
	g := cellGlass{image.NewPaletted(image.Rectangle{Max: size}, color.Palette{color.Gray{Y: 0xff}, color.Gray{}}), width}
	if !c.isOn() {
		return g
	}
	for i := range g.Pix {
		x, y := i%size.X, i/size.X
		switch seg, com := c.bonded(x/6, min(y/9, cells.Y-1), x%6, y%9); {
		case g.IsGap(x, y):
		case y/9 == cells.Y:
			g.Pix[i] = flag(c.icon(seg, blink), 1)
		default:
			g.Pix[i] = flag(c.dot(c.scan(seg, com), blink), 1)
		}
	}
	return g
}

func (c *character) isOn() bool { return c.blankBecause() == "" }

func (c *character) shows(text string) bool {
	rows := func(text string) (rows []string) {
		for row := range strings.Lines(strings.TrimRight(norm.NFC.String(text), " \u00a0\n")) {
			rows = append(rows, strings.TrimRight(row, " \u00a0\n"))
		}
		return rows
	}
	return slices.EqualFunc(rows(c.text()), rows(text), func(got, want string) bool {
		return slices.EqualFunc([]rune(got), []rune(want), func(a, b rune) bool {
			x, known := c.rom.Glyph(a)
			y, alsoKnown := c.rom.Glyph(b)
			return a == b || known && alsoKnown && x == y
		})
	})
}

// text names the character at the middle of each cell.
func (c *character) text() string {
	size := c.panel.Wiring.Size
	screen, _ := cgromfont.NewScreen(c.rom, size.X, size.Y, c.sixDots) // the panel has been checked
	for i, row := range c.memories[cgram] {
		screen.CGRAM[i/8][i%8] = row
	}
	for i := range screen.Codes {
		if s := c.scan(c.bonded(i%size.X, i/size.X, 2, 3)); s.isDriven && c.isOn() {
			screen.Codes[i] = c.memories[ddram][s.index]
		}
	}
	return screen.Text()
}
