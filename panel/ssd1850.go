package panel

// Commands of the SSD1850 and SSD1851.
const (
	op1850Offset    = 0x44
	op1850Mux       = 0x48
	op1850Bias      = 0x50
	op1850Boost     = 0x64
	opGrayRegisters = 0x88
	opPWMAndFRC     = 0x90
	opIconLine      = 0xa2
	opSleep         = 0xa9
	opOscillator    = 0xab
	opExitPowerSave = 0xe1
)

var ssd1850Set = graphicSet{
	idle: opExitPowerSave, sleep: []byte{opSleep}, wake: []byte{opExitPowerSave},
	startLineParameter: true, iconSwitch: opIconLine, wraps: true,
	setUp: func(s *script, p *Panel) {
		s.command(opOscillator,
			op1850Mux, byte(p.Registers.Mux),
			op1850Offset, byte(p.Registers.DisplayOffset),
			op1850Bias|byte(p.Drive.Bias-4),
			op1850Boost|byte(max(p.Drive.Booster-3, 0))) // the board's wiring decides between 2x and 3x
		startSupply(s, p)
	},
}
