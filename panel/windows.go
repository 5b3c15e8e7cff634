package panel

import (
	"bytes"
	"image"
	"math"
	"math/bits"

	"github.com/lcdimg/lcdimg/internal/depth"
)

// byWindows is the addressing of RAM through a window: its first and last column
// and row are set, and data then fills it row by row. A row is a line, or a page of
// them. When the window is full, the counter is back at its start.
type byWindows struct {
	columns, rows func(s *script, first, last byte)
	// write, if set, must come before the data.
	write func(s *script)
}

// columnSet has a bit for each column address.
type columnSet [4]uint64

const mostColumns = len(columnSet{}) * 64

func (c *columnSet) add(other *columnSet) {
	for i, word := range other {
		c[i] |= word
	}
}

// next returns the first column from one on that is in the set, or else that is not.
func (c *columnSet) next(column int, isIn bool) int {
	for column < mostColumns {
		word := c[column/64]
		if !isIn {
			word = ^word
		}
		if ahead := word >> (column % 64); ahead != 0 {
			return column + bits.TrailingZeros64(ahead)
		}
		column = (column/64 + 1) * 64
	}
	return mostColumns
}

func (a byWindows) newMemory(p *Panel, s *script, overhead Overhead) memory {
	ram := p.Controller.RAM()
	pageLines, columnDots := ram.Layout.PageLines(ram.Levels), max(ram.ColumnDots, 1)
	m := &windowedMemory{
		byWindows: a,
		script:    s,
		size:      image.Pt(ram.Columns/columnDots, (ram.Lines+pageLines-1)/pageLines),
		cellBytes: columnDots * pageLines * depth.Bits(ram.Levels) / 8,
	}
	m.held = make([]byte, m.size.X*m.size.Y*m.cellBytes)
	m.changed = make([]columnSet, m.size.Y)
	m.plans = make([]bandPlan, m.size.Y+1)

	var trial script
	a.columns(&trial, 0, 0)
	if a.write != nil {
		a.write(&trial)
	}
	m.windowCost = trial.cost(overhead) + overhead.Data
	trial.reset()
	m.open(&trial, image.Rect(0, 0, 1, 1))
	m.bandCost = trial.cost(overhead) + overhead.Data - m.windowCost
	return m
}

// windowedMemory cuts the changes into bands of rows, and each band into windows.
type windowedMemory struct {
	byWindows
	script *script

	size      image.Point // in column and row addresses
	cellBytes int         // at one address
	// bandCost is the bytes that it takes to set the rows, and windowCost to set the columns and start the data.
	bandCost, windowCost int

	held   []byte
	window image.Rectangle // as the chip has it, or empty if that is unknown

	changed []columnSet // by row
	plans   []bandPlan  // by the number of rows that they cover
}

// bandPlan is the cheapest way to bring some rows from the top up to date.
type bandPlan struct {
	cost int
	// lastBand is the row at which its last band starts.
	lastBand int
}

func (m *windowedMemory) clear() {
	clear(m.held)
	m.window = image.Rectangle{}
	m.send(image.Rectangle{Max: m.size}, m.held)
}

// open writes the commands that get from the chip's window to another, ready for its data.
func (m *windowedMemory) open(s *script, w image.Rectangle) {
	if w.Min.X != m.window.Min.X || w.Max.X != m.window.Max.X {
		m.columns(s, byte(w.Min.X), byte(w.Max.X-1))
	}
	if w.Min.Y != m.window.Min.Y || w.Max.Y != m.window.Max.Y {
		m.rows(s, byte(w.Min.Y), byte(w.Max.Y-1))
	}
	if m.write != nil {
		m.write(s)
	}
}

// send writes a window out of all of RAM's content.
func (m *windowedMemory) send(w image.Rectangle, content []byte) {
	m.open(m.script, w)
	m.window = w
	for row := w.Min.Y; row < w.Max.Y; row++ {
		start := (row*m.size.X + w.Min.X) * m.cellBytes
		data := content[start:][:w.Dx()*m.cellBytes]
		m.script.add(Data, data)
		copy(m.held[start:], data)
	}
}

// update sends the cheapest of all the ways to cut the changes into bands.
func (m *windowedMemory) update(want *State) {
	m.findChanges(want.RAM.Pix)
	for rows := 1; rows <= m.size.Y; rows++ {
		m.plans[rows] = m.plan(rows)
	}
	m.sendBands(m.size.Y, want.RAM.Pix)
}

func (m *windowedMemory) findChanges(content []byte) {
	stride := m.size.X * m.cellBytes
	for row := range m.changed {
		m.changed[row] = columnSet{}
		held, wanted := m.held[row*stride:][:stride], content[row*stride:][:stride]
		if bytes.Equal(held, wanted) {
			continue
		}
		for i := range held {
			if held[i] != wanted[i] {
				column := i / m.cellBytes
				m.changed[row][column/64] |= 1 << (column % 64)
			}
		}
	}
}

// plan tries each start for the last band, given the plans for fewer rows.
func (m *windowedMemory) plan(rows int) bandPlan {
	if m.changed[rows-1] == (columnSet{}) {
		return bandPlan{cost: m.plans[rows-1].cost, lastBand: rows - 1}
	}
	best := bandPlan{cost: math.MaxInt}
	var columns columnSet
	for top := rows - 1; top >= 0; top-- {
		if m.changed[top] == (columnSet{}) {
			continue // no band is cheaper for starting with such a row
		}
		columns.add(&m.changed[top])
		cost, height := m.plans[top].cost+m.bandCost, rows-top
		from, to := m.nextWindow(&columns, 0, height)
		for from < to {
			cost += m.windowCost + (to-from)*height*m.cellBytes
			from, to = m.nextWindow(&columns, to, height)
		}
		if cost < best.cost {
			best = bandPlan{cost: cost, lastBand: top}
		}
	}
	return best
}

// nextWindow returns a band's first window from a column on, or an empty range. It
// runs through each gap that costs no more than another window.
func (m *windowedMemory) nextWindow(columns *columnSet, column, height int) (from, to int) {
	from = columns.next(column, true)
	to = columns.next(from, false)
	for {
		again := columns.next(to, true)
		if again == mostColumns || (again-to)*height*m.cellBytes > m.windowCost {
			return from, to
		}
		to = columns.next(again, false)
	}
}

// sendBands carries out the plan for some rows, from the top down.
func (m *windowedMemory) sendBands(rows int, content []byte) {
	if rows == 0 {
		return
	}
	top := m.plans[rows].lastBand
	m.sendBands(top, content)
	var columns columnSet
	for row := top; row < rows; row++ {
		columns.add(&m.changed[row])
	}
	from, to := m.nextWindow(&columns, 0, rows-top)
	for from < to {
		m.send(image.Rect(from, top, to, rows), content)
		from, to = m.nextWindow(&columns, to, rows-top)
	}
}

// The commands for the window, which Solomon's and Sitronix's chips share.
const (
	opWindowColumns = 0x15
	opWindowRows    = 0x75
	opWriteRAM      = 0x5c
)

// windowsByData is for a chip that takes parameters as data, and so must be told when dots follow.
var windowsByData = byWindows{
	columns: func(s *script, first, last byte) { s.withParameters(opWindowColumns, first, last) },
	rows:    func(s *script, first, last byte) { s.withParameters(opWindowRows, first, last) },
	write:   func(s *script) { s.command(opWriteRAM) },
}
