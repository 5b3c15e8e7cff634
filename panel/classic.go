package panel

import "time"

// The classic commands: those that page-addressed controllers of several makers
// have in common. A controller's file picks the ones that it has.
const (
	opLowColumn  = 0x00
	opHighColumn = 0x10
	opRatio      = 0x20
	opPower      = 0x28
	opStartLine  = 0x40
	opContrast   = 0x81
	opSegRemap   = 0xa0
	opBias       = 0xa2 // plus 1 for the lower of a pair
	opAllOn      = 0xa4
	opReverse    = 0xa6
	opMux        = 0xa8
	opDisplayOff = 0xae
	opDisplayOn  = 0xaf
	opPage       = 0xb0
	opCOMScan    = 0xc0
	opOffset     = 0xd3
	opCOMPins    = 0xda // of an OLED
	opNOP        = 0xe3
)

// settleTime is far more than the microseconds that these chips need after a
// reset, so that the supply settles too.
const settleTime = 5 * time.Millisecond

// classicBegin turns the display off and sets the remaps. idle is a command that
// changes nothing. Two of them end a command that a failed write left waiting for
// parameters, on a board with no reset pin.
func classicBegin(idle byte) func(*script, *Panel) {
	return func(s *script, p *Panel) {
		s.command(idle, idle, opDisplayOff, opAllOn)
		s.command(opSegRemap|bit(p.Registers.SegRemap), opCOMScan|bit(p.Registers.COMRemap)<<3)
	}
}

func classicContrast(s *script, contrast int) { s.command(opContrast, byte(contrast)) }

func classicReverse(s *script, on bool) { s.command(opReverse | bit(on)) }

func classicStartLine(s *script, line int) { s.command(opStartLine | byte(line)) }

// classicSleep enters power save, which is display off with all dots on.
func classicSleep(s *script) { s.command(opDisplayOff, opAllOn|1) }

func classicWake(s *script) { s.command(opAllOn, opDisplayOn) }

// seekByNibbles sends only what differs of the page and the column's two nibbles.
func seekByNibbles(commands []byte, from, to address) []byte {
	if from.page != to.page {
		commands = append(commands, opPage|byte(to.page))
	}
	if from.column == unknown || from.column>>4 != to.column>>4 {
		commands = append(commands, opHighColumn|byte(to.column>>4))
	}
	if from.column == unknown || from.column&15 != to.column&15 {
		commands = append(commands, opLowColumn|byte(to.column&15))
	}
	return commands
}

// supplyTime lets a stage's capacitors charge. The datasheets give no figure.
const supplyTime = 50 * time.Millisecond

// startSupply switches on an LCD's booster, regulator and buffers in turn.
func startSupply(s *script, p *Panel) {
	s.command(opRatio | byte(p.Drive.Ratio))
	for _, stages := range []byte{0b100, 0b110, 0b111} {
		s.command(opPower | stages)
		s.wait(supplyTime)
	}
}

// scanOLED sets which rows an OLED drives, and in what order.
func scanOLED(s *script, p *Panel) {
	const sequential, alternating = 0x02, 0x12
	s.command(opMux, byte(p.Registers.Mux-1))
	s.command(opOffset, byte(p.Registers.DisplayOffset))
	if p.Interleaved {
		s.command(opCOMPins, alternating)
	} else {
		s.command(opCOMPins, sequential)
	}
}
