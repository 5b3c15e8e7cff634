package wire

import (
	"fmt"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/sink/emulator/internal/capture"
)

// edgeSurvey is what the words look like if they are sampled at one edge of the clock.
type edgeSurvey struct {
	// setUps counts the changes of data that this edge would sample next.
	setUps int

	// The opening is the bits before the first end of a selection or of a reset.
	// Its first word may be cut, so each sign of a boundary votes for a position.
	opening        int
	hasOpened      bool
	byteVotes      [8]int
	nineVotes      [9]int
	last, lastStep time.Duration
	lastDC         bool

	// The lengths of the later selections tell 8-bit words from 9-bit words.
	bits         int
	bytes, nines int
}

// The weights of the signs of a boundary between words.
const (
	pauseVote = 1
	dcVote    = 8
	endVote   = 1 << 20
)

func (s *edgeSurvey) vote(weight int) {
	s.byteVotes[s.opening%8] += weight
	s.nineVotes[s.opening%9] += weight
}

func (s *edgeSurvey) sample(at time.Duration, isData bool) {
	if s.hasOpened {
		s.bits++
		return
	}
	step := at - s.last
	if s.opening > 0 && isData != s.lastDC {
		s.vote(dcVote)
	}
	if s.opening > 1 && step > s.lastStep*3/2 {
		s.vote(pauseVote)
	}
	s.opening++
	s.last, s.lastStep, s.lastDC = at, step, isData
}

func (s *edgeSurvey) endSelection() {
	if !s.hasOpened {
		s.vote(endVote)
		s.hasOpened = true
	}
	if s.bits > 0 && s.bits%8 == 0 {
		s.bytes++
	}
	if s.bits > 0 && s.bits%9 == 0 {
		s.nines++
	}
	s.bits = 0
}

func (s *edgeSurvey) hasNineBits() bool {
	if s.bytes+s.nines > 0 {
		return s.nines >= s.bytes
	}
	if s.bits > 0 { // one selection that never ends, which shows nothing
		return true
	}
	return slices.Max(s.nineVotes[:]) >= slices.Max(s.byteVotes[:])
}

// cutBits returns how many bits come before the first whole word.
func (s *edgeSurvey) cutBits(width int) int {
	votes := s.byteVotes[:]
	if width == 9 {
		votes = s.nineVotes[:]
	}
	// A clock in software is uneven, so a few pauses are no reason to doubt the first bit.
	most := slices.Max(votes)
	if most < 2*votes[0]+4*pauseVote {
		return 0
	}
	return slices.Index(votes, most)
}

// surveySPI returns the survey of the edge that the master set its data up for.
func (b *Bus) surveySPI() (s *edgeSurvey, falling bool, err error) {
	const enough = 1 << 16 // edges of the clock
	var rise, fall edgeSurvey
	edges := 0
	err = b.survey(func(at time.Duration, was, now capture.Levels) bool {
		if b.isInReset(now) {
			// What came before is lost anyway.
			rise.hasOpened, fall.hasOpened = true, true
			return true
		}
		passed, coming := &fall, &rise
		if clk.in(now) {
			passed, coming = &rise, &fall
		}
		if b.isSelected(was) || b.isSelected(now) {
			if mosi.in(was ^ now) {
				coming.setUps++
			}
			if clk.in(was ^ now) {
				passed.sample(at, dc.in(now))
				edges++
			}
		}
		if !b.isSelected(now) {
			rise.endSelection()
			fall.endSelection()
		}
		return edges < enough
	})
	// A slow analyser sees some changes late, so the unusual edge needs a clear lead.
	if fall.setUps > 4*rise.setUps+4 {
		return &fall, true, err
	}
	return &rise, false, err
}

