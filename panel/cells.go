package panel

import (
	"errors"
	"fmt"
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
}

// address returns the DDRAM address of a cell of the glass.
func (c cells) address(x, y int) int { return c.rowStart[y] + x }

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
func (p Panel) RowAddresses() ([]byte, error) {
	c, err := p.cells()
	if err != nil {
		return nil, err
	}
	addresses := make([]byte, p.Wiring.Size.Y)
	for y := range addresses {
		addresses[y] = byte(c.address(0, y))
	}
	return addresses, nil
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
	c := cells{lines: lines, memory: 20, pitch: 0x20}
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
	case p.Text.IELow && !m.hasIEPin:
		return errors.New("it has no IE pin")
	case p.Text.IELow && p.Wiring.MirrorX:
		return errors.New("with IE low it cannot mirror the segments")
	}
	return nil
}
