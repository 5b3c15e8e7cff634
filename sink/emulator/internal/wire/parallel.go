package wire

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/sink/emulator/internal/capture"
)

func (b *Bus) openParallel() error {
	s := b.probes
	is8080 := s.has(wr) && (!s.has(enable) || s.given[wr])
	own, exists, style := []pin{dc, cs, enable, rw}, b.has.Parallel6800, "6800"
	if is8080 {
		own, exists, style = []pin{dc, cs, wr, rd}, b.has.Parallel8080, "8080"
	}
	if !exists {
		return fmt.Errorf("it is of a parallel bus in the %s style, which the %s does not have",
			style, b.options.Controller)
	}
	lowest, err := b.findDataPins()
	if err != nil {
		return err
	}
	if !s.has(dc) {
		return errors.New("no channel has the name of the D/C or RS pin: say which it is with RecordingOptions.Probes")
	}
	for p := lowest; p <= d7; p++ {
		own = append(own, p)
	}
	b.Description = fmt.Sprintf("a %s bus of %d bits", style, 8-lowest)
	if err := b.keep(b.Description, own...); err != nil {
		return err
	}
	b.newDecoder = func(out *output) decoder {
		return &parallel{Bus: b, out: out, is8080: is8080, cycle: b.has.Cycle}
	}
	changes := 0
	return b.survey(func(time.Duration, capture.Levels, capture.Levels) bool {
		changes++
		return changes < 1<<14
	})
}

// findDataPins sets the style, and returns the lowest data pin.
func (b *Bus) findDataPins() (lowest pin, err error) {
	s := b.probes
	// If only the high four are given, channels that are called D0 to D3 are the analyser's own.
	onlyHighAreGiven := s.given[d4] && !slices.Contains(s.given[d0:d4], true)
	if s.hasAll(d0, d7) && !onlyHighAreGiven {
		b.Style = EightBit
		return d0, nil
	}
	if !b.has.FourBit {
		return 0, fmt.Errorf("the %s needs eight data pins: name d0 to d7 with RecordingOptions.Probes",
			b.options.Controller)
	}
	hasNoHighPin := slices.Max(s.channel[d4:d7+1]) < 0
	if hasNoHighPin {
		for p := d0; p < d4; p++ {
			s.borrow(p+d4, p)
		}
	}
	if !s.hasAll(d4, d7) {
		return 0, errors.New("a 4-bit bus needs four data pins: name d4 to d7 with RecordingOptions.Probes")
	}
	b.Style = FourBit
	return d4, nil
}

// parallel takes a word at the end of each strobe.
type parallel struct {
	*Bus
	out    *output
	is8080 bool
	cycle  time.Duration // the shortest, or zero once that has been reported

	last       time.Duration // of the word before
	hasWords   bool
	hasLatched bool // in this selection
}

func (d *parallel) restart() {}

func (d *parallel) access(levels capture.Levels) (active bool, kind Kind) {
	switch {
	case !d.is8080 && rw.in(levels):
		return enable.in(levels), Read
	case !d.is8080:
		return enable.in(levels), Write
	case d.probes.has(rd) && !rd.in(levels) && wr.in(levels):
		return true, Read
	}
	return !wr.in(levels), Write
}

// change uses the levels from before the edge, since the master may move on within one sample.
func (d *parallel) change(at time.Duration, was, now capture.Levels) {
	if !d.isSelected(was) {
		d.hasLatched = false
		return
	}
	wasActive, kind := d.access(was)
	isActive, _ := d.access(now)
	// Some boards hold the strobe, and pulse chip select in its place.
	endsBySelect := !d.isSelected(now) && !d.hasLatched
	if !wasActive || isActive && !endsBySelect {
		return
	}
	if d.hasWords && at-d.last+d.Resolution < d.cycle {
		d.out.say(at, ClockFault, "two strobes are %v apart, and the %s needs %v",
			at-d.last, d.options.Controller, d.cycle)
		d.cycle = 0
	}
	d.last, d.hasWords, d.hasLatched = at, true, true
	d.out.emit(Event{At: at, Kind: kind, IsData: dc.in(was), Word: byte(was)})
}
