package emulator

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/panel"
)

// characterModel is what a datasheet says of one character controller.
type characterModel struct {
	// folds says that a line of the 1- and 2-line modes runs through two COM groups.
	folds bool
	// timed says that the datasheet gives execution times.
	timed   bool
	powerOn modes
	// execute runs an instruction, and says so in words.
	execute func(c *character, b byte) string
	lines   func(c *character) int
	partID  func(c *character) byte
	dark    func(c *character) string
}

type memory int

const (
	ddram memory = iota
	cgram
	segram
)

var memoryNames = [3]string{ddram: "DDRAM", cgram: "CGRAM", segram: "SEGRAM"}

// modes are the registers, under the datasheets' names where those are short.
type modes struct {
	counter int
	target  memory

	fourBit, n, nw, re, is          bool
	backward, shiftOnWrite          bool
	on, cursor, blink, invertCursor bool
	sixDots, reverse, blinkEnable   bool
	powerDown                       bool
	segReversed, comReversed        bool

	shiftMode             bool // DH: the enable bits are for shifting, not scrolling
	shiftRows, scrollRows byte
	shift                 [4]int // in cells to the left, by COM group
	scroll                int
	bias                  int // of the SSD1803, once a shift command has set it

	// The SSD1803A's own.
	doubleHeight              bool
	doubled                   byte
	icons, converter, divider bool
	contrast                  int
	selected                  byte // the extended register that the next data byte goes to
	romC                      bool
}

type character struct {
	*log
	*characterModel
	modes
	panel panel.Panel
	rom   cgromfont.ROM

	memories [3][]byte
	latch    byte
	idNext   bool
	onLine   int
	biasLine int

	busy   time.Duration // still to wait
	waited bool          // the stream has waits, so timing can be judged
	early  Warning
}

func newCharacter(p panel.Panel, l *log) *character {
	c := &character{log: l, characterModel: &ssd1803, panel: p, memories: [3][]byte{cgram: make([]byte, 64), segram: make([]byte, 16)}}
	if p.Controller == panel.SSD1803A {
		c.characterModel = &ssd1803a
	}
	c.reset()
	c.busy = 0
	return c
}

const (
	instructionTime = 39 * time.Microsecond
	ramTime         = 43 * time.Microsecond
	homeTime        = 1530 * time.Microsecond
)

func (c *character) reset() {
	c.modes, c.busy = c.powerOn, homeTime
	c.memories[ddram] = bytes.Repeat([]byte{' '}, 80)
	if c.rom = c.panel.Text.ROM; c.characterModel == &ssd1803a {
		c.rom = cgromfont.M1
	}
}

func (c *character) wait(d time.Duration) { c.busy, c.waited = max(0, c.busy-max(d, 0)), true }

// occupy starts an operation, and notes if the last one had not finished.
func (c *character) occupy() {
	if c.busy > 0 && c.timed {
		c.early.Line, c.early.Count = cmp.Or(c.early.Line, c.line), c.early.Count+1
		c.early.Message = cmp.Or(c.early.Message, fmt.Sprintf("a byte was sent while the chip was still busy for %d µs", (c.busy+time.Microsecond-1)/time.Microsecond))
	}
	c.idNext = false
}

func (c *character) takes(d time.Duration) {
	if c.busy = d; c.sixDots {
		c.busy = d * 6 / 5
	}
}

const missingData = "command %02X is missing a parameter, which is a data byte"

func (c *character) write(data bool, p []byte) {
	for i, b := range p {
		c.occupy()
		if data {
			c.takes(ramTime)
			c.explain(p[i:i+1], "%s", c.store(b))
			continue
		}
		if c.selected != 0 {
			c.warn(missingData, c.selected)
			c.selected = 0
		}
		c.takes(instructionTime)
		c.explain(p[i:i+1], "%s", c.execute(c, b))
	}
}

// length returns the cells in a line of DDRAM, and the distance between lines' addresses.
func (c *character) length() (cells, pitch int) {
	switch c.lines(c) {
	case 1:
		return 80, 0x80
	case 2:
		return 40, 0x40
	}
	return 20, 0x20
}

