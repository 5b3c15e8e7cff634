package panel

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/cgromfont"
)

// Commands that both character controllers share. The second group needs RE = 1.
const (
	opClear        = 0x01
	opEntryForward = 0x06
	opDisplay      = 0x08
	opShiftLeft    = 0x18
	opShiftRight   = 0x1c
	opFunction     = 0x20
	opGlyphAddress = 0x40 // also SEGRAM's, in the mode that has it
	opCellAddress  = 0x80

	opPowerDown    = 0x02
	opExtended     = 0x08
	opRowsEnable   = 0x10
	opScrollAmount = 0x80
)

// Execution times at the typical clock. Six-dot cells take 6/5 as long.
const (
	commandTime = 39 * time.Microsecond
	dataTime    = 43 * time.Microsecond
	clearTime   = 1530 * time.Microsecond
	// textResetTime is the 30 ms that the SSD1803 needs at 2.7 V, and a margin.
	textResetTime = 40 * time.Millisecond
)

// textSet is what differs between the character controllers' commands. Each
// function starts and ends in the basic instruction set, unless it says otherwise.
type textSet struct {
	modes                        []int
	folds, reversesCOM, hasIEPin bool

	// setUp sends the chip's own settings. It may start in any instruction set.
	setUp func(t *textChip)
	// basic and extended switch to RE = 0 and RE = 1. With what they send of
	// t.have, the two together set reverse and blink.
	basic, extended func(t *textChip)
	// icons switches to where opGlyphAddress means SEGRAM, and stays there.
	icons func(t *textChip)
	// chooseRows says which COM groups shift, or else scroll.
	chooseRows func(t *textChip, shift bool, groups byte)
	contrast   func(t *textChip)
	// shiftBits are the low bits of a shift command.
	shiftBits func(t *textChip) byte
}

// textChip is what a character controller holds.
type textChip struct {
	*textSet
	cells
	panel  Panel
	script *script

	have     State // its settings only
	blinking bool
	shifting bool // the DH bit
	codes    []byte
	cgram    [64]int16 // or unknown
	segram   [16]byte
	counter  int // the address command that would change nothing, or unknown
}

func newTextChip(p Panel, s *script) *textChip {
	c, _ := p.cells() // the panel has been checked
	return &textChip{textSet: p.Controller.chip().text, cells: c, panel: p, script: s}
}

func (t *textChip) blank() State {
	screen, _ := t.panel.NewScreen()
	return State{Screen: screen}
}

func (t *textChip) check(want *State) error {
	s, p := want.Screen, &t.panel
	if err := s.Check(); err != nil {
		return err
	}
	size, shifts := p.Wiring.Size, want.Shift[:p.Wiring.Size.Y]
	switch {
	case image.Pt(s.Columns, s.Rows) != size || s.SixDots != p.Text.SixDots || cmp.Or(s.ROM, cgromfont.M1) != cmp.Or(p.Text.ROM, cgromfont.M1):
		return fmt.Errorf("the screen (%dx%d, ROM %s, %d dots) was not made for this panel", s.Columns, s.Rows, s.ROM, s.CellWidth())
	case !want.Cursor.Cell.In(image.Rectangle{Max: size}):
		return fmt.Errorf("the cursor %v is outside the %dx%d cells", want.Cursor.Cell, size.X, size.Y)
	case want.Scroll.Dots < 0 || want.Scroll.Dots > 48:
		return fmt.Errorf("a scroll of %d dots is outside 0 to 48", want.Scroll.Dots)
	case p.Text.IELow && want.Reverse:
		return errors.New("with IE low it cannot reverse the display")
	case p.Text.IELow && slices.Min(shifts) != slices.Max(shifts):
		return errors.New("with IE low all rows shift together")
	}
	return nil
}

func (t *textChip) send(kind Kind, b byte, takes time.Duration) {
	if t.panel.Text.SixDots {
		takes = (takes*6/5 + time.Microsecond - 1).Truncate(time.Microsecond)
	}
	t.script.add(kind, []byte{b})
	t.script.wait(takes)
}

func (t *textChip) command(commands ...byte) {
	for _, b := range commands {
		t.send(Command, b, commandTime)
	}
}

// function sends the function set command with the given N and low bits.
func (t *textChip) function(n bool, low byte) {
	t.command(opFunction | bit(!t.panel.Text.FourBit)<<4 | bit(n)<<3 | low)
}

// extendedFunction needs RE = 1.
func (t *textChip) extendedFunction() {
	t.command(opExtended | bit(t.panel.Text.SixDots)<<2 | bit(t.lines > 2))
}

func (t *textChip) start(want *State) {
	t.have, t.blinking, t.shifting, t.counter = State{Contrast: want.Contrast}, false, false, unknown
	t.script.powerOn(textResetTime)
	t.setUp(t)
	t.command(opDisplay)
	t.send(Command, opClear, clearTime)
	t.command(opEntryForward)
	t.codes = slices.Repeat([]byte{' '}, t.panel.Wiring.Size.X*t.panel.Wiring.Size.Y)
	for i := range t.cgram {
		t.cgram[i] = unknown
	}
	t.writeIcons([16]byte{}, true) // a reset leaves SEGRAM as it was
	t.seek(opCellAddress | t.address(0, 0))
	t.display()
}

func (t *textChip) display() {
	on := !t.have.Asleep
	t.command(opDisplay | bit(on)<<2 | bit(t.have.Cursor.Underline)<<1 | bit(t.have.Cursor.Blink))
}

