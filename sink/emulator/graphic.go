package emulator

import (
	"fmt"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/panel"
)

// graphicModel is what a datasheet says of one graphic controller.
type graphicModel struct {
	segs, rows int
	planes     int
	iconPage   bool
	// remapsOnWrite says that segment remap moves later writes, not what RAM already holds.
	remapsOnWrite bool
	wraps         bool // the column counter
	powerOn       registers
	commands      [][]command // the first match counts
	// scanned returns the place in the scan that a ROW pad has, counted from COM0
	// before remapping. It is idle from the multiplex ratio on.
	scanned func(g *graphic, row int) int
	status  func(g *graphic) byte
	// dark returns why nothing shows although the display is on, or "".
	dark func(g *graphic) string
}

// command covers the opcodes first to last.
type command struct {
	first, last byte
	parameters  int
	// run does it, and says so in words. c is the opcode and its parameters.
	run func(g *graphic, c []byte) string
}

type registers struct {
	page, column, plane int
	startLine, offset   int
	mux, contrast       int
	power               byte

	on, allOn, reverse      bool
	segRemap, comRemap      bool
	icons, oscillator       bool
	saving, locked          bool
	modifying               bool // read-modify-write mode
	savedColumn             int
	widths                  [4][4]int // by level and frame
	frames, depth           int
	widthsSent              [4]bool
	addressing              int
	firstColumn, lastColumn int
	firstPage, lastPage     int
	comPins                 byte
	scrolling, zoom         bool
}

type graphic struct {
	*log
	*graphicModel
	registers
	panel panel.Panel

	ram       [][]byte // by page
	latch     byte
	pending   []byte // a command that waits for parameters
	since     int    // its line
	announced int    // data bytes that E8 promised
	onLine    int    // of the last display on or off
	grayLine  int
	wrapped   bool // the column, in the transfer under way
}

func newGraphic(m *graphicModel, p panel.Panel, l *log) *graphic {
	g := &graphic{log: l, graphicModel: m, panel: p, registers: m.powerOn}
	for page := 0; page < m.rows/8 || page == m.rows/8 && m.iconPage; page++ {
		g.ram = append(g.ram, make([]byte, m.segs*m.planes))
	}
	return g
}

func (g *graphic) wait(time.Duration) { g.wrapped = false }

func (g *graphic) text() string { return "" }

func (g *graphic) shows(string) bool { return false }

func (g *graphic) isOn() bool { return g.on && g.dark(g) == "" }

func (g *graphic) reset() {
	g.abandon()
	g.registers, g.announced = g.powerOn, 0
}

func missingParameter(pending []byte) string {
	return fmt.Sprintf("command %02X is missing a parameter", pending[0])
}

// abandon drops a command whose parameter never came.
func (g *graphic) abandon() {
	if len(g.pending) > 0 {
		now := g.line
		g.line = g.since
		g.warn("%s", missingParameter(g.pending))
		g.line, g.pending = now, nil
	}
}

func (g *graphic) write(data bool, p []byte) {
	for len(p) > 0 {
		n := 1
		switch {
		case g.announced > 0:
			n = min(len(p), g.announced)
			g.announced -= n
			g.store(p[:n])
		case data:
			n = len(p)
			g.store(p)
		default:
			g.decode(p[0])
		}
		p = p[n:]
	}
}

const lockedOut = "the interface is locked, so commands and data are ignored: FD 12 unlocks it"

func (g *graphic) decode(b byte) {
	const lock = 0xfd
	g.wrapped = false
	if len(g.pending) == 0 {
		if g.since = g.line; g.locked && b != lock {
			g.warn(lockedOut)
			return
		}
	}
	g.pending = append(g.pending, b)
	op := g.pending[0]
	for _, table := range g.commands {
		if i := slices.IndexFunc(table, func(c command) bool { return op >= c.first && op <= c.last }); i >= 0 {
			if c := g.pending; len(c) > table[i].parameters {
				g.pending = nil
				g.explain(c, "%s", table[i].run(g, c))
			}
			return
		}
	}
	g.pending = nil
	g.explain([]byte{op}, "%s", reserved(g, []byte{op}))
}

func reserved(g *graphic, c []byte) string {
	g.warn("% X is a reserved command on the %s", c, g.panel.Controller)
	return "reserved"
}

// cell returns the byte at the counter, or nil beyond RAM.
func (g *graphic) cell() *byte {
	if g.page >= len(g.ram) || g.column >= g.segs {
		return nil
	}
	column := g.column
	if g.remapsOnWrite && g.segRemap {
		column = g.segs - 1 - column
	}
	return &g.ram[g.page][column*g.planes+g.plane]
}

func (g *graphic) store(p []byte) {
	g.abandon()
	if g.locked {
		g.warn(lockedOut)
		return
	}
	g.explain(nil, "data: %d bytes to page %d from column %d", len(p), g.page, g.column)
	// The lines of a trace may cut one transfer in pieces; calls on the bus are transfers.
	g.wrapped = g.wrapped && g.playing
	for _, b := range p {
		switch at := g.cell(); {
		case g.page >= len(g.ram):
			g.warn("data for page %d, which does not exist, is lost", g.page)
		case at == nil:
			g.warn("data past the last column (%d) is lost: the column does not wrap, so set the address for each page", g.segs-1)
		default:
			if *at = b; g.wrapped {
				g.warn("data past the last column (%d) wraps around and overwrites the same page: set the address for each page", g.segs-1)
			}
		}
		g.wrapped = g.advance() || g.wrapped
	}
}

// The SSD1306's addressing modes. The other chips have only the first.
const (
	byPage = iota
	horizontally
	vertically
)

// advance moves the counter on, and reports whether it came back to the start of the same page.
func (g *graphic) advance() (wrapped bool) {
	if g.plane++; g.plane < g.planes {
		return false
	}
	g.plane = 0
	step := func(v *int, first, last, count int) bool {
		if *v == last {
			*v = first
			return true
		}
		*v = (*v + 1) % count
		return false
	}
	nextColumn := func() bool { return step(&g.column, g.firstColumn, g.lastColumn, g.segs) }
	nextPage := func() bool { return step(&g.page, g.firstPage, g.lastPage, len(g.ram)) }
	switch {
	case !g.wraps:
		g.column = min(g.column+1, max(g.column, g.segs))
	case g.addressing == byPage:
		return nextColumn()
	case g.addressing == horizontally && nextColumn():
		nextPage()
	case g.addressing == vertically && nextPage():
		nextColumn()
	}
	return false
}

func (g *graphic) read(data bool) byte {
	if !data {
		return g.status(g)
	}
	out := g.latch
	if at := g.cell(); at != nil {
		if g.latch = *at; g.page == g.rows/8 {
			g.latch &= 1 // the icon page is one line
		}
	}
	if !g.modifying {
		g.advance()
	}
	return out
}
