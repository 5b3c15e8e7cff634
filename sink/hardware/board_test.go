package hardware

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpiotest"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

// board is a display seen from its pins: it decodes edges and transfers for an emulator.
type board struct {
	*emulator.Emulator
	t      *testing.T
	dc, cs gpio.Level
	data   [8]gpio.Level
	has    panel.Interfaces
	failIn int // the operation that fails, counted from 1
}

var errBroken = errors.New("broken")

// newBoard also makes the buses' waits pass on the emulator's clock.
func newBoard(t *testing.T, p panel.Panel, o *emulator.Options) *board {
	b := &board{Emulator: Must(emulator.New(p, o)), t: t, has: p.Controller.Interfaces()}
	sleep = func(d time.Duration) { _ = b.Wait(d) } // it never fails
	return b
}

func (b *board) fails() bool {
	b.failIn--
	return b.failIn == 0
}

func (b *board) deliver(p []byte) error {
	if b.dc {
		return b.Data(p)
	}
	return b.Command(p)
}

func (b *board) MaxTxSize() int { return 50 }

// Tx delivers the first half of a transfer that fails.
func (b *board) Tx(w, _ []byte) error {
	if len(w) > b.MaxTxSize() {
		b.t.Errorf("a transfer of %d bytes", len(w))
	}
	if b.fails() {
		return errors.Join(b.deliver(w[:(len(w)+1)/2]), errBroken)
	}
	return b.deliver(w)
}

// latch takes the word on the data pins, if the chip is selected.
func (b *board) latch() error {
	if b.cs == gpio.High {
		return nil
	}
	var word byte
	for bit, level := range b.data {
		if level {
			word |= 1 << bit
		}
	}
	return b.deliver([]byte{word})
}

// pin is one of a board's. If it has an onEdge, that runs when it changes to edge.
type pin struct {
	*gpiotest.Pin
	board  *board
	level  *gpio.Level
	edge   gpio.Level
	onEdge func() error
}

func (p *pin) Out(level gpio.Level) error {
	if p.board.fails() {
		return errBroken
	}
	isEdge := level != *p.level && level == p.edge
	*p.level = level
	if isEdge && p.onEdge != nil {
		return p.onEdge()
	}
	return nil
}

func (b *board) levelPin(name string, level *gpio.Level) gpio.PinOut {
	return &pin{Pin: &gpiotest.Pin{N: name}, board: b, level: level}
}

// edgePin rests at a level, and acts when it comes back to it.
func (b *board) edgePin(name string, rest gpio.Level, onEdge func() error) gpio.PinOut {
	return &pin{Pin: &gpiotest.Pin{N: name}, board: b, level: &rest, edge: rest, onEdge: onEdge}
}

// resetPin is nil if the chip has none.
func (b *board) resetPin() gpio.PinOut {
	if b.has.ResetPulse == 0 {
		return nil
	}
	return b.edgePin("reset", gpio.High, b.Reset)
}

// parallelPins wires the highest data lines, and no strobe yet.
func (b *board) parallelPins(width int, reset gpio.PinOut) ParallelPins {
	p := ParallelPins{DC: b.levelPin("dc", &b.dc), CS: b.levelPin("cs", &b.cs), Reset: reset}
	for bit := 8 - width; bit < 8; bit++ {
		p.Data = append(p.Data, b.levelPin(fmt.Sprint("d", bit), &b.data[bit]))
	}
	return p
}

// wiring is one way to connect a board.
type wiring struct {
	name    string
	framing emulator.Framing
	isIn    func(has panel.Interfaces) bool
	connect func(b *board, c panel.Controller, reset gpio.PinOut) (sink.Bus, error)
}

func connectWithoutDC(b *board, c panel.Controller, reset gpio.PinOut) (sink.Bus, error) {
	return SPI(c, b, nil, reset)
}

func connect6800(width int) func(*board, panel.Controller, gpio.PinOut) (sink.Bus, error) {
	return func(b *board, c panel.Controller, reset gpio.PinOut) (sink.Bus, error) {
		p := b.parallelPins(width, reset)
		p.E = b.edgePin("e", gpio.Low, b.latch)
		return Parallel(c, p)
	}
}

var wirings = []wiring{
	{
		name: "4-wire",
		isIn: func(has panel.Interfaces) bool { return has.FourWire },
		connect: func(b *board, c panel.Controller, reset gpio.PinOut) (sink.Bus, error) {
			return SPI(c, b, b.levelPin("dc", &b.dc), reset)
		},
	},
	{
		name:    "3-wire",
		isIn:    func(has panel.Interfaces) bool { return has.ThreeWire },
		connect: connectWithoutDC,
	},
	{
		name:    "serial",
		framing: emulator.Serial,
		isIn:    func(has panel.Interfaces) bool { return has.Serial },
		connect: connectWithoutDC,
	},
	{
		name:    "i2c",
		framing: emulator.I2C,
		isIn:    func(has panel.Interfaces) bool { return has.I2C },
		connect: func(b *board, c panel.Controller, reset gpio.PinOut) (sink.Bus, error) {
			return I2C(c, b, reset)
		},
	},
	{
		name:    "backpack",
		framing: emulator.Backpack,
		isIn:    func(has panel.Interfaces) bool { return has.Backpack },
		connect: func(b *board, c panel.Controller, _ gpio.PinOut) (sink.Bus, error) { return Backpack(c, b) },
	},
	{
		name:    "6800",
		isIn:    func(has panel.Interfaces) bool { return has.Parallel6800 },
		connect: connect6800(8),
	},
	{
		name:    "4-bit",
		framing: emulator.Nibbles,
		isIn:    func(has panel.Interfaces) bool { return has.FourBit },
		connect: connect6800(4),
	},
	{
		name: "8080",
		isIn: func(has panel.Interfaces) bool { return has.Parallel8080 },
		connect: func(b *board, c panel.Controller, reset gpio.PinOut) (sink.Bus, error) {
			p := b.parallelPins(8, reset)
			p.WR = b.edgePin("wr", gpio.High, b.latch)
			return Parallel(c, p)
		},
	},
}

// wiringsOf returns those that a controller declares.
func wiringsOf(c panel.Controller) (declared []wiring) {
	for _, w := range wirings {
		if w.isIn(c.Interfaces()) {
			declared = append(declared, w)
		}
	}
	return declared
}
