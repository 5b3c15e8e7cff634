package sink

import (
	"errors"
	"sync"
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
func Send(bus Bus, sequence panel.Sequence) (err error) {
	for i := 0; i < len(sequence) && err == nil; i++ {
		switch step := sequence[i]; step.Kind {
		case panel.Command:
			err = bus.Command(step.Bytes)
		case panel.Data:
			err = bus.Data(step.Bytes)
		case panel.Wait:
			err = bus.Wait(step.Wait)
		case panel.Reset:
			err = bus.Reset()
		}
	}
	return err
}

// New returns a [Driver] or a [TextDriver], whichever the panel needs.
func New(bus Bus, p panel.Panel) (s Sink, err error) {
	if p.Controller.IsCharacter() {
		s, err = NewTextDriver(bus, p)
	} else {
		s, err = NewDriver(bus, p)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// link is what both drivers share: the wanted state, and the means to reach it.
type link struct {
	mu      sync.Mutex
	bus     Bus
	panel   panel.Panel
	updater *panel.Updater
	want    *panel.State
}

func (l *link) connect(bus Bus, p panel.Panel) (err error) {
	if bus == nil {
		return errors.New("the bus is nil")
	}
	var overhead panel.Overhead
	if b, ok := bus.(interface{ Overhead() panel.Overhead }); ok {
		overhead = b.Overhead()
	}
	if l.updater, err = panel.NewUpdater(p, overhead); err == nil {
		l.bus, l.panel, l.want = bus, p, l.updater.Blank()
	}
	return err
}

// change edits the wanted state and sends the difference. A state that the panel
// refuses is taken back; one that the bus fails to carry stays wanted.
func (l *link) change(edit func(s *panel.State) error) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	before := *l.want
	var sequence panel.Sequence
	err := edit(l.want)
	if err == nil {
		sequence, err = l.updater.Update(l.want)
	}
	if err != nil {
		*l.want = before
		return err
	}
	if err = Send(l.bus, sequence); err != nil {
		l.updater.Forget()
	}
	return err
}

// play shows each frame of an asset for its delay.
func (l *link) play(a *Asset, show func(s *panel.State, f Frame) error) error {
	if err := a.Check(); err != nil {
		return err
	}
	if a.Font != nil {
		return errors.New("a font table cannot be sent to a display")
	}
	for _, f := range a.Frames {
		err := l.change(func(s *panel.State) error { return show(s, f) })
		if err == nil && f.Delay > 0 {
			l.mu.Lock()
			err = l.bus.Wait(f.Delay)
			l.mu.Unlock()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// SetContrast changes the contrast; see [panel.Drive].
func (l *link) SetContrast(contrast int) error {
	return l.change(func(s *panel.State) error { s.Contrast = contrast; return nil })
}

// SetReverse makes the chip swap lit and unlit dots.
func (l *link) SetReverse(on bool) error {
	return l.change(func(s *panel.State) error { s.Reverse = on; return nil })
}

// Sleep puts the chip in its lowest power mode until Wake. Its content is kept,
// and can still be changed.
func (l *link) Sleep() error {
	return l.change(func(s *panel.State) error { s.Asleep = true; return nil })
}

// Wake turns the display on, and initialises it if that is still to do.
func (l *link) Wake() error {
	return l.change(func(s *panel.State) error { s.Asleep = false; return nil })
}

// String names the controller.
func (l *link) String() string { return string(l.panel.Controller) }
