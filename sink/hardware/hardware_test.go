package hardware

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"testing"

	"periph.io/x/conn/v3/conntest"
	"periph.io/x/conn/v3/display"
	"periph.io/x/conn/v3/gpio/gpioreg"
	"periph.io/x/conn/v3/gpio/gpiotest"
	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/i2c/i2creg"
	"periph.io/x/conn/v3/i2c/i2ctest"
	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"
	"periph.io/x/conn/v3/spi/spireg"
	"periph.io/x/conn/v3/spi/spitest"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

func TestMain(m *testing.M) {
	loadDrivers = func() error { return nil }
	m.Run()
}

func ExampleSPI() {
	var port conntest.Record // in a program, what spi.Port.Connect returns
	bus, err := SPI(panel.SSD1803, &port, nil, nil)
	if err != nil {
		panic(err)
	}
	fmt.Println(bus.Command([]byte{0x34}), bus.Data([]byte{0x41}))
	fmt.Printf("% X, % X\n", port.Ops[0].W, port.Ops[1].W)
	// Output:
	// <nil> <nil>
	// F8 20 C0, FA 80 20
}

type clockedPort struct {
	spitest.Record
	clock physic.Frequency
	mode  spi.Mode
}

func (p *clockedPort) Connect(f physic.Frequency, mode spi.Mode, bits int) (spi.Conn, error) {
	p.clock, p.mode, p.Initialized = f, mode, false
	return p.Record.Connect(f, mode, bits)
}

type closableBus struct{ *i2ctest.Record }

func (closableBus) Close() error { return nil }

func TestOpen(t *testing.T) {
	port, bus, dc := new(clockedPort), new(i2ctest.Record), &gpiotest.Pin{N: "TEST1", Num: 1}
	NoError(t, errors.Join(
		spireg.Register("test", nil, -1, func() (spi.PortCloser, error) { return port, nil }),
		spireg.Register("locked", nil, -1, func() (spi.PortCloser, error) { return nil, fs.ErrPermission }),
		i2creg.Register("test", nil, -1, func() (i2c.BusCloser, error) { return closableBus{bus}, nil }),
		gpioreg.Register(dc)))
	t.Cleanup(func() {
		NoError(t, errors.Join(spireg.Unregister("test"), spireg.Unregister("locked"),
			i2creg.Unregister("test"), gpioreg.Unregister("TEST1")))
	})
	d := Must(Open("SPI:test, dc=test1, hz=2.5MHz", panel.SSD1815))
	NoError(t, errors.Join(d.Data([]byte{7}), d.Close()))
	if port.clock != 2500*physic.KiloHertz || port.Ops[0].W[0] != 7 || !dc.Read() {
		t.Errorf("%v at %s", port.Ops, port.clock)
	}
	for _, c := range []struct {
		controller  panel.Controller
		description string
		clock       physic.Frequency
		mode        spi.Mode
	}{
		{panel.SSD1815, "spi:test,dc=TEST1", 4 * physic.MegaHertz, spi.Mode3},
		{panel.SSD1850, "spi:test,hz=14M", 14 * physic.MegaHertz, spi.Mode3},
		{panel.SSD1306, "spi:test,dc=TEST1", 4 * physic.MegaHertz, spi.Mode0},
		{panel.SH1106, "spi:test,dc=TEST1", 2 * physic.MegaHertz, spi.Mode0},
		{panel.SSD1803, "spi:test", physic.MegaHertz, spi.Mode3},
	} {
		NoError(t, Must(Open(c.description, c.controller)).Close())
		if port.clock != c.clock || port.mode != c.mode {
			t.Errorf("the %s gets %s in %s", c.controller, port.clock, port.mode)
		}
	}
	d = Must(Open("i2c:test,addr=0x3D", panel.SSD1306))
	NoError(t, d.Command([]byte{0xaf}))
	if fmt.Sprint(bus.Ops) != "[{61 [0 175] []}]" || d.Overhead().Data != 2 {
		t.Error(bus.Ops)
	}
	for description, want := range map[string]string{
		"usb:1":                         "unknown bus",
		"spi:test":                      "needs a D/C pin",
		"spi:test,dc=NONE":              `no pin "NONE"`,
		"spi:test,dc=TEST1,reset=TEST1": "used twice",
		"spi:test,hz=5M":                "4MHz",
		"spi:test,hz=fast":              "no frequency",
		"spi:test,rest=1":               `mean "reset"`,
		"spi:gone":                      "is enabled",
		"spi:locked":                    "add yourself to the group",
		"i2c:test":                      "no I2C",
		"i2c:test,addr=0x78":            "7-bit",
		"6800:dc=TEST1":                 "data pins",
	} {
		_, err := Open(description, panel.SSD1815)
		WantError(t, err, description, want)
	}
}

func TestAZeroDeviceExplainsItself(t *testing.T) {
	var d Device
	for _, err := range []error{d.Command([]byte{0}), d.Data([]byte{0}), d.Wait(1), d.Reset()} {
		WantError(t, err, "hardware.Open")
	}
	NoError(t, d.Close())
}

func TestTextDisplay(t *testing.T) {
	p := Must(panel.Lookup("ssd1803"))
	p.Wiring.Size = image.Pt(5, 2)
	e := Must(emulator.New(p, nil))
	d := Must(NewTextDisplay(e, p))
	write := func(text, want string) {
		t.Helper()
		for i := range len(text) { // a byte at a time, to cut characters in two
			Must(d.Write([]byte{text[i]}))
		}
		if e.Text() != want {
			t.Errorf("%q, want %q", e.Text(), want)
		}
	}
	write("Größe\n5€", "Größe\n5€   \n")
	NoError(t, errors.Join(d.MoveTo(1, 5), d.Move(display.Backward)))
	NoError(t, errors.Join(d.AutoScroll(true), d.Cursor(display.CursorUnderline)))
	write("日", "Grö?e\n5€   \n")
	if Shade(e.Image(), 24, 7) != 0 || !errors.Is(d.MoveTo(3, 1), display.ErrInvalidCommand) {
		t.Error("the cursor is wrong")
	}
	write("\n\nab", "5€   \nab   \n")
	NoError(t, d.Clear())
	write("x", "x    \n     \n")
}

func FuzzSpec(f *testing.F) {
	f.Add("spi:SPI0.0,dc=GPIO25,hz=4M")
	f.Add("i2c:1,addr=0x3c")
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := parseSpec(text); err == nil {
			clock, err := s.clock(panel.SSD1803.Interfaces())
			if err == nil && (clock < 50*physic.KiloHertz || clock > physic.MegaHertz) {
				t.Error(clock)
			}
		}
	})
}