func (t *textChip) setAsleep(asleep bool) {
	t.have.Asleep = asleep
	if t.panel.Text.IELow { // which has no power down
		t.display()
		return
	}
	t.extended(t)
	t.command(opPowerDown | bit(asleep))
	t.basic(t)
}

func (t *textChip) update(want *State) {
	have := &t.have
	if have.Asleep && !want.Asleep {
		t.setAsleep(false)
	}
	if want.Contrast != have.Contrast {
		have.Contrast = want.Contrast
		t.contrast(t)
	}
	if blinking := blinks(want.Screen); want.Reverse != have.Reverse || blinking != t.blinking {
		have.Reverse, t.blinking = want.Reverse, blinking
		t.extended(t)
		t.basic(t)
	}
	t.writeScreen(want.Screen)
	t.move(want)
	if want.Cursor.Underline || want.Cursor.Blink {
		t.seek(opCellAddress | t.address(want.Cursor.Cell.X, want.Cursor.Cell.Y))
	}
	if want.Cursor.Underline != have.Cursor.Underline || want.Cursor.Blink != have.Cursor.Blink {
		have.Cursor = want.Cursor
		t.display()
	}
	if want.Asleep && !have.Asleep {
		t.setAsleep(true)
	}
}

func blinks(s *cgromfont.Screen) bool {
	blinking := func(row byte) bool { return row >= cgromfont.BlinkLeftmost }
	for slot, used := range s.Slots() {
		if used && slices.ContainsFunc(s.CGRAM[slot][:], blinking) {
			return true
		}
	}
	return slices.ContainsFunc(s.Icons[:], blinking)
}

func (t *textChip) seek(command int) {
	if t.counter != command {
		t.command(byte(command))
		t.counter = command
	}
}

// store writes one byte. An address command takes less time than a data byte, so
// it never pays to write through unchanged ones.
func (t *textChip) store(command int, b byte) {
	t.seek(command)
	t.send(Data, b, dataTime)
	t.counter++
}

func (t *textChip) writeCell(i int, code byte) {
	if t.codes[i] == code {
		return
	}
	x, y := i%t.panel.Wiring.Size.X, i/t.panel.Wiring.Size.X
	t.store(opCellAddress|t.address(x, y), code)
	if t.codes[i] = code; t.column+x+1 == t.memory {
		t.counter = opCellAddress | t.address(-t.column, (t.line+y+1)%t.lines-t.line)
	}
}

func (t *textChip) writeScreen(s *cgromfont.Screen) {
	var stale [8]bool
	for slot, used := range s.Slots() {
		for row, dots := range s.CGRAM[slot] {
			stale[slot] = stale[slot] || used && t.cgram[8*slot+row] != int16(dots)
		}
	}
	isStale := func(code byte) bool { return code < 16 && stale[code&7] }
	// No cell may show a slot while it is rewritten, or the wrong glyph would flash.
	for i, code := range t.codes {
		if isStale(code) && isStale(s.Codes[i]) {
			t.writeCell(i, ' ')
		} else if isStale(code) {
			t.writeCell(i, s.Codes[i])
		}
	}
	for i, held := range t.cgram {
		if dots := s.CGRAM[i/8][i%8]; stale[i/8] && held != int16(dots) {
			t.store(opGlyphAddress|i, dots)
			if t.cgram[i] = int16(dots); i == len(t.cgram)-1 {
				t.counter = unknown // it wraps within CGRAM
			}
		}
	}
	if s.Icons != t.segram {
		t.writeIcons(s.Icons, false)
	}
	for i, code := range s.Codes {
		t.writeCell(i, code)
	}
}

func (t *textChip) writeIcons(icons [16]byte, all bool) {
	t.icons(t)
	t.counter = unknown
	for i, b := range icons {
		if all || b != t.segram[i] {
			t.store(opGlyphAddress|i, b)
		}
	}
	t.basic(t)
	t.segram, t.counter = icons, unknown
}

// move brings the rows' shifts and the dot scroll up to date.
func (t *textChip) move(want *State) {
	have, rows := &t.have, t.panel.Wiring.Size.Y
	steps := func(y int) int {
		return ((want.Shift[y]%t.memory-have.Shift[y]%t.memory)%t.memory + t.memory) % t.memory
	}
	shifted := false
	for y := range rows {
		n, groups := steps(y), byte(0)
		if n == 0 {
			continue
		}
		for other := y; other < rows; other++ {
			if steps(other) == n {
				groups, have.Shift[other] = groups|t.groups(other), want.Shift[other]
			}
		}
		t.chooseRows(t, true, groups)
		op := byte(opShiftLeft)
		if n > t.memory/2 {
			op, n = opShiftRight, t.memory-n
		}
		for range n {
			t.command(op | t.shiftBits(t))
		}
		shifted = true
	}
	if want.Scroll == have.Scroll && (!shifted || want.Scroll.Dots == 0) {
		return
	}
	if t.shifting || want.Scroll.Rows != have.Scroll.Rows {
		var groups byte
		for y := range rows {
			groups |= t.groups(y) * bit(want.Scroll.Rows[y])
		}
		t.chooseRows(t, false, groups)
	}
	t.extended(t)
	t.command(opScrollAmount | byte(want.Scroll.Dots))
	t.basic(t)
	have.Scroll = want.Scroll
}
