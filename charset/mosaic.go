package charset

import (
	"fmt"
	"image"
	"slices"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/limit"
)

// Mosaic shows a picture with ROM glyphs and the eight CGRAM slots. The picture
// covers the glass, in one of two sizes: that of [cgromfont.Screen.Bounds], in
// which pixels under the gaps between cells do not show, or the cells' dots with
// no gaps.
//
// It also returns the number of cells that are only approximated. That is zero
// if the picture is black and white and at most eight different cells are not in the ROM.
func (e *Encoder) Mosaic(picture image.Image) (screen *cgromfont.Screen, approximated int, err error) {
	if err := limit.Image(picture); err != nil {
		return nil, 0, err
	}
	e.ready()
	screen = e.blank.Clone()
	m, err := newMosaic(picture, screen)
	if err != nil {
		return nil, 0, err
	}
	m.matchROM(screen.ROM)
	glyphs := m.chooseGlyphs()
	for i := range m.cells {
		m.cells[i].glyph, _ = m.cells[i].nearest(glyphs)
	}
	var used []cgromfont.Glyph
	for _, c := range m.cells {
		if c.glyph >= 0 && !slices.Contains(used, glyphs[c.glyph].dots) {
			used = append(used, glyphs[c.glyph].dots)
		}
	}
	screen.CGRAM = e.load(used)
	for i, c := range m.cells {
		screen.Codes[i] = c.code
		if c.glyph >= 0 {
			screen.Codes[i] = e.slotCode(glyphs[c.glyph].dots)
		}
		if m.inkOf(screen.Cell(i%screen.Columns, i/screen.Columns)) != c.ink {
			approximated++
		}
	}
	return screen, approximated, nil
}

// tile is a cell's ink, 0 to 255 a dot.
type tile [8][6]int32

// look is a tile as the eye takes it.
type look struct {
	blurred tile
	edges   int32 // the length of its outlines, in dots
}

type mosaicCell struct {
	ink     tile
	seen    look
	code    byte  // the nearest ROM glyph
	romCost int64 // and its distance
	glyph   int   // the CGRAM glyph that is nearer still, or -1
}

type candidate struct {
	dots cgromfont.Glyph
	seen look
}

type mosaic struct {
	width int
	cells []mosaicCell
}

// newMosaic cuts a picture into the cells of a screen.
func newMosaic(picture image.Image, screen *cgromfont.Screen) (*mosaic, error) {
	m := &mosaic{width: screen.CellWidth()}
	withGaps, tight := screen.Bounds().Size(), image.Pt(screen.Columns*m.width, screen.Rows*8)
	var pitch image.Point
	switch size := picture.Bounds().Size(); size {
	case withGaps:
		pitch = image.Pt(6, 9)
	case tight:
		pitch = image.Pt(m.width, 8)
	default:
		return nil, fmt.Errorf("a mosaic needs a picture of %dx%d, or %dx%d with the gaps, not %dx%d",
			tight.X, tight.Y, withGaps.X, withGaps.Y, size.X, size.Y)
	}
	for i := range screen.Codes {
		corner := picture.Bounds().Min.Add(image.Pt(i%screen.Columns*pitch.X, i/screen.Columns*pitch.Y))
		var t tile
		for y := range t {
			for x := range m.width {
				t[y][x] = 0xff - int32(grayAt(picture, corner.X+x, corner.Y+y)>>8)
			}
		}
		m.cells = append(m.cells, mosaicCell{ink: t, seen: m.see(t)})
	}
	return m, nil
}

func (m *mosaic) inkOf(g cgromfont.Glyph) (t tile) {
	for y, row := range g {
		for x := range m.width {
			t[y][x] = 0xff * int32(row>>(m.width-1-x)&1)
		}
	}
	return t
}

// glyphOf keeps the dots that are more ink than paper.
func (m *mosaic) glyphOf(t tile) (g cgromfont.Glyph) {
	for y := range t {
		for _, ink := range t[y][:m.width] {
			g[y] = g[y]<<1 | byte(ink>>7)
		}
	}
	return g
}

