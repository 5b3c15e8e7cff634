package panel

import (
	"slices"
	"time"
)

// Kind says what a Step does.
type Kind uint8

// The four things that a bus carries.
const (
	Command Kind = iota // bytes with D/C or RS low
	Data                // bytes with D/C or RS high
	Wait
	Reset // a pulse on the reset pin
)

// Step is one transfer, wait or reset.
type Step struct {
	Kind  Kind
	Bytes []byte
	Wait  time.Duration
}

// Sequence is what to put on a bus, in order.
type Sequence []Step

// Overhead is what a bus adds to each transfer, in bytes. It is zero on 4-wire SPI.
type Overhead struct{ Command, Data int }

// script builds a Sequence in memory that it reuses.
type script struct {
	steps Sequence
	bytes []byte
}

func (s *script) reset() { s.steps, s.bytes = s.steps[:0], s.bytes[:0] }

// add joins bytes to the last step if that is of the same kind.
func (s *script) add(kind Kind, bytes []byte) {
	if len(bytes) == 0 {
		return
	}
	start := len(s.bytes)
	last := len(s.steps) - 1
	if last >= 0 && s.steps[last].Kind == kind {
		// That step's bytes end where these begin, so one longer step replaces it.
		start -= len(s.steps[last].Bytes)
		s.steps = s.steps[:last]
	}
	s.bytes = append(s.bytes, bytes...)
	// Clipped, so that a caller's append cannot overwrite the next step.
	s.steps = append(s.steps, Step{Kind: kind, Bytes: slices.Clip(s.bytes[start:])})
}

func (s *script) command(bytes ...byte) { s.add(Command, bytes) }

// withParameters is for a chip that takes a command's parameters as data.
func (s *script) withParameters(opcode byte, parameters ...byte) {
	s.command(opcode)
	s.add(Data, parameters)
}

// cost returns the bytes that the steps take on a bus.
func (s *script) cost(overhead Overhead) (bytes int) {
	for _, step := range s.steps {
		switch step.Kind {
		case Command:
			bytes += len(step.Bytes) + overhead.Command
		case Data:
			bytes += len(step.Bytes) + overhead.Data
		}
	}
	return bytes
}

// sends returns a step of a command set that is always the same bytes.
func sends(commands ...byte) func(*script, *Panel) {
	return func(s *script, _ *Panel) { s.command(commands...) }
}

func (s *script) wait(d time.Duration) { s.steps = append(s.steps, Step{Kind: Wait, Wait: d}) }

// powerOn resets the chip, and waits until it takes commands.
func (s *script) powerOn(d time.Duration) {
	s.steps = append(s.steps, Step{Kind: Reset})
	s.wait(d)
}

func bit(b bool) byte {
	if b {
		return 1
	}
	return 0
}
