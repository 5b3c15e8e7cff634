package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// SH1106 is Sino Wealth's controller for an OLED of 132x64 dots.
const SH1106 Controller = "SH1106"

func init() {
	const (
		opPumpVoltage = 0x30
		// The values after a reset.
		usualPump, usualClock, usualPrecharge, usualDeselect = 2, 0x50, 0x22, 0x35
	)
	converter := oledSupply{opcode: 0xad, on: 0x8b, off: 0x8a}
	register(&chip{
		name:  SH1106,
		rank:  70,
		ram:   pack.RAM{Columns: 132, Lines: 64, Levels: 2, MinMux: 1, Offset: pack.OffsetAgainstScan},
		emits: true,
		drive: driveRange{defaults: Drive{Contrast: 0x80}, contrasts: 256},
		interfaces: Interfaces{
			FourWire: true, SPIMode: 0, MaxHz: 2_000_000,
			I2C:          true,
			Parallel6800: true, Parallel8080: true, Cycle: time.Microsecond,
			ResetPulse: time.Millisecond,
		},
		graphic: &graphicSet{
			resetTime: oledSettleTime,
			begin:     classicBegin(opNOP, opNOP, opEndModify),
			setUp: func(s *script, p *Panel) {
				scanOLED(s, p)
				s.command(opClock, usualClock, opPrecharge, usualPrecharge, opDeselect, usualDeselect)
				s.command(opPumpVoltage | usualPump)
				converter.start(s, p)
			},
			contrast:   classicContrast,
			reverse:    classicReverse,
			startLine:  classicStartLine,
			displayOn:  sends(opDisplayOn),
			sleep:      converter.sleep,
			wake:       converter.wake,
			addressing: byPages{seek: seekByNibbles},
		},
		modules: []Panel{
			{
				Name: "sh1106", Description: "the common 1.3-inch OLED module",
				Wiring:      pack.Wiring{Size: image.Pt(128, 64), FirstSEG: 2, MirrorX: true, MirrorY: true},
				Registers:   pack.Registers{SegRemap: true, COMRemap: true},
				Interleaved: true,
			},
		},
	})
}
