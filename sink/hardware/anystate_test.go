package hardware

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"periph.io/x/conn/v3/gpio"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/internal/tools/testpanels"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

// With no reset pin, a program finds the chip as the last one left it.
func TestTheInitWorksFromAnyState(t *testing.T) { tryStates(t, testpanels.Sample(), 4) }

func TestTheInitWorksFromManyMoreStates(t *testing.T) {
	Slow(t)
	tryStates(t, testpanels.Firsts(), 150)
}

func tryStates(t *testing.T, panels []panel.Panel, count uint64) {
	for i, p := range panels {
		picture := frame(p, 1)
		want := Art(picture.Frames[0].Image())
		check := func(t *testing.T, w wiring, seed uint64, connect func(b *board) (sink.Bus, panel.Panel)) {
			b := newBoard(t, p, &emulator.Options{Framing: w.framing})
			scramble(b, p, w, rand.New(rand.NewPCG(seed, uint64(i))))
			NoError(t, Must(sink.New(connect(b))).Write(picture))
			NoError(t, b.Wait(time.Second)) // in which a scroll would move
			if got := Art(b.Image()); got != want {
				t.Fatalf("seed %d gives\n%s", seed, got)
			}
		}
		for n, w := range wiringsOf(p.Controller) {
			t.Run(p.Name+"/"+w.name, func(t *testing.T) {
				for seed := range count {
					check(t, w, uint64(n)<<32+seed, func(b *board) (sink.Bus, panel.Panel) {
						return Must(w.connect(b, p.Controller, nil)), p
					})
					if w.framing != emulator.Nibbles || !p.Controller.IsCharacter() {
						continue
					}
					check(t, w, seed, func(b *board) (sink.Bus, panel.Panel) {
						fourBit := p
						fourBit.Text.FourBit = true
						return firmwareBus{Emulator: b.Emulator}, fourBit
					})
				}
			})
		}
	}
}

// scramble sends noise in the bus's own framing, and stops anywhere: within a
// command, a nibble pair or a serial word.
func scramble(b *board, p panel.Panel, w wiring, r *rand.Rand) {
	noise := func() byte { return byte(r.Uint32()) }
	send := func(data bool, v byte) {
		var wire []byte
		switch w.framing {
		case emulator.I2C:
			wire = []byte{controlCommand, v}
			if data {
				wire[0] = controlData
			}
		case emulator.Serial:
			wire = []byte{startByte | v&startRS, noise() & 0xf0, noise() & 0xf0}
		default:
			wire = []byte{v}
		}
		// The emulator takes E8 on any bus, but the chip only on 3-wire SPI.
		if v == opDataLength && p.Controller.Interfaces().ThreeWire && w.name != "3-wire" {
			return
		}
		b.dc = gpio.Level(data)
		_ = b.deliver(wire) // an emulator never fails
	}
	for range 1500 + r.IntN(2) {
		send(r.IntN(4) == 0, noise())
		_ = b.Wait(time.Duration(r.IntN(3)) * time.Millisecond)
	}
	// Noise seldom sends these, or ends in the middle of the longest commands.
	endings := [][]byte{{0xfd, 0x16}, {0xfd, 0x16, 0xfd}, {0x2f, 0x26}, {0x29}, {0x3a, 0x72}, {opDataLength}, {}, {}}
	for _, v := range endings[r.IntN(len(endings))] {
		send(false, v)
	}
	if w.framing == emulator.Serial {
		_ = b.Command([]byte{startByte, noise(), noise()}[:r.IntN(4)])
	}
	b.dc = false
}

// firmwareBus is a 4-bit bus as plain firmware has it: two nibbles for each byte,
// and no preamble of its own.
type firmwareBus struct {
	*emulator.Emulator
	// deaf makes the chip miss a low nibble while the high one is still an instruction of its own.
	deaf bool
}

func (firmwareBus) Reset() error { return nil }

func (b firmwareBus) Command(p []byte) error { return b.Emulator.Command(b.nibbles(p)) }

func (b firmwareBus) Data(p []byte) error { return b.Emulator.Data(b.nibbles(p)) }

func (b firmwareBus) nibbles(p []byte) (halves []byte) {
	for _, v := range p {
		halves = append(halves, v&0xf0)
		isPreamble := bytes.Contains([]byte{0x33, 0x32, 0x20}, []byte{v}) && !b.IsOn()
		if !b.deaf || !isPreamble {
			halves = append(halves, v<<4)
		}
	}
	return halves
}

// After a reset these chips are in 8-bit mode.
func TestAFourBitInitNeedsNoHelpFromTheBus(t *testing.T) {
	for _, c := range []struct {
		name string
		deaf bool
	}{{"ssd1803", false}, {"ssd1803", true}, {"hd44780", false}, {"hd44780", true}} {
		p := Must(panel.Lookup(c.name))
		p.Text.FourBit = true
		e := Must(emulator.New(p, &emulator.Options{Framing: emulator.Nibbles}))
		picture := frame(p, 1)
		NoError(t, Must(sink.New(firmwareBus{Emulator: e, deaf: c.deaf}, p)).Write(picture))
		Same(t, e.Image(), picture.Frames[0].Image())
		if said := fmt.Sprint(e.Warnings(), e.Notes()); said != "[] []" {
			t.Errorf("%+v: %s", c, said)
		}
	}
}
