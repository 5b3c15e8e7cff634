package panel

import "time"

// Commands of the SSD1815 and the ST7565.
const (
	opBias         = 0xa2 // plus 1 for the lower of the pair
	opMux          = 0xa8
	opBiasPair     = 0xa9
	opQuarterBias  = 0xaa
	opIndicatorOff = 0xac
	opOffset       = 0xd3
	opNOP          = 0xe3
	opST7565Boost  = 0xf8

	// usualClock is the reset value of the other fields of opBiasPair's parameter.
	usualClock = 0x60
)

// Display off with all dots on is power save.
var (
	compoundSleep = []byte{opDisplayOff, opAllOn | 1}
	compoundWake  = []byte{opAllOn, opDisplayOn}
)

var ssd1815Set = graphicSet{idle: opNOP, sleep: compoundSleep, wake: compoundWake, setUp: func(s *script, p *Panel) {
	bias, mux := p.Drive.Bias, p.Registers.Mux
	// Pair 0 is 1/8 and 1/6, pair 1 is 1/6 and 1/5, pair 2 is 1/9 and 1/7.
	pair := map[int]byte{4: 2, 5: 1, 6: 1, 7: 2, 8: 0, 9: 2}[bias]
	s.command(opQuarterBias, opMux, byte(mux-1))
	if mux < 64 { // the datasheet forbids it otherwise
		s.command(opOffset, byte(p.Registers.DisplayOffset))
	}
	s.command(opBiasPair, usualClock|pair, opBias|bit(bias == 5 || bias == 7))
	if bias == 4 {
		s.command(opQuarterBias | 1)
	}
	s.command(opIndicatorOff)
	startSupply(s, p)
}}

var st7565Set = graphicSet{idle: opNOP, sleep: compoundSleep, wake: compoundWake, setUp: func(s *script, p *Panel) {
	s.command(opBias|bit(p.Drive.Bias == 7), opST7565Boost, map[int]byte{5: 1, 6: 3}[p.Drive.Booster])
	startSupply(s, p)
}}

// supplyTime lets a stage's capacitors charge. The datasheets give no figure.
const supplyTime = 50 * time.Millisecond

// startSupply switches on the booster, the regulator and the buffers in turn.
func startSupply(s *script, p *Panel) {
	s.command(opRatio | byte(p.Drive.Ratio))
	for _, stages := range []byte{0b100, 0b110, 0b111} {
		s.command(opPower | stages)
		s.wait(supplyTime)
	}
}
