package emulator

import "fmt"

// Framing names how bytes are wrapped on the wire.
type Framing string

// The framings. The default is Bytes.
const (
	// Bytes are commands and data as they are. The SSD1850's 3-wire framing needs
	// no setting: after E8 n, the next n+1 bytes are data however they come.
	Bytes Framing = "bytes"
	// Serial is the SSD1803's serial protocol, as an MSB-first master sends it.
	Serial Framing = "serial"
	// Nibbles is a character controller's 4-bit bus. The top half of each byte is
	// DB7 to DB4 at one pulse of E.
	Nibbles Framing = "4-bit"
	// I2C is one transaction a call, after the address: control bytes and what they announce.
	I2C Framing = "i2c"
)

type deframer interface {
	write(data bool, p []byte)
	reset()
}

func newDeframer(f Framing, c chip, l *log) (deframer, error) {
	text, isText := c.(*character)
	switch {
	case f == Bytes:
		return plain{c}, nil
	case f == I2C:
		return i2c{plain{c}, l}, nil
	case !isText:
		return nil, fmt.Errorf("only a character controller has the framing %q", f)
	case f == Serial:
		return &serial{chip: text}, nil
	}
	return &nibbles{chip: text}, nil
}

type plain struct{ chip chip }

func (f plain) write(data bool, p []byte) { f.chip.write(data, p) }

func (plain) reset() {}

type i2c struct {
	plain
	log *log
}

func (f i2c) write(_ bool, p []byte) {
	const more, isData = 0x80, 0x40
	for len(p) > 0 {
		control, n := p[0], len(p)
		if control&^(more|isData) != 0 {
			f.log.warn("%02X is not an I2C control byte", control)
		}
		if control&more != 0 {
			n = min(n, 2)
		}
		f.chip.write(control&isData != 0, p[1:n])
		p = p[n:]
	}
}

// serial follows the wire bit by bit. Five ones always start a transfer, since a
// payload has four zeros after each four bits.
type serial struct {
	chip        *character
	ones        int
	header      int // bits of it still to come
	open        bool
	read, data  bool
	word, count int
}

func (f *serial) reset() { *f = serial{chip: f.chip} }

func (f *serial) write(_ bool, p []byte) {
	for i := range 8 * len(p) {
		f.clock(p[i/8]>>(7-i%8)&1 != 0)
	}
}

func (f *serial) clock(one bool) {
	if f.header > 0 {
		switch f.header--; f.header {
		case 2:
			f.read = one
		case 1:
			f.data = one
		default:
			f.open = !one && !f.read
		}
		return
	}
	if f.ones++; !one {
		f.ones = 0
	}
	if f.ones == 5 {
		*f = serial{chip: f.chip, header: 3}
		return
	}
	if !f.open {
		return
	}
	if one {
		f.word |= 1 << f.count
	}
	if f.count++; f.count == 16 {
		if f.word&0xf0f0 != 0 {
			f.chip.warn("a serial byte lacks the four zeros after each half")
		}
		f.chip.write(f.data, []byte{byte(f.word&0x0f | f.word>>4&0xf0)})
		f.word, f.count = 0, 0
	}
}

type nibbles struct {
	chip    *character
	high    byte
	waiting bool
}

func (f *nibbles) reset() { f.waiting = false }

func (f *nibbles) write(data bool, p []byte) {
	for _, b := range p {
		switch b &= 0xf0; {
		case f.waiting:
			f.waiting = false
			f.chip.write(data, []byte{f.high | b>>4})
		case f.chip.fourBit:
			f.high, f.waiting = b, true
		default: // still in 8-bit mode, with the low lines unconnected
			f.chip.write(data, []byte{b})
		}
	}
}
