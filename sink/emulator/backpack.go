package emulator

import "time"

// Backpack is what is written to a PCF8574 in front of a character controller,
// after the I2C address. Each byte sets the pins RS, R/W, E and the backlight from
// bit 0 up, and then DB4 to DB7. It counts for the time that it takes at 100 kHz.
const Backpack Framing = "pcf8574"

// expanderByte is nine clocks, at the fastest rate in the PCF8574's specification.
const expanderByte = 90 * time.Microsecond

// The expander's pins.
const (
	expanderRS = iota
	expanderRW
	expanderE
	expanderLight
)

// pacedChip is a model on a 4-bit bus that can be told of the time that the bus itself takes.
type pacedChip interface {
	nibbleChip
	// elapse is wait, but does not make the stream one whose timing is judged. It
	// reports whether it is one.
	elapse(d time.Duration) (isTimed bool)
}

// expander follows the pins of a PCF8574.
type expander struct {
	chip   pacedChip
	log    *log
	halves nibbles
	port   byte
}

func newExpander(c pacedChip, l *log) *expander {
	return &expander{chip: c, log: l, halves: nibbles{chip: c, log: l}}
}

func (f *expander) reset() { f.halves.reset() }

func (f *expander) write(_ bool, p []byte) {
	for _, port := range p {
		if f.chip.elapse(expanderByte) && f.log.playing {
			f.log.copy.wait(expanderByte)
		}
		was := f.port
		f.port = port
		if isSet(was^port, expanderLight) {
			f.log.explain(nil, "backlight "+onOff(isSet(port, expanderLight)))
		}
		if isSet(was&^port, expanderE) {
			f.strobe(was)
		}
	}
}

// strobe takes the pins as they were before E fell.
func (f *expander) strobe(port byte) {
	isData := isSet(port, expanderRS)
	if !isSet(port, expanderRW) {
		f.halves.write(isData, []byte{port})
		return
	}
	if _, isWhole := f.halves.join(port); isWhole {
		f.chip.read(isData) // which moves the counter, if it is of RAM
	}
}
