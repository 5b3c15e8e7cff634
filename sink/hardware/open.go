package hardware

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpioreg"
	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/i2c/i2creg"
	"periph.io/x/conn/v3/spi/spireg"
	"periph.io/x/host/v3"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// Device is a bus that owns its port.
type Device struct {
	sink.Bus
	port io.Closer // or nil
}

// Overhead is that of the bus.
func (d *Device) Overhead() panel.Overhead {
	if b, ok := d.Bus.(interface{ Overhead() panel.Overhead }); ok {
		return b.Overhead()
	}
	return panel.Overhead{}
}

// Close releases the port. The picture stays on the glass.
func (d *Device) Close() error {
	if d.port == nil {
		return nil
	}
	return d.port.Close()
}

// loadDrivers is a variable so that the tests see only their own ports and pins.
var loadDrivers = func() error {
	_, err := host.Init()
	return err
}

// Open loads periph's host drivers and connects to a controller. Ports and pins
// have periph's names; an empty port is the first one.
//
//	spi:PORT[,dc=PIN][,reset=PIN][,hz=4M]
//	i2c:PORT[,addr=0x3c][,reset=PIN]
//	6800:data=PIN+PIN+...,dc=PIN,e=PIN[,rw=PIN][,cs=PIN][,reset=PIN]
//	8080:data=PIN+PIN+...,dc=PIN,wr=PIN[,rd=PIN][,cs=PIN][,reset=PIN]
func Open(description string, c panel.Controller) (*Device, error) {
	d := new(Device)
	s, err := parseSpec(description)
	if err == nil {
		err = d.connect(s, c)
	}
	if err == nil {
		return d, nil
	}
	// periph flattens some errors to text.
	if errors.Is(err, fs.ErrPermission) || strings.Contains(err.Error(), "permission denied") {
		err = fmt.Errorf("%w: add yourself to the group that owns the device (often spi, i2c or gpio) and log in again", err)
	}
	return nil, errors.Join(fmt.Errorf("device %q: %w", description, err), d.Close())
}

func (d *Device) connect(s spec, c panel.Controller) error {
	limits, err := newPins(c, nil)
	if err != nil {
		return err
	}
	clock, err := s.clock(limits.pinout)
	if err != nil {
		return err
	}
	address, err := s.address()
	if err != nil {
		return err
	}
	if err := loadDrivers(); err != nil {
		return err
	}
	// The port comes first: on a machine with no port, that is the fault to report.
	var link Conn
	switch s.kind {
	case "spi":
		port, err := spireg.Open(s.port)
		if err != nil {
			return missingPort("SPI", "/dev/spidev*", err)
		}
		d.port = port
		if link, err = port.Connect(clock, limits.mode, 8); err != nil {
			return err
		}
	case "i2c":
		bus, err := i2creg.Open(s.port)
		if err != nil {
			return missingPort("I2C", "/dev/i2c-*", err)
		}
		d.port, link = bus, &i2c.Dev{Bus: bus, Addr: address}
	}
	p, err := s.pins()
	switch {
	case err != nil:
	case s.kind == "spi":
		d.Bus, err = SPI(c, link, p.DC, p.Reset)
	case s.kind == "i2c":
		d.Bus, err = I2C(c, link, p.Reset)
	default:
		d.Bus, err = Parallel(c, p)
	}
	return err
}

func missingPort(kind, files string, err error) error {
	return fmt.Errorf("cannot open the %s port (%w): check that %s is enabled and %s exists (on a Raspberry Pi, use raspi-config)", kind, err, kind, files)
}

func (s spec) pins() (p ParallelPins, err error) {
	used := map[string]bool{}
	find := func(name string) gpio.PinOut {
		if name = strings.TrimSpace(name); name == "" || err != nil {
			return nil
		}
		pin := gpioreg.ByName(name)
		if pin == nil {
			pin = gpioreg.ByName(strings.ToUpper(name))
		}
		if pin == nil {
			err = fmt.Errorf("there is no pin %q: use a name such as GPIO25, and check that you may open /dev/gpiochip*", name)
			return nil
		}
		if used[pin.Name()] {
			err = fmt.Errorf("the pin %s is used twice", name)
		}
		used[pin.Name()] = true
		return pin
	}
	v := s.values
	p = ParallelPins{DC: find(v["dc"]), E: find(v["e"]), WR: find(v["wr"]), RW: find(v["rw"]), RD: find(v["rd"]), CS: find(v["cs"]), Reset: find(v["reset"])}
	for name := range strings.SplitSeq(v["data"], "+") {
		p.Data = append(p.Data, find(name))
	}
	return p, err
}
