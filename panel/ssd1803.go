package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/pack"
)

// SSD1803 is Solomon's controller for an LCD of 20x4 characters and 80 icons.
const SSD1803 Controller = "SSD1803"

func init() {
	register(&chip{
		name: SSD1803,
		rank: 40,
		// A bias of zero leaves the choice to the line mode, as a reset does.
		drive: driveRange{biases: []int{0, 4, 5, 6, 7}},
		interfaces: Interfaces{
			Serial: true, SPIMode: 3, MinHz: 50_000, MaxHz: 1_000_000,
			Parallel6800: true, FourBit: true, Cycle: time.Microsecond,
			ResetPulse: 10 * time.Millisecond,
		},
		text: &textSet{
			roms:  []cgromfont.ROM{cgromfont.M1, cgromfont.M2},
			times: extendedTimes,
			cells: lineModes{lines: []int{1, 2, 4}, folds: true, hasIEPin: true}.cells,
			newDialect: func(t *textChip) dialect {
				c := new(ssd1803)
				c.extended = extended{textChip: t, set: c}
				return c
			},
		},
		modules: []Panel{
			{
				Name: "ssd1803", Description: "the whole chip",
				Wiring: pack.Wiring{Size: image.Pt(20, 4)},
			},
		},
	})
}

// ssd1803 is the chip's instructions. Its function set ends in RE, DH, REV, or
// with RE set in RE, BE, 0.
type ssd1803 struct{ extended }

func (c *ssd1803) selectBasic() { c.function(c.lines > 1, bit(c.shifting)<<1|bit(c.reverse)) }

func (c *ssd1803) selectExtended() { c.function(c.lines > 1, 0b100|bit(c.blinking)<<1) }

func (c *ssd1803) selectIcons() { c.selectExtended() }

// shiftBits carry the bias. Without them, a shift would also select 1/4.
func (c *ssd1803) shiftBits() byte {
	switch {
	case c.panel.Drive.Bias != 0:
		return byte(c.panel.Drive.Bias - 4)
	case c.lines == 1:
		return 0 // 1/4
	}
	return 2 // 1/6
}

func (c *ssd1803) setUp(*State) {
	const (
		opSegmentOrder = 0x06 // with RE = 1, plus BID
		opCursorRight  = 0x14
	)
	c.forget()
	c.selectExtended()
	c.extendedFunction()
	if !c.panel.Text.IELow {
		c.command(opSegmentOrder|bit(c.panel.Wiring.MirrorX), opPowerDown)
	}
	c.command(opScrollAmount)
	c.selectBasic()
	c.command(opCursorRight | c.shiftBits()) // the only way to set the bias
}

func (c *ssd1803) chooseRows(shift bool, groups byte) {
	if c.panel.Text.IELow && shift { // all rows shift together
		return
	}
	c.shifting = shift
	c.selectBasic()
	c.selectExtended()
	c.command(opRowsEnable | groups)
	c.selectBasic()
}
