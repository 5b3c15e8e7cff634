package panel

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/lcdimg/lcdimg/internal/depth"
	"github.com/lcdimg/lcdimg/pack"
)

// graphicSet is a graphic controller's commands. This file decides when each is
// due, and knows no opcode. Each function writes to a script, so it is free to
// send parameters as data, or to wait.
type graphicSet struct {
	// resetTime passes between the reset and the first command.
	resetTime time.Duration
	// begin comes first, and turns the display off. After it come the settings
	// below, and then setUp, which sends the chip's own and starts its supply.
	begin, setUp func(s *script, p *Panel)

	// These follow the State, and are nil where the chip has no such register. With no
	// reverse, the memory has to invert what it sends.
	contrast  func(s *script, contrast int)
	reverse   func(s *script, on bool)
	startLine func(s *script, line int)
	iconLine  func(s *script, on bool)
	gray      func(s *script, g Gray)

	// reverseShows says that the command for reverse also turns the display on. It then
	// follows displayOn and wake, and is held back in sleep.
	reverseShows bool

	// displayOn ends the init, once RAM is clear.
	displayOn   func(s *script, p *Panel)
	sleep, wake func(s *script, p *Panel)

	addressing addressing

	// check, if set, refuses a panel for a reason that only this chip has.
	check func(p *Panel) error
}

// addressing is how a controller's RAM is reached.
type addressing interface {
	newMemory(p *Panel, s *script, overhead Overhead) memory
}

// memory knows what a controller's RAM holds.
type memory interface {
	// clear writes zeros to all of it, whatever it held and wherever its counter stood.
	clear()
	// update sends what differs from want's RAM and icons.
	update(want *State)
}

// graphicChip is what a graphic controller holds.
type graphicChip struct {
	*chip
	panel  Panel
	script *script
	memory memory

	have   graphicSettings
	asleep bool
}

// graphicSettings are the parts of a State that lie in registers.
type graphicSettings struct {
	contrast, startLine int
	reverse, iconLine   bool
	gray                Gray
}

func newGraphicChip(p Panel, s *script, overhead Overhead) *graphicChip {
	c := p.Controller.chip()
	p.Registers.Mux = cmp.Or(p.Registers.Mux, c.ram.Lines)
	return &graphicChip{chip: c, panel: p, script: s, memory: c.graphic.addressing.newMemory(&p, s, overhead)}
}

func (g *graphicChip) blank() State {
	ram, _ := g.panel.NewRAM(Gray{}) // the panel has been checked
	return State{RAM: ram, StartLine: g.panel.Registers.StartLine}
}

func (g *graphicChip) check(want *State) error {
	if err := g.checkRAM(want.RAM); err != nil {
		return fmt.Errorf("the state needs a RAM of %dx%d in %s with %d levels: %w",
			g.ram.Columns, g.ram.Lines, g.panel.Layout(), g.ram.Levels, err)
	}
	if want.Icons != nil && !g.icons {
		return errors.New("the state has icons, but this controller has no icon line")
	}
	if want.Icons != nil && len(want.Icons) != g.ram.Columns*depth.Bits(g.ram.Levels) {
		return errors.New("the icons are not this controller's icon page")
	}
	if want.StartLine < 0 || want.StartLine >= g.ram.Lines {
		return fmt.Errorf("start line %d is outside 0 to %d", want.StartLine, g.ram.Lines-1)
	}
	if g.ram.NoStartLine && want.StartLine != 0 {
		return errors.New("this controller is run without a start line")
	}
	hasEvenGrays := depth.IsGray(g.ram.Levels) && g.graphic.gray == nil
	if hasEvenGrays && want.Gray != (Gray{}) {
		return errors.New("its grays are even: a Gray is for the SSD1850 and SSD1851")
	}
	return want.Gray.Check()
}

func (g *graphicChip) checkRAM(b *pack.Buffer) error {
	if err := b.Check(); err != nil {
		return err
	}
	if b.Rect != image.Rect(0, 0, g.ram.Columns, g.ram.Lines) {
		return fmt.Errorf("its bounds are %v", b.Rect)
	}
	if b.Layout != g.panel.Layout() {
		return fmt.Errorf("its layout is %q", b.Layout)
	}
	if len(b.Palette) != g.ram.Levels {
		return fmt.Errorf("it has %d levels", len(b.Palette))
	}
	return nil
}

func (g *graphicChip) start(want *State) {
	s, set := g.script, g.graphic
	s.powerOn(set.resetTime)
	set.begin(s, &g.panel)
	g.asleep = true
	g.sendSettings(want, true)
	set.setUp(s, &g.panel)
	g.memory.clear()
	g.turnOn(set.displayOn)
}

// turnOn ends the init or a sleep.
func (g *graphicChip) turnOn(commands func(*script, *Panel)) {
	commands(g.script, &g.panel)
	if g.graphic.reverseShows {
		g.graphic.reverse(g.script, g.have.reverse)
	}
	g.asleep = false
}

// sendSettings sends those that differ, or all.
func (g *graphicChip) sendSettings(state *State, all bool) {
	s, set, have := g.script, g.graphic, g.have
	want := graphicSettings{
		contrast:  state.Contrast,
		reverse:   state.Reverse,
		startLine: state.StartLine,
		iconLine:  state.Icons != nil,
		gray:      state.Gray.filled(),
	}
	if set.contrast != nil && (all || want.contrast != have.contrast) {
		set.contrast(s, want.contrast)
	}
	mayReverse := set.reverse != nil && (!set.reverseShows || !g.asleep)
	if mayReverse && (all || want.reverse != have.reverse) {
		set.reverse(s, want.reverse)
	}
	if set.startLine != nil && (all || want.startLine != have.startLine) {
		set.startLine(s, want.startLine)
	}
	if set.iconLine != nil && (all || want.iconLine != have.iconLine) {
		set.iconLine(s, want.iconLine)
	}
	if set.gray != nil && (all || want.gray != have.gray) {
		set.gray(s, want.gray)
	}
	g.have = want
}

func (g *graphicChip) update(want *State) {
	if g.asleep && !want.Asleep {
		g.turnOn(g.graphic.wake)
	}
	g.sendSettings(want, false)
	g.memory.update(want)
	// Some chips wake on any command, so sleep follows whatever was sent.
	mayBeAwake := !g.asleep || len(g.script.steps) > 0
	if want.Asleep && mayBeAwake {
		g.graphic.sleep(g.script, &g.panel)
		g.asleep = true
	}
}
