package sink

import (
	"errors"
	"time"

	"github.com/lcdimg/lcdimg/panel"
)

// Bus is the connection to a controller. Its methods must not keep the slices.
//
// A bus that adds bytes to each transfer can also have the method
//
//	Overhead() panel.Overhead
//
// so that updates take them into account.
type Bus interface {
	// Command sends commands with their parameters, and Data bytes for RAM.
	Command(p []byte) error
	Data(p []byte) error
	// Wait lets at least d pass.
	Wait(d time.Duration) error
	// Reset pulses the reset pin. Without one, it brings the bus's own framing
	// back in step as far as it can.
	Reset() error
}

// Send puts a sequence on a bus, and stops at the first error.
func Send(bus Bus, sequence panel.Sequence) error {
	if bus == nil {
		return errNilBus
	}
	for _, step := range sequence {
		if err := sendStep(bus, step); err != nil {
			return err
		}
	}
	return nil
}

func sendStep(bus Bus, step panel.Step) error {
	switch step.Kind {
	case panel.Command:
		return bus.Command(step.Bytes)
	case panel.Data:
		return bus.Data(step.Bytes)
	case panel.Wait:
		return bus.Wait(step.Wait)
	case panel.Reset:
		return bus.Reset()
	}
	return nil
}

var errNilBus = errors.New("the bus is nil")

// New returns a [Driver] or a [TextDriver], whichever the panel needs.
func New(bus Bus, p panel.Panel) (s Sink, err error) {
	if p.Controller.IsCharacter() {
		s, err = NewTextDriver(bus, p)
	} else {
		s, err = NewDriver(bus, p)
	}
	if err != nil {
		return nil, err // and not a Sink that holds a nil pointer
	}
	return s, nil
}
