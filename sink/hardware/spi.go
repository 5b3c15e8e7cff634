package hardware

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"periph.io/x/conn/v3/gpio"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// SPI returns a bus on a connection that sends the most significant bit first.
// With a D/C pin it is 4-wire SPI. With dc nil it is the SSD1850's 3-wire SPI,
// or the serial protocol of a character controller or the ST7920. The reset pin may be nil.
func SPI(c panel.Controller, port Conn, dc, reset gpio.PinOut) (sink.Bus, error) {
	p, err := newPins(c, reset)
	if err != nil {
		return nil, err
	}
	if port == nil {
		return nil, errors.New("the SPI connection is nil")
	}
	w := wire{p, port}
	switch {
	case p.has.FourWire && dc != nil:
		return fourWire{w, dc}, nil
	case p.has.Serial && dc != nil:
		return nil, fmt.Errorf("the %s's serial protocol has no D/C pin: leave dc out", c)
	case p.has.Serial:
		return serial{w}, nil
	case p.has.ThreeWire:
		return threeWire{w}, nil
	case p.has.FourWire:
		return nil, fmt.Errorf("the %s needs a D/C pin: name it, such as dc=GPIO25", c)
	}
	return nil, fmt.Errorf("the %s has no SPI interface", c)
}

type wire struct {
	pins
	port Conn
}

func (w wire) send(p []byte) error {
	for part := range slices.Chunk(p, longest(w.port)) {
		if err := w.port.Tx(part, nil); err != nil {
			return fmt.Errorf("SPI write: %w", err)
		}
	}
	return nil
}

type fourWire struct {
	wire
	dc gpio.PinOut
}

func (b fourWire) Command(p []byte) error { return b.write(gpio.Low, p) }

func (b fourWire) Data(p []byte) error { return b.write(gpio.High, p) }

func (b fourWire) write(dc gpio.Level, p []byte) error {
	if err := set(b.dc, dc); err != nil {
		return err
	}
	return b.send(p)
}

const (
	opDataLength    = 0xe8
	opExitPowerSave = 0xe1
	longestData     = 256
)

// threeWire announces each run of data with a command that holds its length.
type threeWire struct{ wire }

func (threeWire) Overhead() panel.Overhead { return panel.Overhead{Data: 2} }

func (b threeWire) Command(p []byte) error { return b.send(p) }

func (b threeWire) Data(p []byte) error {
	for part := range slices.Chunk(p, longestData) {
		if err := b.send(append([]byte{opDataLength, byte(len(part) - 1)}, part...)); err != nil {
			return err
		}
	}
	return nil
}

// Reset with no pin sends enough harmless bytes to use up any announced data.
func (b threeWire) Reset() error {
	if b.resetPin != nil {
		return b.pins.Reset()
	}
	return b.send(bytes.Repeat([]byte{opExitPowerSave}, longestData))
}

// serial sends a start byte, and then each half of a byte with four zeros after it.
type serial struct{ wire }

const (
	startByte = 0xf8 // five ones, then R/W and RS clear
	startRS   = 0x02
)

func (b serial) Command(p []byte) error { return b.write(startByte, p) }

func (b serial) Data(p []byte) error { return b.write(startByte|startRS, p) }

func (b serial) write(start byte, p []byte) error {
	for _, v := range p {
		if !b.has.SerialHighFirst {
			v = bits.Reverse8(v) // the port sends the highest bit first
		}
		if err := b.send([]byte{start, v & 0xf0, v << 4}); err != nil {
			return err
		}
	}
	return nil
}
