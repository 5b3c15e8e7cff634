package emulator

import (
	"fmt"
	"math/bits"
)

// Framing names how bytes are wrapped on the wire.
type Framing string

// The framings. The default is Bytes.
const (
	// Bytes are commands and data as they are. The SSD1850's 3-wire framing needs
	// no setting: after E8 n, the next n+1 bytes are data however they come.
	Bytes Framing = "bytes"
	// Serial is the serial protocol of the SSD1803 or the ST7920, as an MSB-first master sends it.
	Serial Framing = "serial"
	// Nibbles is a character controller's 4-bit bus. The top half of each byte is
	// DB7 to DB4 at one pulse of E.
	Nibbles Framing = "4-bit"
	// I2C is one transaction a call, after the address: control bytes and what they announce.
	I2C Framing = "i2c"
)

var framings = []Framing{Bytes, I2C, Serial, Nibbles, Backpack}

type deframer interface {
	write(data bool, p []byte)
	reset()
}

// serialChip is a model with a serial protocol, which it knows how to unwrap.
// Its deframer hands each byte on with [log.deliver].
type serialChip interface {
	newSerial() deframer
}

// nibbleChip is a model that can be switched to a 4-bit bus.
type nibbleChip interface {
	chip
	isFourBit() bool
}

func newDeframer(f Framing, c chip, l *log) (deframer, error) {
	switch f {
	case Bytes:
		return plain{c, l}, nil
	case I2C:
		return &i2c{chip: c, log: l}, nil
	case Serial:
		if c, has := c.(serialChip); has {
			return c.newSerial(), nil
		}
	case Nibbles:
		if c, has := c.(nibbleChip); has {
			return &nibbles{chip: c, log: l}, nil
		}
	case Backpack:
		if c, has := c.(pacedChip); has {
			return newExpander(c, l), nil
		}
	}
	if _, isCharacter := c.(characterChip); isCharacter {
		return nil, fmt.Errorf("this controller has no serial protocol, so it cannot have the framing %q", f)
	}
	return nil, fmt.Errorf("only a character controller has the framing %q", f)
}

type plain struct {
	chip chip
	log  *log
}

func (f plain) write(data bool, p []byte) { f.log.deliver(f.chip, data, p) }

func (plain) reset() {}

// i2c takes control bytes, and what they announce.
type i2c struct {
	chip chip
	log  *log

	control    byte
	hasControl bool
}

func (f *i2c) reset() { f.hasControl = false }

// write takes a whole transaction.
func (f *i2c) write(_ bool, p []byte) {
	f.reset()
	f.carryOn(p)
}

// isAllData reports whether the rest of the transaction is data.
func (f *i2c) isAllData() bool { return f.hasControl && f.control == 0x40 }

// carryOn takes more of the transaction that is under way.
func (f *i2c) carryOn(p []byte) {
	const more, isData = 0x80, 0x40
	for len(p) > 0 {
		n := 1
		switch {
		case !f.hasControl:
			f.control, f.hasControl = p[0], true
			if f.control&^(more|isData) != 0 {
				f.log.warn("%02X is not an I2C control byte", f.control)
			}
		case f.control&more != 0: // one byte, and then another control byte
			f.log.deliver(f.chip, f.control&isData != 0, p[:1])
			f.hasControl = false
		default:
			n = len(p)
			f.log.deliver(f.chip, f.control&isData != 0, p)
		}
		p = p[n:]
	}
}

// serial follows the wire bit by bit. Five ones always start a transfer, since a
// payload has four zeros after each four bits.
type serial struct {
	chip chip
	log  *log
	// highFirst says that a byte's highest bit comes first, and not its lowest.
	highFirst bool

	ones       int  // in a row, so far
	header     int  // bits still to come of R/W, RS and a zero
	read, data bool // R/W and RS
	open       bool // a write is under way
	word       int  // the payload so far, first bit lowest
	count      int  // of its bits
}

func (f *serial) reset() { *f = serial{chip: f.chip, log: f.log, highFirst: f.highFirst} }

func (f *serial) write(_ bool, p []byte) {
	for _, b := range p {
		for bit := 7; bit >= 0; bit-- {
			f.clock(isSet(b, bit))
		}
	}
}

func (f *serial) clock(one bool) {
	if f.header > 0 {
		f.clockHeader(one)
		return
	}
	if one {
		f.ones++
	} else {
		f.ones = 0
	}
	switch {
	case f.ones == 5:
		f.reset()
		f.header = 3
	case f.open:
		f.clockPayload(one)
	}
}

func (f *serial) clockHeader(one bool) {
	switch f.header {
	case 3:
		f.read = one
	case 2:
		f.data = one
	case 1:
		f.open = !one && !f.read
	}
	f.header--
}

func (f *serial) clockPayload(one bool) {
	if one {
		f.word |= 1 << f.count
	}
	f.count++
	if f.count < 16 {
		return
	}
	if f.word&0xf0f0 != 0 {
		f.log.warn("a serial byte lacks the four zeros after each half")
	}
	b := byte(f.word&0x0f | f.word>>4&0xf0)
	if f.highFirst {
		b = bits.Reverse8(b)
	}
	f.log.deliver(f.chip, f.data, []byte{b})
	f.word, f.count = 0, 0
}

// nibbles is a parallel bus whose chip takes words in halves while it is in 4-bit mode.
type nibbles struct {
	chip nibbleChip
	log  *log
	// hasLowPins says that DB3 to DB0 are connected.
	hasLowPins bool

	high    byte
	waiting bool // for the low half
}

func (f *nibbles) reset() { f.waiting = false }

func (f *nibbles) write(data bool, p []byte) {
	for _, word := range p {
		if b, isWhole := f.join(word); isWhole {
			f.log.deliver(f.chip, data, []byte{b})
		}
	}
}

// join takes the word of one strobe, whether that is a write or a read.
func (f *nibbles) join(word byte) (b byte, isWhole bool) {
	half := word & 0xf0
	switch {
	case f.waiting:
		f.waiting = false
		return f.high | half>>4, true
	case f.chip.isFourBit():
		f.high, f.waiting = half, true
		return 0, false
	case f.hasLowPins:
		return word, true
	}
	return half, true
}
