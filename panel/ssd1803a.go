package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/pack"
)

// SSD1803A is Solomon's later controller for 20x4 characters. It has its own LCD
// supply, and its instructions are not the SSD1803's.
const SSD1803A Controller = "SSD1803A"

func init() {
	register(&chip{
		name: SSD1803A,
		rank: 80,
		drive: driveRange{
			defaults:  Drive{Contrast: 0x32, Ratio: 6, Bias: 6},
			contrasts: 64,
			ratios:    8,
			biases:    []int{4, 5, 6, 7},
		},
		interfaces: Interfaces{
			Serial: true, SPIMode: 3, MinHz: 50_000, MaxHz: 1_000_000,
			I2C:          true,
			Parallel6800: true, FourBit: true, Cycle: 400 * time.Nanosecond,
			ResetPulse: 10 * time.Millisecond,
		},
		text: &textSet{
			roms:  []cgromfont.ROM{cgromfont.M1, cgromfont.M2, cgromfont.C},
			times: extendedTimes,
			cells: lineModes{lines: []int{1, 2, 3, 4}, reversesCOM: true}.cells,
			newDialect: func(t *textChip) dialect {
				c := new(ssd1803a)
				c.extended = extended{textChip: t, set: c}
				return c
			},
		},
		modules: []Panel{
			{
				Name: "ssd1803a", Description: "wired like the EA DOGM204",
				Wiring: pack.Wiring{Size: image.Pt(20, 4), MirrorX: true},
			},
			{
				Name: "dogm204", Description: "EA DOGM204",
				Wiring: pack.Wiring{Size: image.Pt(20, 4), MirrorX: true},
				Drive:  Drive{Contrast: 0x32, Ratio: 6},
			},
			{
				Name: "dogs164", Description: "EA DOGS164",
				Wiring: pack.Wiring{Size: image.Pt(16, 4), FirstSEG: 4, MirrorX: true},
				// Its drivers send 6C 56 6B. The last is a second follower command, which leaves these values.
				Drive: Drive{Contrast: 0x20, Ratio: 3},
			},
			{
				Name: "dogs104", Description: "EA DOGS104",
				Wiring: pack.Wiring{Size: image.Pt(10, 4), FirstSEG: 10, MirrorX: true},
				Drive:  Drive{Contrast: 0x2a, Ratio: 6},
			},
		},
	})
}

// ssd1803a is the chip's instructions. Its function set ends in DH, RE, IS, or
// with RE set in BE, RE, REV. IS keeps its value while RE is set.
type ssd1803a struct {
	extended
	contrast int
}

// evenLines is the function set's N bit.
func (c *ssd1803a) evenLines() bool { return c.lines%2 == 0 }

func (c *ssd1803a) selectBasic() { c.function(c.evenLines(), 0) }

// selectSpecial switches to RE = 0, IS = 1.
func (c *ssd1803a) selectSpecial() { c.function(c.evenLines(), 0b001) }

func (c *ssd1803a) selectExtended() {
	c.function(c.evenLines(), bit(c.blinking)<<2|0b010|bit(c.reverse))
}

func (c *ssd1803a) selectIcons() { c.selectSpecial() }

func (c *ssd1803a) shiftBits() byte { return 0 }

// biasBits returns BS1 and BS0, which travel in two commands.
func (c *ssd1803a) biasBits() (bs1, bs0 byte) {
	code := map[int]byte{5: 0b00, 4: 0b01, 7: 0b10, 6: 0b11}[c.panel.Drive.Bias]
	return code >> 1, code & 1
}

// biasAndShift needs RE = 1 and IS = 0.
func (c *ssd1803a) biasAndShift() {
	const opBiasAndShift = 0x1c
	bs1, _ := c.biasBits()
	c.command(opBiasAndShift | bs1<<1 | bit(c.shifting))
}

func (c *ssd1803a) setUp(want *State) {
	const (
		opDirections   = 0x04 // RE = 1
		opROM          = 0x72 // RE = 1, and a data byte follows
		opBiasAndClock = 0x13 // IS = 1
		opFollower     = 0x68 // IS = 1
	)
	c.forget()
	c.selectBasic() // clears IS
	c.selectExtended()
	c.extendedFunction()
	c.command(opDirections | bit(!c.panel.Wiring.MirrorY)<<1 | bit(!c.panel.Wiring.MirrorX))
	c.biasAndShift()
	c.command(opPowerDown, opScrollAmount, opROM)
	rom := map[cgromfont.ROM]byte{cgromfont.M1: 0, cgromfont.M2: 1, cgromfont.C: 2}[c.panel.rom()]
	c.send(Data, rom<<2, c.times.data)

	_, bs0 := c.biasBits()
	c.selectSpecial()
	c.command(opBiasAndClock|bs0<<3, opFollower|byte(c.panel.Drive.Ratio))
	c.setContrast(want.Contrast)
}

func (c *ssd1803a) setContrast(contrast int) {
	const (
		opHighContrast = 0x5c // with the converter and the icons on
		opLowContrast  = 0x70
	)
	c.selectSpecial()
	c.command(opHighContrast|byte(contrast>>4), opLowContrast|byte(contrast&15))
	c.selectBasic()
	c.contrast = contrast
}

func (c *ssd1803a) updateSettings(want *State) {
	if want.Contrast != c.contrast {
		c.setContrast(want.Contrast)
	}
	c.extended.updateSettings(want)
}

func (c *ssd1803a) chooseRows(shift bool, groups byte) {
	c.shifting = shift
	c.selectExtended()
	c.biasAndShift()
	c.selectSpecial() // the rows' enable needs both IS and RE
	c.selectExtended()
	c.command(opRowsEnable | groups)
	c.selectBasic()
}
