package panel

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
)

// cells says where in DDRAM the cells of a character panel lie.
type cells struct {
	lines  int // the line mode
	memory int // DDRAM cells in a line
	pitch  int // from one line's first address to the next's
	// rowStart is the address of each row's leftmost cell.
	rowStart [4]int
	// groups has, for each row, a bit for each 8-row COM group that shows it.
	groups [4]byte

	// mode and fold are the panel's Text.Lines and Text.Fold, with the defaults filled in.
	mode, fold int
	// On split glass, the cells from splitColumn on lie splitJump addresses further.
	splitColumn, splitJump int
}

// address returns the DDRAM address of a cell of the glass.
func (c cells) address(x, y int) int {
	if x >= c.splitColumn {
		x += c.splitJump
	}
	return c.rowStart[y] + x
}

// leftward returns how many cells to the left one shift is from another, round a line's memory.
func (c cells) leftward(from, to int) int {
	difference := to%c.memory - from%c.memory // reduced first, so that it cannot overflow
	return (difference%c.memory + c.memory) % c.memory
}

// after returns where the counter goes from an address: on along the line, and
// from its end to the start of the next.
func (c cells) after(address int) int {
	line, column := address/c.pitch, address%c.pitch
	if column+1 < c.memory {
		return address + 1
	}
	return (line + 1) % c.lines * c.pitch
}

func (p Panel) cells() (cells, error) {
	set := p.Controller.chip().text
	if set == nil {
		return cells{}, errors.New("a graphic display has no character cells")
	}
	c, err := set.cells(p)
	if err != nil {
		return cells{}, err
	}
	if !slices.Contains(set.roms, p.rom()) {
		var choices []string
		for _, rom := range set.roms {
			choices = append(choices, string(rom))
		}
		return cells{}, fmt.Errorf("unknown ROM %q: the choices are %s", p.Text.ROM, strings.Join(choices, ", "))
	}
	return c, nil
}

// RowAddresses returns the DDRAM address at which each row of a character panel starts.
// A row that is split counts as several of equal length: split 16x1 glass has two of 8.
func (p Panel) RowAddresses() ([]byte, error) {
	c, err := p.cells()
	if err != nil {
		return nil, err
	}
	size := p.Wiring.Size
	run := size.X
	if c.splitColumn > 0 && c.splitColumn < size.X {
		// The longest run that both halves are made of.
		for size.X%run != 0 || c.splitColumn%run != 0 {
			run--
		}
	}
	var addresses []byte
	for y := range size.Y {
		for x := 0; x < size.X; x += run {
			addresses = append(addresses, byte(c.address(x, y)))
		}
	}
	return addresses, nil
}

// Part returns some cells of a character panel's glass as a panel of their own.
func (p Panel) Part(r image.Rectangle) (Panel, error) {
	whole := p.Wiring.Size
	if r.Empty() || !r.In(image.Rectangle{Max: whole}) {
		return Panel{}, fmt.Errorf("%dx%d cells at %d,%d do not fit the glass of %dx%d",
			r.Dx(), r.Dy(), r.Min.X, r.Min.Y, whole.X, whole.Y)
	}
	c, err := p.cells()
	if err != nil {
		return Panel{}, fmt.Errorf("%s: %w", p.Controller, err)
	}
	// What follows from the size of the whole must not follow from the part's.
	p.Text.Lines, p.Text.Fold = c.mode, c.fold
	corner := r.Min
	if p.Wiring.MirrorX {
		corner.X = whole.X - r.Max.X
	}
	if p.Wiring.MirrorY {
		corner.Y = whole.Y - r.Max.Y
	}
	p.Wiring.Size = r.Size()
	p.Wiring.FirstSEG += corner.X
	p.Wiring.FirstROW += corner.Y
	return p, nil
}

// lineModes is the geometry of a controller with 100 segments, on which each row
// of the glass shows a line of its own.
type lineModes struct {
	// lines are the modes, rising.
	lines []int
	// folds says that a line of the 1- and 2-line modes runs through two COM groups.
	folds bool
	// reversesCOM says that it can scan the rows from the bottom up.
	reversesCOM bool
	hasIEPin    bool
}

// modeFor returns the mode that the panel names, or else the lowest with enough rows.
func (m lineModes) modeFor(p Panel) int {
	if p.Text.Lines != 0 {
		return p.Text.Lines
	}
	for _, lines := range m.lines {
		if lines >= p.Wiring.FirstROW+p.Wiring.Size.Y {
			return lines
		}
	}
	return slices.Max(m.lines)
}

func (m lineModes) cells(p Panel) (cells, error) {
	w, lines := p.Wiring, m.modeFor(p)
	if !slices.Contains(m.lines, lines) {
		return cells{}, fmt.Errorf("the line mode %d is not one of %v", lines, m.lines)
	}
	across := 20 // cells in a COM group
	if p.Text.SixDots {
		across = 16
	}
	folds := 1
	if m.folds && lines <= 2 {
		folds = 2
	}
	widest := across * folds
	if w.MirrorX { // it turns each COM group round, not the line that runs through two
		widest = across
	}
	if !fits(w.FirstSEG, w.Size.X, widest) || !fits(w.FirstROW, w.Size.Y, lines) {
		return cells{}, fmt.Errorf("%dx%d cells from column %d and row %d do not fit the %d-line mode, "+
			"which shows %dx%d", w.Size.X, w.Size.Y, w.FirstSEG, w.FirstROW, lines, widest, lines)
	}
	if err := m.checkPins(p); err != nil {
		return cells{}, err
	}

	column, line := w.FirstSEG, w.FirstROW // of the top left cell
	if w.MirrorX {
		column = across - w.FirstSEG - w.Size.X
	}
	if w.MirrorY {
		line = lines - w.FirstROW - w.Size.Y
	}
	c := cells{lines: lines, mode: lines, memory: 20, pitch: 0x20}
	if lines <= 2 {
		c.memory, c.pitch = 80/lines, 0x80/lines
	}
	for y := range w.Size.Y {
		c.rowStart[y] = (line+y)*c.pitch + column
		c.groups[y] = (1<<folds - 1) << ((line + y) * folds)
	}
	return c, nil
}

// fits reports whether some cells, at least one, lie within so many.
func fits(first, count, room int) bool { return count >= 1 && first >= 0 && count <= room-first }

func (m lineModes) checkPins(p Panel) error {
	switch {
	case p.Wiring.MirrorY && !m.reversesCOM:
		return errors.New("it cannot turn the rows over, so its glass cannot be upside down")
	case p.Text.Fold != 0:
		return errors.New("each row has a line of its own, so it takes no Panel.Text.Fold")
	case p.Text.IELow && !m.hasIEPin:
		return errors.New("it has no IE pin")
	case p.Text.IELow && p.Wiring.MirrorX:
		return errors.New("with IE low it cannot mirror the segments")
	}
	return nil
}
