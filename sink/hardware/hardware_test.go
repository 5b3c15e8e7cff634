package hardware

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"strings"
	"testing"
	"time"

	"periph.io/x/conn/v3/conntest"
	"periph.io/x/conn/v3/display"
	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpioreg"
	"periph.io/x/conn/v3/gpio/gpiotest"
	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/i2c/i2creg"
	"periph.io/x/conn/v3/i2c/i2ctest"
	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"
	"periph.io/x/conn/v3/spi/spireg"
	"periph.io/x/conn/v3/spi/spitest"

	"github.com/lcdimg/lcdimg/charset"
	. "github.com/lcdimg/lcdimg/internal/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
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

// board is a display seen from its pins: it decodes edges and transfers for an emulator.
type board struct {
	*emulator.Emulator
	conntest.Record
	t      *testing.T
	pins   map[string]*gpiotest.Pin
	width  int
	failIn int // the operation that fails, counted from 1
}

var errBroken = errors.New("broken")

func (b *board) fails() bool { b.failIn--; return b.failIn == 0 }

func (b *board) level(name string) gpio.Level { return b.pins[name] != nil && b.pins[name].Read() }

func (b *board) deliver(p []byte) error {
	if b.level("dc") {
		return b.Data(p)
	}
	return b.Command(p)
}

func (b *board) MaxTxSize() int { return 50 }

func (b *board) Tx(w, r []byte) error {
	if len(w) > b.MaxTxSize() {
		b.t.Errorf("a transfer of %d bytes", len(w))
	}
	if b.fails() {
		return errors.Join(b.deliver(w[:(len(w)+1)/2]), errBroken)
	}
	return errors.Join(b.Record.Tx(w, r), b.deliver(w))
}

type pin struct {
	*gpiotest.Pin
	board *board
}

func (b *board) pin(name string) gpio.PinOut {
	b.pins[name] = &gpiotest.Pin{N: name, L: name == "wr" || name == "reset"}
	return pin{b.pins[name], b}
}

func (p pin) Out(level gpio.Level) error {
	b, was := p.board, p.Read()
	if b.fails() {
		return errBroken
	}
	err := p.Pin.Out(level)
	switch {
	case was == level:
	case p.N == "reset" && level == gpio.High:
		return b.Reset()
	case (p.N == "e" && level == gpio.Low || p.N == "wr" && level == gpio.High) && b.level("cs") == gpio.Low:
		var word byte
		for bit := 8 - b.width; bit < 8; bit++ {
			if b.level(fmt.Sprint("d", bit)) {
				word |= 1 << bit
			}
		}
		return b.deliver([]byte{word})
	}
	return err
}

func connect(t *testing.T, p panel.Panel, style string, withReset bool) (*board, sink.Sink) {
	framing := map[string]emulator.Framing{"serial": emulator.Serial, "i2c": emulator.I2C, "6800-4": emulator.Nibbles}[style]
	b := &board{Emulator: Must(emulator.New(p, &emulator.Options{Framing: framing})), t: t, pins: map[string]*gpiotest.Pin{}, width: 8}
	sleep = func(d time.Duration) { _ = b.Wait(d) }
	var reset gpio.PinOut
	if withReset {
		reset = b.pin("reset")
	}
	var bus sink.Bus
	switch style {
	case "4-wire":
		bus = Must(SPI(p.Controller, b, b.pin("dc"), reset))
	case "3-wire", "serial":
		bus = Must(SPI(p.Controller, b, nil, reset))
	case "i2c":
		bus = Must(I2C(p.Controller, b, reset))
	default:
		wires := ParallelPins{DC: b.pin("dc"), CS: b.pin("cs"), Reset: reset}
		if style == "8080" {
			wires.WR = b.pin("wr")
		} else if wires.E = b.pin("e"); style == "6800-4" {
			b.width = 4
		}
		for bit := 8 - b.width; bit < 8; bit++ {
			wires.Data = append(wires.Data, b.pin(fmt.Sprint("d", bit)))
		}
		bus = Must(Parallel(p.Controller, wires))
	}
	return b, Must(sink.New(bus, p))
}

func frame(p panel.Panel, seed uint64) *sink.Asset {
	if p.Controller.IsCharacter() {
		result := Must(charset.Encode(fmt.Sprintf("%c%d", 'б'+rune(seed), seed), &charset.Options{Columns: p.Wiring.Size.X, Rows: p.Wiring.Size.Y}))
		return &sink.Asset{Panel: &p, Frames: []sink.Frame{{Screen: result.Screen}}}
	}
	m := RandomLevels(image.Rectangle{Max: p.Wiring.Size}, p.Palette(panel.Gray{}), seed)
	return &sink.Asset{Panel: &p, Frames: []sink.Frame{{Picture: m, Buffer: Must(pack.Pack(m, ""))}}}
}

