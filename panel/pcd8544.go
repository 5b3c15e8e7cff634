package panel

import (
	"image"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// PCD8544 is Philips's controller for the LCD of 84x48 dots in the Nokia 5110.
const PCD8544 Controller = "PCD8544"

func init() {
	const (
		// A function set selects the instructions, and horizontal addressing.
		opBasic     = 0x20
		opExtended  = 0x21
		opPowerDown = 0x24

		opBlank  = 0x08
		opNormal = 0x0c // plus 1 for inverse video

		// Extended instructions.
		opTemperature = 0x04
		opBiasSystem  = 0x10 // plus 0 for 1/11, up to 7 for 1/4
		opVoltage     = 0x80

		usualCoefficient = 2
	)
	register(&chip{
		name: PCD8544,
		rank: 150,
		ram:  pack.RAM{Columns: 84, Lines: 48, Levels: 2, Offset: pack.OffsetNone, NoRemap: true, NoStartLine: true},
		drive: driveRange{
			defaults:  Drive{Contrast: 0x40, Bias: 8},
			contrasts: 128,
			biases:    []int{4, 5, 6, 7, 8, 9, 10, 11},
		},
		interfaces: Interfaces{FourWire: true, SPIMode: 0, MaxHz: 4_000_000, ResetPulse: time.Millisecond},
		graphic: &graphicSet{
			resetTime: settleTime,
			begin:     sends(opBasic, opBlank), // no command has a parameter, so none can be waiting
			setUp: func(s *script, p *Panel) {
				s.command(opExtended, opTemperature|usualCoefficient, opBiasSystem|byte(11-p.Drive.Bias), opBasic)
			},
			contrast:     func(s *script, contrast int) { s.command(opExtended, opVoltage|byte(contrast), opBasic) },
			reverse:      func(s *script, on bool) { s.command(opNormal | bit(on)) },
			reverseShows: true,
			displayOn:    nothing,
			// Blank, because a change of contrast ends the power-down for a moment.
			sleep:      sends(opBlank, opPowerDown),
			wake:       sends(opBasic),
			addressing: byPages{seek: pcd8544Seek, runsOn: true},
		},
		modules: []Panel{
			{
				Name: "pcd8544", Description: "Nokia 5110",
				Aliases: []string{"pcd8544_84x48"},
				Wiring:  pack.Wiring{Size: image.Pt(84, 48)},
			},
		},
	})
}

func pcd8544Seek(commands []byte, from, to address) []byte {
	const opY, opX = 0x40, 0x80
	if from.page != to.page {
		commands = append(commands, opY|byte(to.page))
	}
	if from.column != to.column {
		commands = append(commands, opX|byte(to.column))
	}
	return commands
}