// index returns where the counter points in its memory, or -1 between lines.
func (c *character) index() int {
	if c.target != ddram {
		return c.counter % len(c.memories[c.target])
	}
	cells, pitch := c.length()
	if c.counter%pitch >= cells || c.counter/pitch >= c.lines(c) {
		return -1
	}
	return c.counter/pitch*cells + c.counter%pitch
}

// step moves the counter, from the end of one line to the start of the next.
func (c *character) step(backward bool) {
	by, size := 1, len(c.memories[c.target])
	if backward {
		by = -1
	}
	cells, pitch := c.length()
	switch i := c.index(); {
	case c.target != ddram:
		c.counter = (i + by + size) % size
	case i < 0:
		c.counter = (c.counter + by) & 0x7f
	default:
		size = cells * c.lines(c)
		i = (i + by + size) % size
		c.counter = i/cells*pitch + i%cells
	}
}

func (c *character) store(b byte) string {
	if c.selected != 0 {
		return c.storeExtended(b)
	}
	words := fmt.Sprintf("data to %s address %02X", memoryNames[c.target], c.counter)
	if i := c.index(); i >= 0 {
		c.memories[c.target][i] = b
	} else {
		c.warn("data is lost: the DDRAM address is outside the lines of the %d-line mode", c.lines(c))
	}
	if r, ok := c.rom.Rune(b); ok && c.target == ddram {
		words += fmt.Sprintf(": %q", r)
	}
	if c.step(c.backward); c.shiftOnWrite && c.target == ddram {
		c.shiftDisplay(c.backward)
	}
	return words
}

func (c *character) shiftDisplay(right bool) {
	for group := range c.shift {
		if c.panel.Text.IELow || c.shiftRows>>group&1 != 0 {
			if c.shift[group]++; right {
				c.shift[group] += 80 - 2
			}
			c.shift[group] %= 80 // a multiple of every line's length
		}
	}
}

func (c *character) read(data bool) byte {
	if !data {
		out := byte(c.counter)
		if c.idNext {
			out = c.partID(c)
		}
		c.idNext = !c.idNext
		return flag(c.busy > 0, 0x80) | out
	}
	c.occupy()
	c.takes(ramTime)
	out := c.latch
	if i := c.index(); i >= 0 {
		c.latch = c.memories[c.target][i]
	}
	c.step(c.backward)
	return out
}

func (c *character) diagnose() (found []Warning) {
	add := func(line int, message string) { found = append(found, Warning{cmp.Or(line, c.line), message, 1}) }
	if c.waited && c.early.Count > 0 {
		found = append(found, c.early)
	}
	if reason := c.blankBecause(); reason != "" {
		add(c.onLine, "the screen is blank: "+reason)
	}
	if c.selected != 0 {
		add(0, fmt.Sprintf(missingData, c.selected))
	}
	if c.bias == 4 && c.lines(c) > 1 && c.panel.Drive.Bias != 4 {
		add(c.biasLine, "a shift command with its low bits clear also selected 1/4 bias, which spoils the contrast: add 2 to keep 1/6")
	}
	if c.sixDots != c.panel.Text.SixDots {
		add(0, "the chip is in "+either(c.sixDots, "6", "5")+"-dot mode, but the glass is not made for it (--dots says what it is)")
	}
	if c.romC {
		add(0, "ROM C is selected, which is not emulated: ROM A is shown")
	}
	if c.target != ddram && !slices.ContainsFunc(c.memories[ddram], func(b byte) bool { return b != ' ' }) {
		add(0, "DDRAM is empty and the counter still points to CGRAM or SEGRAM: set a DDRAM address before writing text")
	}
	return found
}

func (c *character) blankBecause() string {
	switch {
	case !c.on:
		return "the display is off (0C turns it on)"
	case c.powerDown:
		return "the chip is in power down"
	}
	return c.dark(c)
}