var styles = map[panel.Controller]string{
	panel.SSD1815: "4-wire 6800 8080", panel.ST7565: "4-wire 6800 8080", panel.SSD1850: "4-wire 3-wire 6800 8080", panel.SSD1851: "4-wire 3-wire",
	panel.SSD1306: "4-wire i2c 8080", panel.SH1106: "4-wire i2c", panel.SSD1803: "serial 6800 6800-4", panel.SSD1803A: "serial i2c 6800-4",
}

func TestEveryPanelOnEveryBus(t *testing.T) {
	for _, p := range panel.All() {
		for style := range strings.FieldsSeq(styles[p.Controller]) {
			b, s := connect(t, p, style, true)
			for seed := range uint64(2) {
				a := frame(p, seed)
				NoError(t, s.Write(a))
				Same(t, b.Image(), a.Frames[0].Image())
			}
			if w := b.Warnings(); len(w) > 0 {
				t.Errorf("%s on %s: %v", p.Name, style, w)
			}
		}
	}
}

func TestOneMoreFrameRepairsAFailureAnywhere(t *testing.T) {
	for _, name := range []string{"ssd1815", "ssd1850", "ssd1306", "ssd1803", "dogm204"} {
		p := Must(panel.Lookup(name))
		if p.Wiring.Size = image.Pt(3, 9); p.Controller.IsCharacter() {
			p.Wiring.Size.Y = 4
		}
		first, second, third := frame(p, 1), frame(p, 2), frame(p, 3)
		for style := range strings.FieldsSeq(styles[p.Controller]) {
			for _, withReset := range []bool{true, false} {
				// Clearing a graphic RAM pin by pin takes too long to fail at each edge of it.
				for _, failInInit := range []bool{false, true}[:map[bool]int{true: 1, false: 2}[style == "6800" || style == "8080"]] {
					b, s := connect(t, p, style, withReset)
					for position := 1; ; position++ {
						if failInInit {
							b, s = connect(t, p, style, withReset)
						} else {
							NoError(t, s.Write(first))
						}
						b.failIn, b.Ops = position, nil
						if err := s.Write(second); err == nil {
							break
						}
						NoError(t, s.Write(third))
						if Art(b.Image()) != Art(third.Frames[0].Image()) || strings.Contains(fmt.Sprint(b.Warnings()), "OTP") {
							t.Fatalf("%s on %s, reset pin %v, failure at %d: %v\n%s", name, style, withReset, position, b.Warnings(), Art(b.Image()))
						}
					}
				}
			}
		}
	}
}

type clockedPort struct {
	spitest.Record
	clock physic.Frequency
}

func (p *clockedPort) Connect(f physic.Frequency, mode spi.Mode, bits int) (spi.Conn, error) {
	p.clock, p.Initialized = f, false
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
		NoError(t, errors.Join(spireg.Unregister("test"), spireg.Unregister("locked"), i2creg.Unregister("test"), gpioreg.Unregister("TEST1")))
	})
	d := Must(Open("SPI:test, dc=test1, hz=2.5MHz", panel.SSD1815))
	NoError(t, errors.Join(d.Data([]byte{7}), d.Close()))
	if port.clock != 2500*physic.KiloHertz || port.Ops[0].W[0] != 7 || !dc.Read() {
		t.Errorf("%v at %s", port.Ops, port.clock)
	}
	d = Must(Open("i2c:test,addr=0x3D", panel.SSD1306))
	if err := d.Command([]byte{0xaf}); err != nil || fmt.Sprint(bus.Ops) != "[{61 [0 175] []}]" || d.Overhead().Data != 2 {
		t.Error(bus.Ops, err)
	}
	for description, want := range map[string]string{
		"usb:1": "unknown bus", "spi:test": "needs a D/C pin", "spi:test,dc=NONE": `no pin "NONE"`, "spi:test,dc=TEST1,reset=TEST1": "used twice",
		"spi:test,hz=5M": "4MHz", "spi:test,rest=1": `mean "reset"`, "spi:gone": "is enabled", "spi:locked": "add yourself to the group",
		"i2c:test": "no I2C", "i2c:test,addr=0x78": "7-bit", "6800:dc=TEST1": "data pins",
	} {
		_, err := Open(description, panel.SSD1815)
		WantError(t, err, description, want)
	}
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
	NoError(t, errors.Join(d.MoveTo(1, 5), d.Move(display.Backward), d.AutoScroll(true), d.Cursor(display.CursorUnderline)))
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
