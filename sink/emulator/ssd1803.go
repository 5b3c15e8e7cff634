package emulator

import (
	"bytes"
	"fmt"

	"github.com/lcdimg/lcdimg/cgromfont"
)

func (c *character) point(target memory, address byte) string {
	c.target, c.counter = target, int(address)
	return fmt.Sprintf("%s address %02X", memoryNames[target], address)
}

func (c *character) home() {
	c.target, c.counter, c.shift = ddram, 0, [4]int{}
	c.takes(homeTime)
}

func (c *character) cursorOrShift(b byte) string {
	display, right := b&8 != 0, b&4 != 0
	if display {
		c.shiftDisplay(right)
	} else {
		c.step(!right)
	}
	return fmt.Sprintf("shift the %s %s", either(display, "display", "cursor"), either(right, "right", "left"))
}

func (c *character) enableRows(b byte) string {
	if c.shiftMode {
		c.shiftRows = b & 15
	} else {
		c.scrollRows = b & 15
	}
	return fmt.Sprintf("%s enabled for rows 4321 = %04b", either(c.shiftMode, "shift", "dot scroll"), b&15)
}

func (c *character) describeFunction() string {
	return fmt.Sprintf("function set: %s-bit bus, %d-line mode, RE %s, reverse %s, glyph blink %s",
		either(c.fourBit, "4", "8"), c.lines(c), onOff(c.re), onOff(c.reverse), onOff(c.blinkEnable))
}

// common runs the instructions that mean the same on both chips: all below 10,
// but for the segment order, and all from 80 on.
func (c *character) common(b byte) string {
	bit := func(n int) bool { return b>>n&1 != 0 }
	extended := c.re && !c.panel.Text.IELow
	switch {
	case b >= 0x80 && c.re:
		c.scroll = min(int(b&0x3f), 48)
		return fmt.Sprintf("scroll by %d dots", c.scroll)
	case b >= 0x80:
		return c.point(ddram, b&0x7f)
	case b >= 0x08 && c.re:
		c.sixDots, c.invertCursor, c.nw = bit(2), bit(1), bit(0)
		return fmt.Sprintf("extended function set: %s-dot cells, inverting cursor %s, %d-line mode", either(c.sixDots, "6", "5"), onOff(c.invertCursor), c.lines(c))
	case b >= 0x08:
		c.on, c.cursor, c.blink, c.onLine = bit(2), bit(1), bit(0), c.line
		return fmt.Sprintf("display %s, cursor %s, blink %s", onOff(c.on), onOff(c.cursor), onOff(c.blink))
	case b >= 0x04:
		c.backward, c.shiftOnWrite = !bit(1), bit(0)
		return fmt.Sprintf("entry mode: %s, display shift %s", either(c.backward, "decrement", "increment"), onOff(c.shiftOnWrite))
	case b >= 0x02 && extended:
		c.powerDown = bit(0)
		return "power down " + onOff(c.powerDown)
	case b >= 0x02:
		c.home()
		return "return home"
	case b == 0x01:
		c.memories[ddram], c.backward = bytes.Repeat([]byte{' '}, 80), false
		c.home()
		return "clear display"
	}
	return c.reserved(b)
}

func (c *character) reserved(b byte) string {
	c.warn("%02X is a reserved command on the %s in this mode", b, c.panel.Controller)
	return "reserved"
}

var ssd1803 = characterModel{
	folds: true, timed: true, powerOn: modes{n: true, icons: true},
	lines: func(c *character) int {
		switch {
		case c.nw:
			return 4
		case c.n:
			return 2
		}
		return 1
	},
	partID: func(c *character) byte { return 0x7f - flag(c.rom == cgromfont.M2, 1) },
	dark:   func(*character) string { return "" },
	execute: func(c *character, b byte) string {
		bit := func(n int) bool { return b>>n&1 != 0 }
		ie := !c.panel.Text.IELow
		switch {
		case b&0xc0 == 0x40 && c.re:
			return c.point(segram, b&0x0f)
		case b&0xc0 == 0x40:
			return c.point(cgram, b&0x3f)
		case b&0xe0 == 0x20:
			if c.fourBit, c.n, c.re = !bit(4), bit(3), bit(2); c.re {
				c.blinkEnable = bit(1)
			} else if ie {
				c.shiftMode, c.reverse = bit(1), bit(0)
			}
			return c.describeFunction()
		case b&0xf0 == 0x10 && c.re:
			return c.enableRows(b)
		case b&0xf0 == 0x10:
			c.bias, c.biasLine = 4+int(b&3), c.line
			return fmt.Sprintf("%s, bias 1/%d", c.cursorOrShift(b), c.bias)
		case b&0xfc == 0x04 && c.re && ie:
			if !bit(1) {
				return c.reserved(b)
			}
			c.segReversed = bit(0)
			return "segment order " + either(c.segReversed, "reversed", "normal")
		}
		return c.common(b)
	},
}

