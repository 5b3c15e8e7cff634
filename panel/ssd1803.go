package panel

import "github.com/lcdimg/lcdimg/cgromfont"

// The SSD1803's function set ends in RE, DH, REV, or with RE set in RE, BE, 0.
func basic1803(t *textChip) { t.function(t.lines > 1, bit(t.shifting)<<1|bit(t.have.Reverse)) }

func extended1803(t *textChip) { t.function(t.lines > 1, 0b100|bit(t.blinking)<<1) }

// bias1803 returns the bits that every shift command must carry, or it would
// also select 1/4 bias.
func bias1803(t *textChip) byte {
	switch {
	case t.panel.Drive.Bias != 0:
		return byte(t.panel.Drive.Bias - 4)
	case t.lines == 1:
		return 0 // 1/4
	}
	return 2 // 1/6
}

const (
	opSegmentOrder = 0x06 // with RE = 1, plus BID
	opCursorRight  = 0x14
)

var ssd1803Set = textSet{
	modes: []int{1, 2, 4}, folds: true, hasIEPin: true,
	basic: basic1803, extended: extended1803, icons: extended1803, shiftBits: bias1803,
	setUp: func(t *textChip) {
		extended1803(t)
		t.extendedFunction()
		if !t.panel.Text.IELow {
			t.command(opSegmentOrder|bit(t.panel.Wiring.MirrorX), opPowerDown)
		}
		t.command(opScrollAmount)
		basic1803(t)
		t.command(opCursorRight | bias1803(t)) // the only way to set the bias
	},
	chooseRows: func(t *textChip, shift bool, groups byte) {
		if t.panel.Text.IELow && shift {
			return
		}
		t.shifting = shift
		basic1803(t)
		extended1803(t)
		t.command(opRowsEnable | groups)
		basic1803(t)
	},
}

// Commands of the SSD1803A.
const (
	opDirections   = 0x04 // RE = 1
	opBiasAndShift = 0x1c // RE = 1, IS = 0
	opROM          = 0x72 // RE = 1, and a data byte follows
	opBiasAndClock = 0x13 // the rest with RE = 0, IS = 1
	opPowerIcon    = 0x5c // converter and icons on
	opFollower     = 0x68
	opLowContrast  = 0x70
)

// The SSD1803A's function set ends in DH, RE, IS, or with RE set in BE, RE, REV.
// IS keeps its value while RE is set.
func basic1803A(t *textChip) { t.function(t.lines%2 == 0, 0) }

func special1803A(t *textChip) { t.function(t.lines%2 == 0, 0b001) }

func extended1803A(t *textChip) {
	t.function(t.lines%2 == 0, bit(t.blinking)<<2|0b010|bit(t.have.Reverse))
}

// The bias is split over two commands: 1/5, 1/4, 1/7 and 1/6 are 0 to 3.
func bias1803A(t *textChip) byte { return map[int]byte{5: 0, 4: 1, 7: 2, 6: 3}[t.panel.Drive.Bias] }

func contrast1803A(t *textChip) {
	special1803A(t)
	t.command(opPowerIcon|byte(t.have.Contrast>>4), opLowContrast|byte(t.have.Contrast&15))
	basic1803A(t)
}

var ssd1803aSet = textSet{
	modes: []int{1, 2, 3, 4}, reversesCOM: true,
	basic: basic1803A, extended: extended1803A, icons: special1803A, contrast: contrast1803A,
	shiftBits: func(*textChip) byte { return 0 },
	setUp: func(t *textChip) {
		w := t.panel.Wiring
		basic1803A(t)
		extended1803A(t)
		t.extendedFunction()
		t.command(opDirections|bit(!w.MirrorY)<<1|bit(!w.MirrorX), opBiasAndShift|bias1803A(t)&2, opPowerDown, opScrollAmount, opROM)
		t.send(Data, bit(t.panel.Text.ROM == cgromfont.M2)<<2, dataTime)
		special1803A(t)
		t.command(opBiasAndClock|bias1803A(t)&1<<3, opFollower|byte(t.panel.Drive.Ratio))
		contrast1803A(t)
	},
	chooseRows: func(t *textChip, shift bool, groups byte) {
		t.shifting = shift
		extended1803A(t)
		t.command(opBiasAndShift | bias1803A(t)&2 | bit(shift))
		special1803A(t)
		extended1803A(t)
		t.command(opRowsEnable | groups)
		basic1803A(t)
	},
}
