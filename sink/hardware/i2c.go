package hardware

import (
	"errors"
	"fmt"
	"slices"

	"periph.io/x/conn/v3/gpio"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// I2C returns a bus on an I2C device, usually at address 0x3C. The reset pin may be nil.
func I2C(c panel.Controller, device Conn, reset gpio.PinOut) (sink.Bus, error) {
	p, err := newPins(c, reset)
	switch {
	case err != nil:
		return nil, err
	case device == nil:
		return nil, errors.New("the I2C device is nil")
	case !p.has.I2C && p.has.Backpack:
		return nil, fmt.Errorf("the %s has no I2C interface of its own: for a PCF8574, use hardware.Backpack", c)
	case !p.has.I2C:
		return nil, fmt.Errorf("the %s has no I2C interface", c)
	}
	return twoWire{p, device}, nil
}

const (
	controlCommand = 0x00
	controlData    = 0x40
)

type twoWire struct {
	pins
	device Conn
}

// Overhead is the address and the control byte.
func (twoWire) Overhead() panel.Overhead { return panel.Overhead{Command: 2, Data: 2} }

func (b twoWire) Command(p []byte) error { return b.write(controlCommand, p) }

func (b twoWire) Data(p []byte) error { return b.write(controlData, p) }

func (b twoWire) write(control byte, p []byte) error {
	room := max(longest(b.device)-1, 1) // each transfer starts with the control byte
	for part := range slices.Chunk(p, room) {
		if err := b.device.Tx(append([]byte{control}, part...), nil); err != nil {
			return fmt.Errorf("I2C write (check the wiring, and whether the address is 0x3c or 0x3d): %w", err)
		}
	}
	return nil
}
