package panel

import "github.com/lcdimg/lcdimg/internal/depth"

// unknown is a counter's value when nothing can be said of it.
const unknown = -1

// address is the chip's page and column counter.
type address struct{ page, column int }

// longestSeek is the most commands that it takes to set the counter.
const longestSeek = 3

// byPages is the addressing of RAM in pages of 8 lines, with a counter that moves
// along the page. A column has one byte for each bit of a dot.
type byPages struct {
	// seek appends the commands that move the counter, which may be unknown, to an address.
	seek func(commands []byte, from, to address) []byte
	// wraps says that the column after the last is 0, and runsOn that it is column 0
	// of the next page. Otherwise it is unknown.
	wraps, runsOn bool
}

func (a byPages) newMemory(p *Panel, s *script, overhead Overhead) memory {
	c := p.Controller.chip()
	m := &pagedMemory{
		byPages:  a,
		script:   s,
		overhead: overhead,
		columns:  c.ram.Columns,
		planes:   depth.Bits(c.ram.Levels),
		iconPage: c.ram.Lines / 8,
	}
	m.zeros = make([]byte, m.columns*m.planes)
	for range c.ram.Lines/8 + int(bit(c.icons)) {
		m.held = append(m.held, make([]byte, len(m.zeros)))
	}
	return m
}

// pagedMemory sends the changes to paged RAM in the fewest bytes.
type pagedMemory struct {
	byPages
	script   *script
	overhead Overhead

	columns, planes int
	iconPage        int    // the page after the picture's, if the chip has it
	zeros           []byte // one page of them

	held [][]byte // by page
	at   address

	scratch [longestSeek]byte // for seek, which is tried many times for each that is sent
}

// run is the columns from to to-1 of a page.
type run struct{ page, from, to int }

func (m *pagedMemory) clear() {
	m.at = address{unknown, unknown}
	for page := range m.held {
		m.write(run{page, 0, m.columns}, m.zeros)
	}
}

// wanted returns one page of a state.
func (m *pagedMemory) wanted(want *State, page int) []byte {
	size := len(m.zeros)
	switch {
	case page < m.iconPage:
		return want.RAM.Pix[page*size:][:size]
	case want.Icons != nil:
		return want.Icons
	}
	return m.zeros
}

// write sends a run out of its page's content.
func (m *pagedMemory) write(r run, content []byte) {
	m.script.add(Command, m.seek(m.scratch[:0], m.at, address{r.page, r.from}))
	data := content[r.from*m.planes : r.to*m.planes]
	m.script.add(Data, data)
	copy(m.held[r.page][r.from*m.planes:], data)
	m.at = m.after(r.page, r.to)
}

// after returns the counter once a run that ends before a column is written.
func (m *pagedMemory) after(page, column int) address {
	switch {
	case column < m.columns:
		return address{page, column}
	case m.wraps:
		return address{page, 0}
	case m.runsOn:
		return address{(page + 1) % len(m.held), 0}
	}
	return address{page, unknown}
}

// nextChange finds the first run of columns that differ, from a column on.
func (m *pagedMemory) nextChange(page int, content []byte, column int) (r run, found bool) {
	held := m.held[page]
	i := column * m.planes
	for i < len(held) && held[i] == content[i] {
		i++
	}
	if i == len(held) {
		return run{}, false
	}
	r = run{page: page, from: i / m.planes}
	r.to = r.from + 1
	for r.to < m.columns && m.differs(held, content, r.to) {
		r.to++
	}
	return r, true
}

func (m *pagedMemory) differs(held, content []byte, column int) bool {
	for i := column * m.planes; i < (column+1)*m.planes; i++ {
		if held[i] != content[i] {
			return true
		}
	}
	return false
}

// update sends the changed columns, page by page and left to right, in the
// fewest bytes. Between two runs of changes it can write straight through, or
// jump; a jump may be cheaper if the first run goes on a little or the second
// starts early. Each gap's cost depends on that gap alone, so choosing the best
// for each gives the best for all.
func (m *pagedMemory) update(want *State) {
	open := run{page: unknown} // chosen, but its end may still move
	flush := func() {
		if open.page != unknown {
			m.write(open, m.wanted(want, open.page))
		}
	}
	for page := range m.held {
		content := m.wanted(want, page)
		next, found := m.nextChange(page, content, 0)
		for found {
			end, start := m.bridge(open, next)
			writesThrough := open.page == page && end == start
			if writesThrough {
				open.to = next.to
			} else {
				open.to = end
				flush()
				open = run{page, start, next.to}
			}
			next, found = m.nextChange(page, content, next.to)
		}
	}
	flush()
}

// bridge returns the cheapest end for the open run and start for the next.
func (m *pagedMemory) bridge(open, next run) (bestEnd, bestStart int) {
	// No jump costs more than this, so no more columns than it pays for need a try.
	dearest := longestSeek + m.overhead.Command + m.overhead.Data
	slack := dearest / m.planes
	isFirst := open.page == unknown

	lastEnd := min(open.to+slack, m.columns)
	if isFirst {
		lastEnd = open.to
	}
	least := dearest + 1
	for end := open.to; end <= lastEnd; end++ {
		counter := m.at
		if !isFirst {
			counter = m.after(open.page, end)
		}
		firstStart := max(next.from-slack, 0)
		if open.page == next.page {
			firstStart = max(firstStart, end) // the runs must not overlap
		}
		for start := next.from; start >= firstStart; start-- {
			unchanged := end - open.to + next.from - start
			cost := unchanged*m.planes + m.jumpCost(counter, address{next.page, start}, isFirst)
			if cost < least {
				bestEnd, bestStart, least = end, start, cost
			}
		}
	}
	return bestEnd, bestStart
}

// jumpCost returns the bytes that it takes to go on writing at another address.
func (m *pagedMemory) jumpCost(from, to address, isFirst bool) int {
	commands := len(m.seek(m.scratch[:0], from, to))
	switch {
	case commands > 0:
		return commands + m.overhead.Command + m.overhead.Data
	case isFirst:
		return m.overhead.Data // there is no transfer yet to go on with
	}
	return 0
}
