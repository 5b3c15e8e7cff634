package panel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lcdimg/lcdimg/cgromfont"
)

// cells is the geometry of a character panel.
type cells struct {
	lines  int // the line mode
	memory int // DDRAM cells in a line
	// folds is how many 8-row COM groups one line runs through.
	folds int
	// column and line are those of the glass's top left cell.
	column, line int
}

// address returns the DDRAM address of a cell of the glass.
func (c cells) address(x, y int) int {
	pitch := 0x20
	if c.lines <= 2 {
		pitch = 0x40
	}
	return (c.line+y)*pitch + c.column + x
}

// groups returns the shift and scroll bits of a row of the glass.
func (c cells) groups(y int) byte { return (1<<c.folds - 1) << ((c.line + y) * c.folds) }

func (p Panel) cells() (c cells, err error) {
	set, w, across := p.Controller.chip().text, p.Wiring, 20
	if set == nil {
		return c, errors.New("a graphic display has no character cells")
	}
	if p.Text.SixDots {
		across = 16
	}
	if c.lines = p.Text.Lines; c.lines == 0 {
		c.lines = set.modes[max(0, slices.IndexFunc(set.modes, func(n int) bool { return n >= min(w.FirstROW+w.Size.Y, 4) }))]
	}
	if !slices.Contains(set.modes, c.lines) {
		return c, fmt.Errorf("the line mode %d is not one of %v", c.lines, set.modes)
	}
	c.memory, c.folds, c.column, c.line = max(80/c.lines, 20)/20*20, 1, w.FirstSEG, w.FirstROW
	if set.folds && c.lines <= 2 {
		c.folds = 2
	}
	widest := across * c.folds
	if w.MirrorX { // it turns each COM group round, not the line that runs through two
		widest = across
	}
	switch {
	case min(w.Size.X, w.Size.Y) < 1 || min(w.FirstSEG, w.FirstROW) < 0 || w.Size.X > widest-w.FirstSEG || w.Size.Y > c.lines-w.FirstROW:
		return c, fmt.Errorf("%dx%d cells from column %d and row %d do not fit the %d-line mode, which shows %dx%d", w.Size.X, w.Size.Y, w.FirstSEG, w.FirstROW, c.lines, widest, c.lines)
	case w.MirrorY && !set.reversesCOM:
		return c, errors.New("it cannot turn the rows over, so its glass cannot be upside down")
	case p.Text.IELow && !set.hasIEPin:
		return c, errors.New("it has no IE pin")
	case p.Text.IELow && w.MirrorX:
		return c, errors.New("with IE low it cannot mirror the segments")
	case p.Text.ROM != "" && p.Text.ROM != cgromfont.M1 && p.Text.ROM != cgromfont.M2:
		return c, fmt.Errorf("unknown ROM %q: the choices are m1, m2", p.Text.ROM)
	}
	if w.MirrorX {
		c.column = across - w.FirstSEG - w.Size.X
	}
	if w.MirrorY {
		c.line = c.lines - w.FirstROW - w.Size.Y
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
