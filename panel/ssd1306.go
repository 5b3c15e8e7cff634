package panel

// Commands of the SSD1306 and SH1106.
const (
	opAddressing = 0x20
	opStopScroll = 0x2e
	opChargePump = 0x8d
	opConverter  = 0xad
	opCOMPins    = 0xda

	pageAddressing = 0x02
	pumpOn         = 0x14
	pumpOff        = 0x10
	converterOn    = 0x8b
	converterOff   = 0x8a
)

var ssd1306Set = graphicSet{
	idle: opNOP, wholeAddress: true,
	sleep: []byte{opDisplayOff, opChargePump, pumpOff}, wake: []byte{opChargePump, pumpOn, opDisplayOn},
	setUp: func(s *script, p *Panel) {
		scanOLED(s, p)
		s.command(opStopScroll, opAddressing, pageAddressing, opChargePump, pumpOn)
	},
}

var sh1106Set = graphicSet{
	idle:  opNOP,
	sleep: []byte{opDisplayOff, opConverter, converterOff}, wake: []byte{opConverter, converterOn, opDisplayOn},
	setUp: func(s *script, p *Panel) {
		scanOLED(s, p)
		s.command(opConverter, converterOn)
	},
}

func scanOLED(s *script, p *Panel) {
	s.command(opMux, byte(p.Registers.Mux-1), opOffset, byte(p.Registers.DisplayOffset), opCOMPins, 0x02|bit(p.Interleaved)<<4)
}
