package panel

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/cgromfont"
)

// The extended instructions, which need the function set's RE bit.
const (
	opPowerDown    = 0x02
	opExtended     = 0x08
	opRowsEnable   = 0x10
	opScrollAmount = 0x80

	// opIconAddress needs the mode that selectIcons switches to.
	opIconAddress = 0x40
)

// longestScroll is in dots.
const longestScroll = 48

// extendedTimes are the SSD1803's at its slowest clock, 240 kHz: 9/8 of the 39, 43
// and 1530 µs at 270 kHz. The reset's is the 30 ms that it needs at 2.7 V, and a margin.
var extendedTimes = textTimes{
	reset:   40 * time.Millisecond,
	command: 44 * time.Microsecond,
	data:    49 * time.Microsecond,
	clear:   1722 * time.Microsecond,
}

// extended is most of the dialect of a controller with an RE bit: icons, reverse,
// blinking, power down, and rows that shift and scroll apart.
type extended struct {
	*textChip
	set extendedSet
	extendedRegisters
}

// extendedSet is what differs between those controllers.
type extendedSet interface {
	// selectBasic and selectExtended switch to RE = 0 and RE = 1. Between them
	// they carry the registers for reverse and blinking.
	selectBasic()
	selectExtended()
	// selectIcons switches to where opIconAddress means SEGRAM, and stays there.
	selectIcons()
	// chooseRows says which COM groups shift, or else scroll.
	chooseRows(shift bool, groups byte)
	// shiftBits are the low bits of a shift command.
	shiftBits() byte
}

type extendedRegisters struct {
	reverse, blinking bool
	shifting          bool // the rows' enable bits are for shifting, not scrolling
	// scrollRowsSent says that the scroll's enable bits are known. The init leaves them as they were.
	scrollRowsSent bool
	shift          [4]int
	scroll         Scroll
	segram         [16]byte
}

// forget takes the registers to be as after a reset.
func (e *extended) forget() { e.extendedRegisters = extendedRegisters{} }

func (e *extended) check(want *State) error {
	if want.Scroll.Dots < 0 || want.Scroll.Dots > longestScroll {
		return fmt.Errorf("a scroll of %d dots is outside 0 to %d", want.Scroll.Dots, longestScroll)
	}
	if !e.panel.Text.IELow {
		return nil
	}
	if want.Reverse {
		return errors.New("with IE low it cannot reverse the display")
	}
	shifts := want.Shift[:e.panel.Wiring.Size.Y]
	if slices.Min(shifts) != slices.Max(shifts) {
		return errors.New("with IE low all rows shift together")
	}
	return nil
}

// extendedFunction sets the cell width and the rest of the line mode. It needs RE = 1.
func (e *extended) extendedFunction() {
	e.command(opExtended | bit(e.panel.Text.SixDots)<<2 | bit(e.lines > 2))
}

func (e *extended) setAsleep(asleep bool) {
	if e.panel.Text.IELow { // which has no power down
		e.display()
		return
	}
	// The display is off for as long as the supply is.
	if asleep {
		e.display()
	}
	e.set.selectExtended()
	e.command(opPowerDown | bit(asleep))
	e.set.selectBasic()
	if !asleep {
		e.display()
	}
}

func (e *extended) updateSettings(want *State) {
	blinking := blinks(want.Screen)
	if want.Reverse == e.reverse && blinking == e.blinking {
		return
	}
	e.reverse, e.blinking = want.Reverse, blinking
	e.set.selectExtended()
	e.set.selectBasic()
}

// blinks reports whether an icon, or a glyph that a cell shows, has a blink bit.
func blinks(s *cgromfont.Screen) bool {
	hasBit := func(row byte) bool { return row&(cgromfont.BlinkRow|cgromfont.BlinkLeftmost) != 0 }
	for slot, used := range s.Slots() {
		if used && slices.ContainsFunc(s.CGRAM[slot][:], hasBit) {
			return true
		}
	}
	return slices.ContainsFunc(s.Icons[:], hasBit)
}

func (e *extended) updateIcons(icons [16]byte, all bool) {
	if !all && icons == e.segram {
		return
	}
	// SEGRAM's address commands look like CGRAM's, so the counter means nothing across the switch.
	e.set.selectIcons()
	e.counter = unknown
	for i, b := range icons {
		if all || b != e.segram[i] {
			e.store(opIconAddress|i, b)
		}
	}
	e.set.selectBasic()
	e.counter = unknown
	e.segram = icons
}

func (e *extended) updatePosition(want *State) {
	shifted := e.updateShifts(want.Shift)
	// Shifting takes over the enable bits, which stops a scroll.
	scrollStopped := shifted && want.Scroll.Dots != 0
	if want.Scroll != e.scroll || scrollStopped {
		e.sendScroll(want.Scroll)
	}
}

// updateShifts moves together the rows that have equally far to go, and reports
// whether any moved.
func (e *extended) updateShifts(want [4]int) (shifted bool) {
	rows := e.panel.Wiring.Size.Y
	leftward := func(y int) int { return e.leftward(e.shift[y], want[y]) }
	for y := range rows {
		steps := leftward(y)
		if steps == 0 {
			continue
		}
		var groups byte
		for other := y; other < rows; other++ {
			if leftward(other) == steps {
				groups |= e.groups[other]
				e.shift[other] = want[other]
			}
		}
		e.set.chooseRows(true, groups)
		e.shiftLeft(steps, e.set.shiftBits())
		shifted = true
	}
	return shifted
}

func (e *extended) sendScroll(want Scroll) {
	if !e.scrollRowsSent || e.shifting || want.Rows != e.scroll.Rows {
		var groups byte
		for y, scrolls := range want.Rows {
			if scrolls {
				groups |= e.groups[y]
			}
		}
		e.set.chooseRows(false, groups)
		e.scrollRowsSent = true
	}
	e.set.selectExtended()
	e.command(opScrollAmount | byte(want.Dots))
	e.set.selectBasic()
	e.scroll = want
}
