package emulator

import (
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator/internal/wire"
)

// This file is for recordings that start after the init.

// twin returns a new display of the same kind, on which something can be tried.
func (e *Emulator) twin() *Emulator {
	other, _ := New(e.panel, nil) // the panel has been checked
	return other
}

func (p *player) takeAll(events []wire.Event) {
	for _, event := range events {
		p.take(event)
	}
	p.flush()
	p.copy.flush()
}

// startsLate reports whether data comes with no reset and no more commands than an
// address takes, and would leave a new chip dark. A faulty init is not mistaken
// for a missing one, since it is longer.
func (e *Emulator) startsLate(bus *wire.Bus, opening []wire.Event) bool {
	const longestAddress = 8
	seen := census{announces: e.panel.Controller.Interfaces().ThreeWire}
	trial := e.twin()
	trial.CopyTo(&seen)
	trial.newPlayer(bus).takeAll(opening)
	if bus.Style == wire.FourBit && hasPreamble(opening) {
		return false
	}
	return seen.hasData && !seen.hasReset && seen.commands <= longestAddress && !trial.IsOn()
}

// hasPreamble looks for the nibbles 3, 3 and 2 before the first data, with which every 4-bit init starts.
func hasPreamble(opening []wire.Event) bool {
	last := 0
	for _, event := range opening {
		if event.Kind != wire.Write {
			continue
		}
		last = last<<4&0xfff | int(event.Word>>4)
		if event.IsData || last == 0x332 {
			return !event.IsData
		}
	}
	return false
}

// otherModes are commands that many drivers' inits have and ours do not: the
// horizontal addressing of the SSD1306 and its kin.
var otherModes = [][]byte{{0x20, 0x00}}

// likeliestMode returns the one of otherModes under which the opening gives fewer warnings, if any.
func (e *Emulator) likeliestMode(bus *wire.Bus, opening []wire.Event) (best []byte) {
	if e.panel.Controller.IsCharacter() {
		return nil
	}
	trouble := func(mode []byte) int {
		trial := e.twin()
		p := trial.newPlayer(bus)
		p.resume(opening, mode)
		p.takeAll(opening)
		return countOf(trial.Warnings())
	}
	least := trouble(nil)
	for _, mode := range otherModes {
		if count := trouble(mode); count < least {
			best, least = mode, count
		}
	}
	return best
}

func countOf(warnings []Warning) (count int) {
	for _, w := range warnings {
		count += w.Count
	}
	return count
}

// narrowedChip is a model whose init is for 8 bits, and leaves it to a 4-bit bus to change that.
type narrowedChip interface{ useFourBits() }

// resume sends the panel's init and a mode, and skips what the recording has of a transfer that was under way.
func (p *player) resume(opening []wire.Event, mode []byte) {
	explanation := p.options.Explain
	p.flushExplanation()
	p.options.Explain = nil // none of this is in the recording
	module := p.panel
	module.Text.FourBit = p.bus.Style == wire.FourBit && module.Controller.IsCharacter()
	driver, _ := sink.New(direct{p.Emulator}, module) // the panel has been checked, and has this bus
	if display, can := driver.(interface{ Wake() error }); can {
		_ = display.Wake() // the bus never fails
	}
	if c, can := p.chip.(narrowedChip); can && p.bus.Style == wire.FourBit {
		c.useFourBits()
	}
	p.deliver(p.chip, false, mode)
	p.endBusy()
	p.options.Explain = explanation

	words := slices.DeleteFunc(slices.Clone(opening), func(e wire.Event) bool { return e.Kind != wire.Write })
	switch {
	case p.bus.Style == wire.FourBit && startsWithLowHalf(words):
		p.skip = 1
	case p.bus.Style != wire.FourBit && !p.panel.Controller.IsCharacter():
		// Data before the first command goes to an address that nobody knows.
		p.skip = max(0, slices.IndexFunc(words, func(e wire.Event) bool { return !e.IsData }))
	}
}

// startsWithLowHalf judges by two signs: the halves of a byte have the same RS,
// and they are closer to each other than to the next byte.
func startsWithLowHalf(nibbles []wire.Event) bool {
	const rsVote = 8
	var votes [2]int // for a byte starting at the even or the odd nibbles
	for i := 2; i < len(nibbles); i++ {
		before, last, this := nibbles[i-2], nibbles[i-1], nibbles[i]
		if this.IsData != last.IsData {
			votes[i%2] += rsVote
		}
		if this.At-last.At > last.At-before.At {
			votes[i%2]++
		}
	}
	return votes[1] > votes[0]
}

// direct is a bus straight to the chip, past any framing and any film.
type direct struct{ *Emulator }

func (b direct) Command(p []byte) error {
	b.deliver(b.chip, false, p)
	return nil
}

func (b direct) Data(p []byte) error {
	b.deliver(b.chip, true, p)
	return nil
}

func (b direct) Wait(d time.Duration) error {
	b.passTime(d)
	return nil
}
