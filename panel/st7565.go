package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// ST7565 is Sitronix's controller for an LCD of 132x64 dots and an icon line.
const ST7565 Controller = "ST7565"

func init() {
	register(&chip{
		name:  ST7565,
		rank:  50,
		ram:   pack.RAM{Columns: 132, Lines: 64, Levels: 2, Offset: pack.OffsetNone},
		icons: true,
		drive: driveRange{
			defaults:  Drive{Contrast: 32, Ratio: 4, Bias: 9, Booster: 4},
			contrasts: 64,
			ratios:    8,
			biases:    []int{7, 9},
			boosters:  []int{2, 3, 4, 5, 6},
		},
		// These are cautious figures that are not from its own datasheet.
		interfaces: Interfaces{
			FourWire: true, SPIMode: 3, MaxHz: 4_000_000,
			Parallel6800: true, Parallel8080: true, Cycle: time.Microsecond,
			ResetPulse: time.Millisecond,
		},
		graphic: &graphicSet{
			resetTime:  settleTime,
			begin:      classicBegin(opNOP, opNOP, opEndModify),
			setUp:      st7565SetUp,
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
				Name: "st7565", Description: "the whole chip",
				Wiring: pack.Wiring{Size: image.Pt(132, 64)},
			},
			{
				Name: "dogm128", Description: "EA DOGM128",
				Wiring:    pack.Wiring{Size: image.Pt(128, 64), FirstSEG: 4, MirrorX: true},
				Registers: pack.Registers{SegRemap: true},
				Drive:     Drive{Contrast: 0x18, Ratio: 7},
			},
		},
	})
}

func st7565SetUp(s *script, p *Panel) {
	const opBooster = 0xf8
	// 2x to 4x share the code 0: the board's wiring decides between them.
	booster := map[int]byte{5: 1, 6: 3}[p.Drive.Booster]
	s.command(opBias|bit(p.Drive.Bias == 7), opBooster, booster)
	startSupply(s, p)
}
