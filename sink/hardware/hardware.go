// Package hardware connects a display through periph: SPI, I2C or parallel GPIO.
//
// [Open] makes a bus from a description such as "spi:SPI0.0,dc=GPIO25". [SPI],
// [I2C] and [Parallel] take ports and pins that you opened yourself. Either way,
// give the bus to a sink.Driver or sink.TextDriver, which also makes it safe for
// concurrent use.
//
// It follows the datasheets and is tested down to the pins, against the
// emulator. None of it has been tried on a real panel.
package hardware

import (
	"fmt"
	"time"

	"periph.io/x/conn/v3"
	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"

	"github.com/lcdimg/lcdimg/panel"
)

// Conn is an SPI connection or an I2C device of periph, or an SPI of TinyGo.
// If it implements [conn.Limits], longer transfers are split.
type Conn interface {
	Tx(w, r []byte) error
}

// pinout is what a controller's interfaces allow.
type pinout struct {
	// The SPI clock, over the whole supply range.
	slowest, fastest physic.Frequency
	mode             spi.Mode
	threeWire, i2c   bool
	// cycle is the shortest time for one byte on the parallel bus.
	cycle time.Duration
	// reset is how long the reset pin is held low.
	reset time.Duration
}

var pinouts = map[panel.Controller]pinout{
	panel.SSD1815:  {fastest: 4 * physic.MegaHertz, mode: spi.Mode3, cycle: 300, reset: time.Millisecond},
	panel.SSD1850:  {fastest: 14 * physic.MegaHertz, mode: spi.Mode3, threeWire: true, cycle: 100, reset: time.Millisecond},
	panel.SSD1851:  {fastest: 14 * physic.MegaHertz, mode: spi.Mode3, threeWire: true, cycle: 100, reset: time.Millisecond},
	panel.SSD1306:  {fastest: 10 * physic.MegaHertz, mode: spi.Mode0, i2c: true, cycle: 300, reset: time.Millisecond},
	panel.SSD1803:  {slowest: 50 * physic.KiloHertz, fastest: physic.MegaHertz, mode: spi.Mode3, cycle: 1000, reset: 10 * time.Millisecond},
	panel.SSD1803A: {slowest: 50 * physic.KiloHertz, fastest: physic.MegaHertz, mode: spi.Mode3, i2c: true, cycle: 400, reset: 10 * time.Millisecond},
	// These two have cautious figures that are not from their own datasheets.
	panel.ST7565: {fastest: 4 * physic.MegaHertz, mode: spi.Mode3, cycle: 1000, reset: time.Millisecond},
	panel.SH1106: {fastest: 2 * physic.MegaHertz, mode: spi.Mode0, i2c: true, cycle: 1000, reset: time.Millisecond},
}

// pins is the part of every bus that needs no port.
type pins struct {
	pinout
	resetPin gpio.PinOut // or nil
}

func newPins(c panel.Controller, reset gpio.PinOut) (pins, error) {
	p, ok := pinouts[c]
	if !ok {
		return pins{}, fmt.Errorf("unknown controller %q", c)
	}
	return pins{p, reset}, nil
}

// sleep is a variable so that the tests can pass waits on to the emulator.
var sleep = func(d time.Duration) {
	// The scheduler would turn a wait of microseconds into a millisecond.
	if d >= 200*time.Microsecond {
		time.Sleep(d)
		return
	}
	for start := time.Now(); time.Since(start) < d; {
		continue
	}
}

func (pins) Wait(d time.Duration) error { sleep(d); return nil }

func (p pins) Reset() error {
	if p.resetPin == nil {
		return nil
	}
	if err := set(p.resetPin, gpio.Low); err != nil {
		return err
	}
	sleep(p.reset)
	return set(p.resetPin, gpio.High)
}

// set drives a pin, if there is one.
func set(pin gpio.PinOut, level gpio.Level) error {
	if pin == nil {
		return nil
	}
	if err := pin.Out(level); err != nil {
		return fmt.Errorf("pin %s: %w", pin, err)
	}
	return nil
}

// longest returns the most bytes that one transfer may have.
func longest(c Conn) int {
	if l, ok := c.(conn.Limits); ok && l.MaxTxSize() > 0 {
		return l.MaxTxSize()
	}
	return 4096
}
