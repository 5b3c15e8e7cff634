package hardware

import (
	"errors"
	"testing"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpioreg"
	"periph.io/x/conn/v3/gpio/gpiotest"
	"periph.io/x/conn/v3/spi"
	"periph.io/x/conn/v3/spi/spireg"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
)

// countedPort counts how often it is closed.
type countedPort struct {
	clockedPort
	closed int
}

func (p *countedPort) Close() error {
	p.closed++
	return nil
}

// registerDoubles offers the port "double", and the pin TEST25 that is also called HEADER_22.
func registerDoubles(t *testing.T) *countedPort {
	port := new(countedPort)
	NoError(t, errors.Join(
		spireg.Register("double", nil, -1, func() (spi.PortCloser, error) { return port, nil }),
		gpioreg.Register(&gpiotest.Pin{N: "TEST25", Num: 25}),
		gpioreg.RegisterAlias("HEADER_22", "TEST25")))
	t.Cleanup(func() {
		NoError(t, errors.Join(
			spireg.Unregister("double"), gpioreg.Unregister("HEADER_22"), gpioreg.Unregister("TEST25")))
	})
	return port
}

func TestTheSPIModeCanBeChosen(t *testing.T) {
	port := registerDoubles(t)
	for setting, want := range map[string]spi.Mode{"": spi.Mode3, ",mode=0": spi.Mode0, ",mode=2": spi.Mode2} {
		NoError(t, Must(Open("spi:double,dc=TEST25"+setting, panel.ST7565)).Close())
		if port.mode != want {
			t.Errorf("%q gives %v", setting, port.mode)
		}
	}
	_, err := Open("spi:double,dc=TEST25,mode=4", panel.ST7565)
	WantError(t, err, "mode=4", "0 to 3")
}

func TestOnePinUnderTwoNamesIsRefused(t *testing.T) {
	registerDoubles(t)
	_, err := Open("spi:double,dc=TEST25,reset=HEADER_22", panel.SSD1306)
	WantError(t, err, "used twice", "TEST25", "HEADER_22")
}

func TestClosingTwiceIsHarmless(t *testing.T) {
	port := registerDoubles(t)
	d := Must(Open("spi:double,dc=TEST25", panel.SSD1306))
	NoError(t, errors.Join(d.Close(), d.Close()))
	if port.closed != 1 {
		t.Errorf("the port was closed %d times", port.closed)
	}
	WantError(t, d.Data([]byte{0}), "closed")
}

// The SSD1850's datasheet calls CS the latch clock of its 8080 bus.
func TestAChipThatLatchesOnCSGetsEachByte(t *testing.T) {
	p := Must(panel.Lookup("ssd1850"))
	b := newBoard(t, p, nil)
	pins := b.parallelPins(8, nil)
	pins.CS = b.edgePin("cs", gpio.High, b.latch)
	pins.WR = &gpiotest.Pin{N: "wr"}
	bus := Must(Parallel(p.Controller, pins))
	NoError(t, bus.Command([]byte{0xab, 0x2f, 0xaf}))
	if !b.IsOn() {
		t.Error(b.Warnings())
	}
}
