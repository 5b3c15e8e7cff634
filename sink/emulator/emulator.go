// Package emulator plays the part of a display: bytes go in, and the glass comes out.
//
// It is written from the datasheets, and shares no opcode or address arithmetic
// with the packages that make the bytes, so it is a second opinion on them and
// on any other driver. It also says why a screen is blank or wrong.
package emulator

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/panel"
)

// Options adjust an Emulator. Nil means the defaults.
type Options struct {
	// Framing says what the bytes given to Command and Data are.
	Framing Framing
	// Explain, if set, receives a line in words for each command.
	Explain io.Writer
	// IconLine adds the icon line to pictures, as a row below the others.
	IconLine bool
	// OnWait, if set, is called at each wait: the moment to take a frame of an animation.
	OnWait func(d time.Duration)
}

// Warning is a likely reason for a blank or wrong screen.
type Warning struct {
	// Line is the trace's line. Without a trace, it counts the calls on the bus.
	Line    int
	Message string
	// Count is how often it happened; Line is the first time.
	Count int
}

// String returns the line and the message.
func (w Warning) String() string {
	if w.Count > 1 {
		return fmt.Sprintf("line %d: %s (%d times)", w.Line, w.Message, w.Count)
	}
	return fmt.Sprintf("line %d: %s", w.Line, w.Message)
}

// chip is a model of one controller.
type chip interface {
	// write takes the bytes of one transfer.
	write(data bool, p []byte)
	read(data bool) byte
	wait(d time.Duration)
	reset()
	// glass draws the picture, in the steady or the other phase of blinking.
	glass(blink bool) image.Image
	text() string
	shows(text string) bool
	isOn() bool
	// diagnose returns what is wrong with the present state.
	diagnose() []Warning
}

// Emulator is a controller with its glass. It is a sink.Bus, whose methods never
// fail. It is not safe for concurrent use.
type Emulator struct {
	log
	chip    chip
	framing deframer
}

// New returns a display just after power-on. Of the panel it uses only what is
// built in: the controller, the wiring, the shades, the ROM and the IE pin. The
// bytes set the rest.
func New(p panel.Panel, o *Options) (*Emulator, error) {
	e := new(Emulator)
	if o != nil {
		e.options = *o
	}
	framing, err := names.MatchOr("framing", e.options.Framing, Bytes, []Framing{Bytes, Serial, Nibbles, I2C})
	if err = cmp.Or(p.Check(), err); err != nil {
		return nil, err
	}
	if m, ok := graphicModels[p.Controller]; ok {
		e.chip = newGraphic(m, p, &e.log)
	} else {
		e.chip = newCharacter(p, &e.log)
	}
	e.framing, err = newDeframer(framing, e.chip, &e.log)
	if err != nil {
		return nil, err
	}
	return e, nil
}

func (e *Emulator) call() {
	if !e.playing {
		e.line++
	}
}

// Command takes bytes with D/C or RS low.
func (e *Emulator) Command(p []byte) error { e.call(); e.framing.write(false, p); return nil }

// Data takes bytes with D/C or RS high.
func (e *Emulator) Data(p []byte) error { e.call(); e.framing.write(true, p); return nil }

// Wait advances the chip's clock, and returns at once.
func (e *Emulator) Wait(d time.Duration) error {
	e.call()
	e.chip.wait(d)
	if e.options.OnWait != nil {
		e.options.OnWait(d)
	}
	return nil
}

// Reset pulses the reset pin.
func (e *Emulator) Reset() error {
	e.call()
	e.explain(nil, "hardware reset")
	e.framing.reset()
	e.chip.reset()
	return nil
}

// ReadData reads RAM. As on the chip, the first read after setting an address is a dummy.
func (e *Emulator) ReadData() byte { e.call(); return e.chip.read(true) }

// ReadStatus reads the status byte. A character controller gives the busy flag
// with the address counter and the part ID in turn.
func (e *Emulator) ReadStatus() byte { e.call(); return e.chip.read(false) }

// Image returns the glass, one pixel a dot. A character display has a white pixel between cells.
func (e *Emulator) Image() image.Image { return e.chip.glass(false) }

// BlinkImage is Image in the other phase of a blinking cursor, glyph or icon.
func (e *Emulator) BlinkImage() image.Image { return e.chip.glass(true) }

// Text returns a character display's visible rows, a line each. For a graphic
// display it is empty.
func (e *Emulator) Text() string { return e.chip.text() }

// Shows reports whether a character display shows a text. Spaces at the ends of
// rows do not count, nor do the differences between characters that look the same.
func (e *Emulator) Shows(text string) bool { return e.chip.shows(text) }

// IsOn reports whether the display is on and powered.
func (e *Emulator) IsOn() bool { return e.chip.isOn() }

// Warnings returns what went wrong so far, and what is wrong now.
func (e *Emulator) Warnings() []Warning {
	all := append(slices.Clone(e.warnings), e.chip.diagnose()...)
	slices.SortStableFunc(all, func(a, b Warning) int { return a.Line - b.Line })
	return all
}

// log collects warnings and explanations.
type log struct {
	options  Options
	playing  bool // a trace
	line     int
	warnings []Warning
}

// Noise makes endless different warnings; the first are the ones that help.
const mostWarnings = 100

func (l *log) warn(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if i := slices.IndexFunc(l.warnings, func(w Warning) bool { return w.Message == message }); i >= 0 {
		l.warnings[i].Count++
	} else if len(l.warnings) < mostWarnings {
		l.warnings = append(l.warnings, Warning{l.line, message, 1})
	}
}

func (l *log) explain(bytes []byte, format string, args ...any) {
	if l.options.Explain != nil {
		// A failed explanation must not change the picture.
		_, _ = fmt.Fprintf(l.options.Explain, "line %-5d %-8s  %s\n", l.line, fmt.Sprintf("% X", bytes), fmt.Sprintf(format, args...))
	}
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func onOff(on bool) string { return either(on, "on", "off") }
