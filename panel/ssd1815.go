package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// SSD1815 is Solomon's controller for an LCD of 132x64 dots and an icon line.
const SSD1815 Controller = "SSD1815"

func init() {
	register(&chip{
		name:  SSD1815,
		rank:  10,
		ram:   pack.RAM{Columns: 132, Lines: 64, Levels: 2, MinMux: 1, Offset: pack.OffsetFromCenter},
		icons: true,
		drive: driveRange{
			defaults:  Drive{Contrast: 32, Ratio: 4, Bias: 9},
			contrasts: 64,
			ratios:    8,
			biases:    []int{4, 5, 6, 7, 8, 9},
		},
		interfaces: Interfaces{
			FourWire: true, SPIMode: 3, MaxHz: 4_000_000,
			Parallel6800: true, Parallel8080: true, Cycle: 300 * time.Nanosecond,
			ResetPulse: time.Millisecond,
		},
		graphic: &graphicSet{
			resetTime:  settleTime,
			begin:      classicBegin(opNOP, opNOP, opEndModify),
			setUp:      ssd1815SetUp,
			contrast:   classicContrast,
			reverse:    classicReverse,
			startLine:  classicStartLine,
			displayOn:  sends(opDisplayOn),
			sleep:      classicSleep,
			wake:       classicWake,
			addressing: byPages{seek: seekByNibbles},
		},
		modules: []Panel{
			{
				Name: "ssd1815", Description: "the whole chip",
				Wiring: pack.Wiring{Size: image.Pt(132, 64)},
			},
			{
				Name: "archos-recorder", Description: "Archos Recorder",
				Wiring:    pack.Wiring{Size: image.Pt(112, 64), FirstSEG: 20, MirrorX: true, MirrorY: true},
				Registers: pack.Registers{SegRemap: true, COMRemap: true},
				Drive:     Drive{Contrast: 0x31, Ratio: 4},
			},
			{
				Name: "sansa-m200", Description: "Sansa m200",
				Wiring: pack.Wiring{Size: image.Pt(128, 64)},
				Drive:  Drive{Contrast: 0x1f, Ratio: 5},
			},
		},
	})
}

func ssd1815SetUp(s *script, p *Panel) {
	const (
		opBiasPair     = 0xa9
		opQuarterBias  = 0xaa // plus 1 for on
		opIndicatorOff = 0xac
		// usualClock is the reset value of the other fields of opBiasPair's parameter.
		usualClock = 0x60
	)
	// The datasheet allows the offset command only below 64 rows, so with all 64 in
	// use, an earlier program's offset is cleared at 63.
	s.command(opQuarterBias, opMux, byte(min(p.Registers.Mux, 63)-1))
	s.command(opOffset, byte(p.Registers.DisplayOffset))
	if p.Registers.Mux == 64 {
		s.command(opMux, 64-1)
	}

	// Pair 0 is 1/8 and 1/6, pair 1 is 1/6 and 1/5, pair 2 is 1/9 and 1/7.
	// A bias of 1/4 has a switch of its own, which overrules the pair.
	bias := p.Drive.Bias
	pair := map[int]byte{4: 2, 5: 1, 6: 1, 7: 2, 8: 0, 9: 2}[bias]
	isLower := bias == 5 || bias == 7
	s.command(opBiasPair, usualClock|pair, opBias|bit(isLower))
	if bias == 4 {
		s.command(opQuarterBias | 1)
	}

	s.command(opIndicatorOff)
	startSupply(s, p)
}
