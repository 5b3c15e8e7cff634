package hardware

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"time"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpioreg"
	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/i2c/i2creg"
	"periph.io/x/conn/v3/spi"
	"periph.io/x/conn/v3/spi/spireg"
	"periph.io/x/host/v3"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// Device is a bus that owns its port. Make one with [Open].
type Device struct {
	sink.Bus
	port io.Closer // or nil
}

var errNotOpen = errors.New("the Device has no bus, or is closed: make it with hardware.Open")

// Command sends commands with their parameters.
func (d Device) Command(p []byte) error {
	if d.Bus == nil {
		return errNotOpen
	}
	return d.Bus.Command(p)
}

// Data sends bytes for RAM.
func (d Device) Data(p []byte) error {
	if d.Bus == nil {
		return errNotOpen
	}
	return d.Bus.Data(p)
}

// Wait lets at least that long pass.
func (d Device) Wait(length time.Duration) error {
	if d.Bus == nil {
		return errNotOpen
	}
	return d.Bus.Wait(length)
}

// Reset pulses the reset pin, if there is one.
func (d Device) Reset() error {
	if d.Bus == nil {
		return errNotOpen
	}
	return d.Bus.Reset()
}

// SetBacklight switches the backlight of a backpack. No other bus has one.
func (d Device) SetBacklight(on bool) error {
	if d.Bus == nil {
		return errNotOpen
	}
	b, isBackpack := d.Bus.(*backpack)
	if !isBackpack {
		return fmt.Errorf("only a backpack has a backlight to switch: %w", errors.ErrUnsupported)
	}
	return b.SetBacklight(on)
}

// Overhead is that of the bus.
func (d *Device) Overhead() panel.Overhead {
	if b, ok := d.Bus.(interface{ Overhead() panel.Overhead }); ok {
		return b.Overhead()
	}
	return panel.Overhead{}
}

// Close releases the port. The picture stays on the glass. Closing again does nothing.
func (d *Device) Close() error {
	if d.port == nil {
		return nil
	}
	port := d.port
	d.port, d.Bus = nil, nil // periph's ports panic when used after this
	return port.Close()
}

// loadDrivers is a variable so that the tests see only their own ports and pins.
var loadDrivers = func() error {
	_, err := host.Init()
	return err
}

// Open loads periph's host drivers and connects to a controller. Ports and pins
// have periph's names; an empty port is the first one.
//
//	spi:PORT[,dc=PIN][,reset=PIN][,hz=4M][,mode=0]
//	i2c:PORT[,addr=0x3c][,reset=PIN]
//	i2c:PORT[,addr=0x27][,backlight=off]    (an HD44780 with a [Backpack])
//	6800:data=PIN+PIN+...,dc=PIN,e=PIN[,rw=PIN][,cs=PIN][,reset=PIN]
//	8080:data=PIN+PIN+...,dc=PIN,wr=PIN[,rd=PIN][,cs=PIN][,reset=PIN]
func Open(description string, c panel.Controller) (*Device, error) {
	d := new(Device)
	err := d.connect(description, c)
	if err == nil {
		return d, nil
	}
	// periph flattens some errors to text.
	if errors.Is(err, fs.ErrPermission) || strings.Contains(err.Error(), "permission denied") {
		err = fmt.Errorf("%w: add yourself to the group that owns the device (often spi, i2c or gpio) "+
			"and log in again", err)
	}
	return nil, errors.Join(fmt.Errorf("device %q: %w", description, err), d.Close())
}

func (d *Device) connect(description string, c panel.Controller) error {
	s, err := parseSpec(description)
	if err != nil {
		return err
	}
	// The port comes first: on a machine with no port, that is the fault to report.
	link, err := d.openPort(s, c)
	if err != nil {
		return err
	}
	p, err := s.pins()
	if err != nil {
		return err
	}
	switch s.kind {
	case "spi":
		d.Bus, err = SPI(c, link, p.DC, p.Reset)
	case "i2c":
		d.Bus, err = s.i2cBus(c, link, p.Reset)
	default:
		d.Bus, err = Parallel(c, p)
	}
	return err
}

