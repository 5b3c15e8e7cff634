package sink

import (
	"errors"
	"fmt"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/panel"
)

// TextDriver runs a character display. It satisfies [Sink], is safe for
// concurrent use, and starts and recovers as a [Driver] does. Make one with
// [NewTextDriver].
type TextDriver struct{ link }

// NewTextDriver checks the panel, and sends nothing yet.
func NewTextDriver(bus Bus, p panel.Panel) (*TextDriver, error) {
	d := new(TextDriver)
	if err := d.connect(bus, p); err != nil {
		return nil, err
	}
	if !p.Controller.IsCharacter() {
		return nil, fmt.Errorf("the %s is not a character controller", p.Controller)
	}
	return d, nil
}

func setScreen(s *panel.State, screen *cgromfont.Screen) error {
	if err := screen.Check(); err != nil {
		return err
	}
	s.Screen = screen.Clone()
	return nil
}

// Write shows an asset, and plays it once if it is an animation.
func (d *TextDriver) Write(a *Asset) error {
	return d.play(a, func(s *panel.State, f Frame) error { return setScreen(s, f.Screen) })
}

// Show sends the cells, glyph rows and icons that differ from the last screen.
func (d *TextDriver) Show(screen *cgromfont.Screen) error {
	return d.change(func(s *panel.State) error { return setScreen(s, screen) })
}

// SetCursor places, shows or hides the cursor.
func (d *TextDriver) SetCursor(c panel.Cursor) error {
	return d.set(func(s *panel.State) { s.Cursor = c })
}

// SetShift moves each row left by so many cells from where it belongs, or right
// if the number is negative. An HD44780 moves all rows alike, and on glass of four
// rows the first runs on into the third.
func (d *TextDriver) SetShift(cells [4]int) error {
	return d.set(func(s *panel.State) { s.Shift = cells })
}

// SetBacklight switches the backlight, if the bus has a method of this name, as
// that of a PCF8574 backpack does. Otherwise the error is an [errors.ErrUnsupported].
func (d *TextDriver) SetBacklight(on bool) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.updater == nil {
		return errNoLink
	}
	lamp, hasLamp := d.bus.(interface{ SetBacklight(on bool) error })
	if !hasLamp {
		return fmt.Errorf("only a backpack has a backlight to switch: %w", errors.ErrUnsupported)
	}
	return lamp.SetBacklight(on)
}

// SetScroll moves rows left by single dots.
func (d *TextDriver) SetScroll(scroll panel.Scroll) error {
	return d.set(func(s *panel.State) { s.Scroll = scroll })
}
