package hardware

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpiotest"

	"github.com/lcdimg/lcdimg/internal/tools/analyser"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/internal/tools/testpanels"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
)

// probedPin is a pin with an analyser on it.
type probedPin struct {
	*gpiotest.Pin
	analyser *analyser.Analyser
}

func (p probedPin) Out(level gpio.Level) error {
	p.analyser.Set(p.N, bool(level))
	return nil
}

// probedPort is an SPI port or an I2C device with an analyser on it.
type probedPort func(w []byte)

func (p probedPort) Tx(w, _ []byte) error {
	p(w)
	return nil
}

// probedBus connects a controller by one of the wirings.
func probedBus(c panel.Controller, wiring string) (*analyser.Analyser, sink.Bus) {
	var a *analyser.Analyser
	start := func(channels ...string) {
		a = analyser.New(append(channels, "RES"), "RES", "CS", "SCL", "SDA", "WR", "RD")
		a.Mode = c.Interfaces().SPIMode
		a.Set("CLK", a.Mode >= 2)
		a.Restart()
		sleep = a.Wait
	}
	pin := func(name string) gpio.PinOut { return probedPin{&gpiotest.Pin{N: name}, a} }
	spi := probedPort(func(w []byte) { a.SPI(w...) })
	if c == panel.ST7920 { // whose chip select is active high
		spi = func(w []byte) {
			a.Set("CS", true)
			for _, b := range w {
				a.Shift(int(b), 8)
			}
			a.Set("CS", false)
		}
	}
	switch wiring {
	case "4-wire":
		start("CLK", "MOSI", "DC", "CS")
		return a, Must(SPI(c, spi, pin("DC"), pin("RES")))
	case "3-wire", "serial":
		start("CLK", "MOSI", "CS")
		return a, Must(SPI(c, spi, nil, pin("RES")))
	case "i2c":
		start("SCL", "SDA")
		return a, Must(I2C(c, probedPort(func(w []byte) { a.I2C(0x3c, len(w)+1, w...) }), pin("RES")))
	case "backpack":
		start("SCL", "SDA")
		return a, Must(Backpack(c, probedPort(func(w []byte) { a.I2C(0x27, len(w)+1, w...) })))
	}
	data := []string{"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7"}
	if wiring == "4-bit" {
		data = data[4:]
	}
	var pins ParallelPins
	if wiring == "8080" {
		start(slices.Concat(data, []string{"RS", "CS", "WR", "RD"})...)
		pins.WR, pins.RD = pin("WR"), pin("RD")
	} else {
		start(slices.Concat(data, []string{"RS", "CS", "E", "RW"})...)
		pins.E, pins.RW = pin("E"), pin("RW")
	}
	pins.DC, pins.CS = pin("RS"), pin("CS")
	if c.Interfaces().ResetPulse > 0 {
		pins.Reset = pin("RES")
	}
	for _, name := range data {
		pins.Data = append(pins.Data, pin(name))
	}
	return a, Must(Parallel(c, pins))
}

// TestRecordedPinsShowWhatTheTraceShows runs three panels always, and the others as slow tests.
func TestRecordedPinsShowWhatTheTraceShows(t *testing.T) {
	always := []string{
		"ssd1803a/serial", "ssd1803a/i2c", "ssd1803a/4-bit", "ssd1306/4-wire", "ssd1306/8080",
		"hd44780/backpack",
	}
	// How a bus is decoded does not depend on the glass.
	for _, p := range testpanels.Firsts() {
		for _, w := range wiringsOf(p.Controller) {
			name := fmt.Sprint(p.Name, "/", w.name)
			t.Run(name, func(t *testing.T) {
				if !slices.Contains(always, name) {
					Slow(t)
				}
				compareRecordings(t, p, w.name)
			})
		}
	}
}

func compareRecordings(t *testing.T, p panel.Panel, wiring string) {
	play := func(trace *bytes.Buffer) *emulator.Emulator {
		e := Must(emulator.New(p, nil))
		NoError(t, e.Play(trace, ""))
		return e
	}
	var trace bytes.Buffer
	NoError(t, Must(sink.New(file.TraceBus(&trace), p)).Write(frame(p, 1)))
	want := play(&trace).Image()
	Same(t, want, frame(p, 1).Frames[0].Image())

	a, bus := probedBus(p.Controller, wiring)
	NoError(t, Must(sink.New(bus, p)).Write(frame(p, 1)))
	for format, recording := range a.Files() {
		t.Log(format)
		var converted bytes.Buffer
		e := Must(emulator.New(p, nil))
		e.CopyTo(file.TraceBus(&converted))
		NoError(t, e.PlayRecording(bytes.NewReader(recording), nil))
		for _, display := range []*emulator.Emulator{e, play(&converted)} {
			Same(t, display.Image(), want)
			if warnings := display.Warnings(); len(warnings) > 0 {
				t.Errorf("%s: %v", format, warnings)
			}
		}
	}
}