func (b *Bus) openSPI() error {
	if err := b.keep("SPI", clk, mosi, dc, cs); err != nil {
		return err
	}
	if !b.has.FourWire && !b.probes.given[dc] {
		b.probes.drop(dc)
	}
	s, falling, err := b.surveySPI()
	if err != nil {
		return err
	}
	width := 8
	switch {
	case b.probes.has(dc) && b.has.FourWire:
		b.Description = "4-wire SPI"
	case b.probes.has(dc):
		return fmt.Errorf("the %s has no SPI with a D/C pin", b.options.Controller)
	case b.has.Serial:
		b.Style, b.Description = Serial, "the serial protocol"
	case b.has.ThreeWire:
		b.Description = "3-wire SPI"
	case !b.has.FourWire:
		return fmt.Errorf("it is of SPI, which the %s does not have", b.options.Controller)
	case s.hasNineBits():
		width, b.Description = 9, "3-wire SPI with 9-bit words"
	case b.capture.Analysed:
		return fmt.Errorf("the SPI analyser's words do not show the %s's D/C pin: "+
			"export the raw data, or make D/C the analyser's MISO", b.options.Controller)
	default:
		return fmt.Errorf("none of its channels, %s, has the name of the D/C pin: "+
			"say which it is with RecordingOptions.Probes, such as dc=2", list(b.capture.Channels))
	}
	skip := s.cutBits(width)
	if b.Style == Serial && !b.probes.has(cs) {
		skip = 0 // the protocol finds its own start
	}
	b.newDecoder = func(out *output) decoder {
		return &spi{Bus: b, out: out, width: width, falling: falling, skip: skip}
	}
	return nil
}

// spi shifts words in, the highest bit first. The first of nine bits is D/C.
type spi struct {
	*Bus
	out     *output
	width   int
	falling bool
	skip    int // bits of a word whose start was not recorded

	word, count int
	first       time.Duration // of the word's edges
	hasWords    bool
	hasTimed    bool
}

func (d *spi) restart() { d.word, d.count, d.skip = 0, 0, 0 }

func (d *spi) change(at time.Duration, was, now capture.Levels) {
	isEdge := clk.in(was^now) && clk.in(now) != d.falling
	// An analyser can see the select line change in the same sample as the clock.
	if isEdge && (d.isSelected(now) || d.isSelected(was)) {
		d.sample(at, now)
	}
	if d.isSelected(now) || !d.isSelected(was) {
		return
	}
	// One stray edge is the clock going to rest, and before the first word the pins are still being set up.
	if d.count > 1 && d.hasWords {
		d.out.say(at, BusFault, "chip select ends in the middle of a word, which is lost: "+
			"wait until it has been shifted out")
	}
	d.restart()
}

func (d *spi) sample(at time.Duration, levels capture.Levels) {
	if d.skip > 0 {
		d.skip--
		return
	}
	if d.count == 0 {
		d.first = at
	}
	d.word = d.word<<1 | int(levels>>mosi&1)
	d.count++
	if d.count < d.width {
		return
	}
	if d.falling && !d.hasWords {
		d.out.say(at, BusFault, "the data is set up for the clock's falling edge (SPI mode 1 or 2) and is shown so, "+
			"but the chip samples at the rising edge: use mode %d", d.has.SPIMode)
	}
	d.checkClock(at)
	d.out.emit(Event{At: at, Kind: Write, IsData: dc.in(levels) || d.word > 0xff, Word: byte(d.word)})
	d.word, d.count, d.hasWords = 0, 0, true
}

// checkClock reports the first word whose clock is beyond a limit by more than the recording can be off.
func (d *spi) checkClock(at time.Duration) {
	span := at - d.first
	if d.hasTimed || span == 0 {
		return
	}
	periods := time.Duration(d.width-1) * time.Second
	kilohertz := int64(periods/span) / 1000
	switch {
	case d.has.MaxHz > 0 && span+d.Resolution < periods/time.Duration(d.has.MaxHz):
		d.out.say(at, ClockFault, "the clock runs at about %d kHz, and the %s takes at most %d kHz",
			kilohertz, d.options.Controller, d.has.MaxHz/1000)
	case d.has.MinHz > 0 && !d.capture.Analysed && span-d.Resolution > periods/time.Duration(d.has.MinHz):
		d.out.say(at, ClockFault, "the clock runs at about %d kHz, and the %s needs at least %d kHz",
			kilohertz, d.options.Controller, d.has.MinHz/1000)
	default:
		return
	}
	d.hasTimed = true
}