const (
	selectROM         = 0x72
	selectTemperature = 0x76
)

func (c *character) storeExtended(b byte) string {
	register := c.selected
	if c.selected = 0; register == selectTemperature {
		return fmt.Sprintf("temperature coefficient %d", b&7)
	}
	if c.rom, c.romC = cgromfont.M1, b&8 != 0; b&0x0c == 4 {
		c.rom = cgromfont.M2
	}
	return "ROM " + [4]string{"A", "B", "C", "invalid"}[b>>2&3]
}

// special runs the SSD1803A's instructions 40 to 7F with RE = 0 and IS = 1.
func (c *character) special(b byte) string {
	switch b >> 4 {
	case 4:
		return c.point(segram, b&0x0f)
	case 5:
		c.icons, c.converter, c.contrast = b&8 != 0, b&4 != 0, int(b&3)<<4|c.contrast&15
		return fmt.Sprintf("icons %s, converter %s, contrast %d (high bits)", onOff(c.icons), onOff(c.converter), c.contrast)
	case 6:
		c.divider = b&8 != 0
		return fmt.Sprintf("divider %s, resistor ratio %d", onOff(c.divider), b&7)
	}
	c.contrast = c.contrast&0x30 | int(b&15)
	return fmt.Sprintf("contrast %d (low bits)", c.contrast)
}

var ssd1803a = characterModel{
	powerOn: modes{n: true, nw: true, shiftRows: 15, scrollRows: 15, doubled: 3, contrast: 0x20},
	lines:   func(c *character) int { return 1 + int(flag(c.n, 1)+flag(c.nw, 2)) },
	partID:  func(*character) byte { return 0b0011010 },
	dark: func(c *character) string {
		return either(c.converter && c.divider, "", "the power is off: the converter (54) and the divider (68) must both run")
	},
	execute: func(c *character, b byte) string {
		bit := func(n int) bool { return b>>n&1 != 0 }
		switch {
		case c.re && (b == selectROM || b == selectTemperature):
			c.selected = b
			return "select the " + either(b == selectROM, "ROM", "temperature coefficient") + " register"
		case b&0xc0 == 0x40 && c.re:
			return c.reserved(b)
		case b&0xc0 == 0x40 && c.is:
			return c.special(b)
		case b&0xc0 == 0x40:
			return c.point(cgram, b&0x3f)
		case b&0xe0 == 0x20:
			if c.fourBit, c.n, c.re = !bit(4), bit(3), bit(1); c.re {
				c.blinkEnable, c.reverse = bit(2), bit(0)
			} else {
				c.doubleHeight, c.is = bit(2), bit(0)
			}
			return fmt.Sprintf("%s, IS %s, double height %s", c.describeFunction(), onOff(c.is), onOff(c.doubleHeight))
		case b&0xf0 == 0x10 && c.re && c.is:
			return c.enableRows(b)
		case b&0xf0 == 0x10 && c.re:
			c.doubled, c.shiftMode = b>>2&3, bit(0)
			return fmt.Sprintf("double-height layout %d, bias bit BS1 %s, %s", c.doubled, onOff(bit(1)), either(c.shiftMode, "shift by rows", "dot scroll"))
		case b&0xf0 == 0x10 && c.is:
			return fmt.Sprintf("bias bit BS0 %s, oscillator %d", onOff(bit(3)), b&7)
		case b&0xf0 == 0x10:
			return c.cursorOrShift(b)
		case b&0xfc == 0x04 && c.re:
			c.comReversed, c.segReversed = !bit(1), !bit(0)
			return fmt.Sprintf("COM order %s, segment order %s", either(c.comReversed, "reversed", "normal"), either(c.segReversed, "reversed", "normal"))
		}
		return c.common(b)
	},
}