// see blurs a tile a little, so that a dot in nearly the right place counts as
// nearly right. The blur loses nothing, so only equal tiles are at distance zero.
func (m *mosaic) see(t tile) (seen look) {
	for y := range t {
		for x := range m.width {
			above, left := t[max(y-1, 0)][x], t[y][max(x-1, 0)]
			below, right := t[min(y+1, 7)][x], t[y][min(x+1, m.width-1)]
			seen.blurred[y][x] = 5*t[y][x] + above + below + left + right
			seen.edges += max(t[y][x]-above, above-t[y][x]) + max(t[y][x]-left, left-t[y][x])
		}
	}
	seen.edges /= 0xff
	return seen
}

func (m *mosaic) candidate(g cgromfont.Glyph) candidate { return candidate{g, m.see(m.inkOf(g))} }

// clutter is the cost of each dot of outline that a glyph has beyond the cell's.
// Without it, busy letters stand in for plain shapes, and the eye reads them.
const clutter = 2_000_000

func distance(cell, glyph *look) (sum int64) {
	for y := range cell.blurred {
		for x := range cell.blurred[y] {
			d := cell.blurred[y][x] - glyph.blurred[y][x]
			sum += int64(d * d)
		}
	}
	return sum + clutter*int64(max(glyph.edges-cell.edges, 0))
}

func (m *mosaic) matchROM(rom cgromfont.ROM) {
	for i := range m.cells {
		m.cells[i].code, m.cells[i].romCost = ' ', distance(&m.cells[i].seen, &look{})
	}
	for code := 0x10; code <= 0xff; code++ {
		g := m.candidate(rom.Dots(byte(code)))
		for i := range m.cells {
			c := &m.cells[i]
			if d := distance(&c.seen, &g.seen); d < c.romCost {
				c.code, c.romCost = byte(code), d
			}
		}
	}
}

// nearest returns the index of the glyph that suits the cell best, or -1 for the ROM's.
func (c *mosaicCell) nearest(glyphs []candidate) (index int, cost int64) {
	index, cost = -1, c.romCost
	for i := range glyphs {
		if d := distance(&c.seen, &glyphs[i].seen); d < cost {
			index, cost = i, d
		}
	}
	return index, cost
}

// chooseGlyphs fills each slot in turn with the glyph that saves most beside the
// others, and repeats until no slot can do better. The cells themselves are the
// first guesses, which single dots then refine.
func (m *mosaic) chooseGlyphs() []candidate {
	var guesses []candidate
	for _, c := range m.cells {
		guess := m.candidate(m.glyphOf(c.ink))
		if !slices.Contains(guesses, guess) {
			guesses = append(guesses, guess)
		}
	}
	if glyphs, ok := m.exact(guesses); ok {
		return glyphs
	}
	glyphs := make([]candidate, 8)
	for {
		improved := false
		for slot := range glyphs {
			if m.improve(glyphs, slot, guesses) {
				improved = true
			}
		}
		if !improved {
			return glyphs
		}
	}
}

// improve looks for a better glyph for one slot, and reports whether it found one.
func (m *mosaic) improve(glyphs []candidate, slot int, guesses []candidate) (improved bool) {
	others := slices.Delete(slices.Clone(glyphs), slot, slot+1)
	without := make([]int64, len(m.cells)) // each cell's distance if the slot were empty
	for i := range m.cells {
		_, without[i] = m.cells[i].nearest(others)
	}
	saving := func(g candidate) (sum int64) {
		for i := range m.cells {
			sum += max(0, without[i]-distance(&m.cells[i].seen, &g.seen))
		}
		return sum
	}
	best := saving(glyphs[slot])
	try := func(g candidate) {
		if s := saving(g); s > best {
			glyphs[slot], best, improved = g, s, true
		}
	}
	for _, g := range guesses {
		try(g)
	}
	for y := range 8 {
		for x := range m.width {
			dots := glyphs[slot].dots
			dots[y] ^= 1 << x
			try(m.candidate(dots))
		}
	}
	return improved
}

// exact returns the guesses that the ROM lacks, if with them every cell is right.
func (m *mosaic) exact(guesses []candidate) (glyphs []candidate, ok bool) {
	for i := range m.cells {
		c := &m.cells[i]
		if _, cost := c.nearest(glyphs); cost == 0 {
			continue
		}
		best, cost := c.nearest(guesses)
		if cost > 0 || len(glyphs) == 8 {
			return nil, false
		}
		glyphs = append(glyphs, guesses[best])
	}
	return glyphs, true
}
