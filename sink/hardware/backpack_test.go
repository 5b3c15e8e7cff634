package hardware

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"periph.io/x/conn/v3/conntest"
	"periph.io/x/conn/v3/display"
	"periph.io/x/conn/v3/gpio/gpiotest"
	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/i2c/i2creg"
	"periph.io/x/conn/v3/i2c/i2ctest"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

func ExampleBackpack() {
	var device conntest.Record // in a program, an i2c.Dev at 0x27
	bus, err := Backpack(panel.HD44780, &device)
	if err != nil {
		panic(err)
	}
	fmt.Println(bus.Command([]byte{0xc1}), bus.Data([]byte("A")))
	fmt.Printf("% X, % X\n", device.Ops[0].W, device.Ops[1].W)
	// Output:
	// <nil> <nil>
	// 08 CC C8 1C 18, 09 4D 49 1D 19
}

func TestOpenABackpack(t *testing.T) {
	sleep = func(time.Duration) {}
	bus := new(i2ctest.Record)
	NoError(t, i2creg.Register("pack", nil, -1, func() (i2c.BusCloser, error) { return closableBus{bus}, nil }))
	t.Cleanup(func() { NoError(t, i2creg.Unregister("pack")) })
	p := Must(panel.Lookup("hd44780"))
	// sent checks every byte since the last call.
	sent := func(address uint16, light byte) {
		t.Helper()
		if len(bus.Ops) == 0 {
			t.Error("nothing was sent")
		}
		for _, op := range bus.Ops {
			for _, port := range op.W {
				if op.Addr != address || port&0x08 != light {
					t.Fatalf("%02X goes to %#x", port, op.Addr)
				}
			}
		}
		bus.Ops = nil
	}

	d := Must(sink.NewTextDriver(Must(Open("i2c:pack", p.Controller)), p))
	NoError(t, d.Write(frame(p, 1)))
	sent(0x27, 0x08)
	NoError(t, errors.Join(d.SetBacklight(false), d.Write(frame(p, 2))))
	sent(0x27, 0)

	terminal := Must(NewTextDisplay(Must(Open("i2c:pack,addr=0x3f,backlight=Off", p.Controller)), p))
	NoError(t, terminal.Clear())
	sent(0x3f, 0)
	NoError(t, terminal.(display.DisplayBacklight).Backlight(1))
	sent(0x3f, 0x08)

	_, err := Open("i2c:pack,backlight=dim", p.Controller)
	WantError(t, err, "backlight", "on, off")
	_, err = Open("i2c:pack,addr=0x7e", p.Controller)
	WantError(t, err, "PCF8574A")
	_, err = Open("i2c:pack,backlight=on", panel.SSD1306)
	WantError(t, err, "only for a character display")
}

func TestWhatAnHD44780IsNotWiredFor(t *testing.T) {
	p := Must(panel.Lookup("hd44780"))
	b := newBoard(t, p, nil)
	_, err := connect6800(4)(b, p.Controller, &gpiotest.Pin{N: "reset"})
	WantError(t, err, "no reset pin")
	_, err = I2C(p.Controller, b, nil)
	WantError(t, err, "hardware.Backpack")
	if err := Must(sink.NewTextDriver(b, p)).SetBacklight(true); !errors.Is(err, errors.ErrUnsupported) {
		t.Error(err)
	}
}

func TestTextDisplayGivesAVoicedKanaTwoCells(t *testing.T) {
	p := Must(panel.Lookup("hd44780-8x2"))
	p.Text.ROM = "" // which is the controller's first
	e := Must(emulator.New(p, nil))
	d := Must(NewTextDisplay(e, p))
	for _, text := range []string{"ガｷﾞ", "ｸ", "ﾞ", "げ\n5°C"} {
		Must(d.WriteString(text))
	}
	if e.Text() != "ｶﾞｷﾞｸﾞｹﾞ\n5°C     \n" || !e.Shows("ガギグゲ\n5°C") {
		t.Errorf("%q", e.Text())
	}
}