// i2cBus goes through a backpack if that is how the controller gets onto I2C.
func (s spec) i2cBus(c panel.Controller, link Conn, reset gpio.PinOut) (sink.Bus, error) {
	p, err := newPins(c, reset)
	if err != nil {
		return nil, err
	}
	if !p.has.Backpack {
		return I2C(c, link, reset)
	}
	b := &backpack{pins: p, device: link}
	isLit, _ := s.backlight(p.has) // openPort has checked it
	b.chooseLight(isLit)
	return b, nil
}

// openPort checks the settings before it loads any driver. A parallel bus has no
// port, and gets a nil Conn.
func (d *Device) openPort(s spec, c panel.Controller) (Conn, error) {
	limits, err := newPins(c, nil)
	if err != nil {
		return nil, err
	}
	clock, err := s.clock(limits.has)
	if err != nil {
		return nil, err
	}
	mode, err := s.mode(limits.has)
	if err != nil {
		return nil, err
	}
	address, err := s.address(limits.has)
	if err != nil {
		return nil, err
	}
	if _, err := s.backlight(limits.has); err != nil {
		return nil, err
	}
	if err := loadDrivers(); err != nil {
		return nil, err
	}
	switch s.kind {
	case "spi":
		port, err := spireg.Open(s.port)
		if err != nil {
			return nil, missingPort("SPI", "/dev/spidev*", err)
		}
		d.port = port
		link, err := port.Connect(clock, mode, 8)
		if err != nil && mode != spi.Mode0 {
			return nil, fmt.Errorf("%w: if this port has no SPI mode %d, try mode=0", err, int(mode))
		}
		return link, err
	case "i2c":
		bus, err := i2creg.Open(s.port)
		if err != nil {
			return nil, missingPort("I2C", "/dev/i2c-*", err)
		}
		d.port = bus
		return &i2c.Dev{Bus: bus, Addr: address}, nil
	}
	return nil, nil
}

func missingPort(kind, files string, err error) error {
	return fmt.Errorf("cannot open the %s port (%w): check that %s is enabled and %s exists "+
		"(on a Raspberry Pi, use raspi-config)", kind, err, kind, files)
}

// pins finds the pins that the description names. The others are nil.
func (s spec) pins() (ParallelPins, error) {
	f := pinFinder{used: map[string]string{}}
	p := ParallelPins{
		DC:    f.find(s.values["dc"]),
		E:     f.find(s.values["e"]),
		WR:    f.find(s.values["wr"]),
		RW:    f.find(s.values["rw"]),
		RD:    f.find(s.values["rd"]),
		CS:    f.find(s.values["cs"]),
		Reset: f.find(s.values["reset"]),
	}
	for name := range strings.SplitSeq(s.values["data"], "+") {
		p.Data = append(p.Data, f.find(name))
	}
	return p, f.err
}

// pinFinder looks pins up until the first error, which it keeps.
type pinFinder struct {
	used map[string]string // by a pin's real name, the name that it was given under
	err  error
}

func (f *pinFinder) find(name string) gpio.PinOut {
	name = strings.TrimSpace(name)
	if name == "" || f.err != nil {
		return nil
	}
	pin := gpioreg.ByName(name)
	if pin == nil {
		pin = gpioreg.ByName(strings.ToUpper(name))
	}
	if pin == nil {
		f.err = fmt.Errorf("there is no pin %q: use a name such as GPIO25, "+
			"and check that you may open /dev/gpiochip*", name)
		return nil
	}
	if first, isUsed := f.used[realName(pin)]; isUsed {
		f.err = fmt.Errorf("the pin %s is used twice, as %s and as %s", realName(pin), first, name)
		return nil
	}
	f.used[realName(pin)] = name
	return pin
}

// realName sees through aliases, such as a header's P1_22 for GPIO25.
func realName(pin gpio.PinIO) string {
	if alias, isAlias := pin.(gpio.RealPin); isAlias {
		return realName(alias.Real())
	}
	return pin.Name()
}
