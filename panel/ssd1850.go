package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// Solomon's controllers for an LCD with four grays and an icon line. They have one
// datasheet and one set of commands.
const (
	SSD1850 Controller = "SSD1850" // 128x64 dots
	SSD1851 Controller = "SSD1851" // 128x80 dots
)

func init() {
	const (
		opIconLine      = 0xa2 // plus 1 for on
		opSleep         = 0xa9
		opExitPowerSave = 0xe1
	)
	interfaces := Interfaces{
		FourWire: true, ThreeWire: true, SPIMode: 3, MaxHz: 14_000_000,
		Parallel6800: true, Parallel8080: true, Cycle: 100 * time.Nanosecond,
		ResetPulse: time.Millisecond,
	}
	commands := &graphicSet{
		resetTime: settleTime,
		// It has no NOP. A locked chip ignores the first exit from power save, so another follows.
		begin:      classicBegin(opExitPowerSave, opExitPowerSave, opLock, unlocked, opExitPowerSave),
		setUp:      ssd1850SetUp,
		contrast:   classicContrast,
		reverse:    classicReverse,
		startLine:  func(s *script, line int) { s.command(opStartLine, byte(line)) },
		iconLine:   func(s *script, on bool) { s.command(opIconLine | bit(on)) },
		gray:       func(s *script, g Gray) { s.command(ssd1850GrayCommands(g)...) },
		displayOn:  sends(opDisplayOn),
		sleep:      sends(opSleep),
		wake:       sends(opExitPowerSave),
		addressing: byPages{seek: seekByNibbles, wraps: true},
	}
	register(&chip{
		name:  SSD1850,
		rank:  20,
		ram:   pack.RAM{Columns: 128, Lines: 64, Levels: 4, MinMux: 16, Offset: pack.OffsetToROW},
		icons: true,
		drive: driveRange{
			// Contrast and ratio are those of the datasheet's example program. They make
			// about 9.8 V, which the 3x booster of the reset state cannot reach from 3 V.
			defaults:  Drive{Contrast: 45, Ratio: 4, Bias: 9, Booster: 4},
			contrasts: 64,
			ratios:    8,
			biases:    []int{4, 5, 6, 7, 8, 9},
			boosters:  []int{2, 3, 4, 5},
		},
		interfaces: interfaces,
		graphic:    commands,
		modules: []Panel{
			{
				Name: "ssd1850", Description: "the whole chip",
				Wiring: pack.Wiring{Size: image.Pt(128, 64)},
			},
		},
	})
	register(&chip{
		name:  SSD1851,
		rank:  30,
		ram:   pack.RAM{Columns: 128, Lines: 80, Levels: 4, MinMux: 16, Offset: pack.OffsetToROW},
		icons: true,
		drive: driveRange{
			defaults:  Drive{Contrast: 45, Ratio: 4, Bias: 10, Booster: 4},
			contrasts: 64,
			ratios:    8,
			biases:    []int{4, 5, 6, 7, 8, 9, 10},
			boosters:  []int{2, 3, 4, 5, 6},
		},
		interfaces: interfaces,
		graphic:    commands,
		modules: []Panel{
			{
				Name: "ssd1851", Description: "the whole chip",
				Wiring: pack.Wiring{Size: image.Pt(128, 80)},
			},
		},
	})
}

func ssd1850SetUp(s *script, p *Panel) {
	const (
		opFirstROW         = 0x44
		opRows             = 0x48
		opBiasLevel        = 0x50 // plus 0 for 1/4, and so on
		opBooster          = 0x64 // plus 0 for 2x or 3x, between which the board's wiring decides
		opOscillator       = 0xab
		opEndLineInversion = 0xe4
		opClockSource      = 0xf7
		internalClock      = 0
	)
	s.command(opClockSource, internalClock, opEndLineInversion, opOscillator)
	s.command(opRows, byte(p.Registers.Mux))
	s.command(opFirstROW, byte(p.Registers.DisplayOffset))
	s.command(opBiasLevel | byte(p.Drive.Bias-4))
	s.command(opBooster | byte(max(p.Drive.Booster-3, 0)))
	startSupply(s, p)
}

// ssd1850GrayCommands loads a setting that is filled and checked.
func ssd1850GrayCommands(g Gray) []byte {
	const (
		opGrayRegisters = 0x88 // two for each level, each with two frames' pulse widths
		opPWMAndFRC     = 0x90
	)
	pwm := map[int]byte{9: 0, 12: 2, 15: 3}[g.Depth]
	commands := []byte{opPWMAndFRC | bit(g.Frames == 3)<<2 | pwm}
	for level, pulses := range g.Pulses {
		var width [4]byte
		for frame := range width {
			// Steps of a rounded-down running total differ by one at most.
			width[frame] = byte(pulses*(frame+1)/g.Frames - pulses*frame/g.Frames)
		}
		op := opGrayRegisters + 2*byte(level)
		commands = append(commands, op, width[1]<<4|width[0], op+1, width[3]<<4|width[2])
	}
	return commands
}
