package panel

import (
	"errors"
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/pack"
)

// State is all that a display should show. Start from [Updater.Blank]: a State of
// your own has contrast 0, and no RAM or screen.
type State struct {
	// Contrast is as in Drive.
	Contrast int
	// Reverse makes the chip swap lit and unlit dots.
	Reverse bool
	// Asleep puts the chip in its lowest power mode. RAM is kept.
	Asleep bool

	// RAM is all of a graphic controller's memory, as from [Panel.NewRAM].
	RAM *pack.Buffer
	// Icons is the icon page, as from [Panel.IconLine]. Nil turns the icon line off.
	Icons     []byte
	StartLine int
	Gray      Gray

	// Screen is a character display's content.
	Screen *cgromfont.Screen
	Cursor Cursor
	// Shift moves each row left by so many cells. A row wraps around its memory.
	Shift  [4]int
	Scroll Scroll
}

// Cursor is a character display's cursor. With no style set it does not show.
type Cursor struct {
	// Cell counts columns and rows from 0.
	Cell             image.Point
	Underline, Blink bool
}

// Scroll moves some rows of a character display left by 0 to 48 dots.
type Scroll struct {
	Rows [4]bool
	Dots int
}

// family is the part of an Updater that differs between graphic and character controllers.
type family interface {
	blank() State
	check(want *State) error
	// start takes the chip from power-on to blank, with want's settings.
	start(want *State)
	update(want *State)
}

// An Updater knows what a chip holds, and makes the fewest bytes that change it.
// Make one with [NewUpdater]. It is not safe for concurrent use.
type Updater struct {
	panel   Panel
	family  family
	script  script
	started bool
}

// NewUpdater checks the panel. The overhead decides when it is cheaper to resend
// unchanged bytes than to address the next change.
func NewUpdater(p Panel, overhead Overhead) (*Updater, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	if min(overhead.Command, overhead.Data) < 0 || max(overhead.Command, overhead.Data) > 255 {
		return nil, fmt.Errorf("a bus overhead of %v bytes is outside 0 to 255", overhead)
	}
	u := &Updater{panel: p.filled()}
	if p.Controller.IsCharacter() {
		u.family = newTextChip(u.panel, &u.script)
	} else {
		u.family = newGraphicChip(u.panel, &u.script, overhead)
	}
	return u, nil
}

// Blank returns a new State for an empty screen with the panel's settings.
func (u *Updater) Blank() *State {
	if u.family == nil {
		return new(State) // Update explains
	}
	s := u.family.blank()
	s.Contrast = u.panel.Drive.Contrast
	return &s
}

// Update returns what must be sent for the chip to show want, and from then on
// assumes that it was. The first call starts with the init from power-on, which
// clears RAM before the display turns on. The next call overwrites the result.
func (u *Updater) Update(want *State) (Sequence, error) {
	if u.family == nil {
		return nil, errors.New("the Updater has no panel: make it with panel.NewUpdater")
	}
	if want == nil {
		want = u.Blank()
	}
	if err := u.check(want); err != nil {
		return nil, fmt.Errorf("%s: %w", u.panel.Controller, err)
	}
	u.script.reset()
	if !u.started {
		u.family.start(want)
		u.started = true
	}
	u.family.update(want)
	return u.script.steps, nil
}

func (u *Updater) check(want *State) error {
	drive := u.panel.Drive
	drive.Contrast = want.Contrast
	if err := u.panel.Controller.chip().drive.check(drive); err != nil {
		return err
	}
	return u.family.check(want)
}

// Forget is for after a failed write. The chip may have stopped in the middle of
// a command, so the next Update resets it and sends everything.
func (u *Updater) Forget() { u.started = false }
