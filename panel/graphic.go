package panel

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/lcdimg/lcdimg/pack"
)

// Commands that all the graphic controllers share.
const (
	opLowColumn  = 0x00
	opHighColumn = 0x10
	opRatio      = 0x20
	opPower      = 0x28
	opStartLine  = 0x40
	opContrast   = 0x81
	opSegRemap   = 0xa0
	opAllOn      = 0xa4
	opReverse    = 0xa6
	opDisplayOff = 0xae
	opDisplayOn  = 0xaf
	opPage       = 0xb0
	opCOMScan    = 0xc0
)

// graphicSet is what differs between the graphic controllers' commands.
type graphicSet struct {
	// idle changes nothing. Two of them end a command that a failed write left
	// waiting for parameters, on a board with no reset pin.
	idle byte
	// setUp sends the chip's own settings and starts its supply.
	setUp       func(s *script, p *Panel)
	sleep, wake []byte
	// startLineParameter says that the line is a second byte.
	startLineParameter bool
	// iconSwitch, if not zero, turns the icon line off, and plus one on.
	iconSwitch byte
	// wraps says that the column after the last is 0. Otherwise it is unknown.
	wraps bool
	// wholeAddress says that the column's nibbles go to a start register, not to
	// the counter, so neither may be left out.
	wholeAddress bool
}

// graphicChip is what a graphic controller holds.
type graphicChip struct {
	*chip
	panel    Panel
	script   *script
	overhead Overhead
	planes   int

	have    State // its settings only
	iconsOn bool
	pages   [][]byte // the icon page last
	zeros   []byte
	at      address
}

func newGraphicChip(p Panel, s *script, overhead Overhead) *graphicChip {
	g := &graphicChip{chip: p.Controller.chip(), panel: p, script: s, overhead: overhead}
	g.planes, g.panel.Registers.Mux = g.ram.Levels/2, cmp.Or(p.Registers.Mux, g.ram.Lines)
	g.zeros = make([]byte, g.ram.Columns*g.planes)
	for range g.ram.Lines/8 + int(bit(g.icons)) {
		g.pages = append(g.pages, make([]byte, len(g.zeros)))
	}
	return g
}

func (g *graphicChip) blank() State {
	ram, _ := g.panel.NewRAM(Gray{}) // the panel has been checked
	return State{RAM: ram, StartLine: g.panel.Registers.StartLine}
}

func (g *graphicChip) check(want *State) error {
	switch {
	case want.RAM.Check() != nil || want.RAM.Rect != image.Rect(0, 0, g.ram.Columns, g.ram.Lines) || want.RAM.Layout != pack.Pages || len(want.RAM.Palette) != g.ram.Levels:
		return fmt.Errorf("the state needs a RAM of %dx%d in pages with %d levels", g.ram.Columns, g.ram.Lines, g.ram.Levels)
	case want.Icons != nil && (!g.icons || len(want.Icons) != len(g.zeros)):
		return errors.New("the icons are not this controller's icon page")
	case want.StartLine < 0 || want.StartLine >= g.ram.Lines:
		return fmt.Errorf("start line %d is outside 0 to %d", want.StartLine, g.ram.Lines-1)
	}
	return want.Gray.Check()
}

// resetTime is far more than the microseconds that these chips need, so that the supply settles too.
const resetTime = 5 * time.Millisecond

func (g *graphicChip) start(want *State) {
	s, r := g.script, g.panel.Registers
	s.powerOn(resetTime)
	s.command(g.graphic.idle, g.graphic.idle, opDisplayOff, opAllOn, opSegRemap|bit(r.SegRemap), opCOMScan|bit(r.COMRemap)<<3)
	g.settings(want, true)
	g.graphic.setUp(s, &g.panel)
	g.at = address{unknown, unknown}
	for page, held := range g.pages {
		clear(held)
		g.write(page, held, 0, g.ram.Columns)
	}
	s.command(opDisplayOn)
	g.have.Asleep = false
}

// settings sends those that differ, or all.
func (g *graphicChip) settings(want *State, all bool) {
	s, have, set := g.script, &g.have, g.graphic
	if all || want.Contrast != have.Contrast {
		s.command(opContrast, byte(want.Contrast))
	}
	if all || want.Reverse != have.Reverse {
		s.command(opReverse | bit(want.Reverse))
	}
	switch {
	case !all && want.StartLine == have.StartLine:
	case set.startLineParameter:
		s.command(opStartLine, byte(want.StartLine))
	default:
		s.command(opStartLine | byte(want.StartLine))
	}
	if on := want.Icons != nil; set.iconSwitch != 0 && (all || on != g.iconsOn) {
		s.command(set.iconSwitch | bit(on))
		g.iconsOn = on
	}
	if g.planes == 2 && (all || want.Gray.filled() != have.Gray) {
		s.command(want.Gray.Commands()...)
	}
	have.Contrast, have.Reverse, have.StartLine, have.Gray = want.Contrast, want.Reverse, want.StartLine, want.Gray.filled()
}

func (g *graphicChip) update(want *State) {
	if g.have.Asleep && !want.Asleep {
		g.script.command(g.graphic.wake...)
		g.have.Asleep = false
	}
	g.settings(want, false)
	g.writeChanges(func(page int) []byte {
		switch {
		case page < g.ram.Lines/8:
			return want.RAM.Pix[page*len(g.zeros):][:len(g.zeros)]
		case want.Icons != nil:
			return want.Icons
		}
		return g.zeros
	})
	// Some chips wake on any command, so sleep follows whatever was sent.
	if want.Asleep && (!g.have.Asleep || len(g.script.steps) > 0) {
		g.script.command(g.graphic.sleep...)
		g.have.Asleep = true
	}
}
