package panel

const unknown = -1

// address is the chip's page and column counter.
type address struct{ page, column int }

// run is the columns from to to-1 of a page.
type run struct{ page, from, to int }

// after returns the counter once a run is written.
func (g *graphicChip) after(page, to int) address {
	switch {
	case to < g.ram.Columns:
		return address{page, to}
	case g.graphic.wraps:
		return address{page, 0}
	}
	return address{page, unknown}
}

// move returns the commands that take the counter from one address to another.
func (g *graphicChip) move(from, to address) (commands [3]byte, n int) {
	add := func(needed bool, command byte) {
		if needed {
			commands[n] = command
			n++
		}
	}
	both := from.column == unknown || g.graphic.wholeAddress && from != to
	add(from.page != to.page, opPage|byte(to.page))
	add(both || from.column>>4 != to.column>>4, opHighColumn|byte(to.column>>4))
	add(both || from.column&15 != to.column&15, opLowColumn|byte(to.column&15))
	return commands, n
}

func (g *graphicChip) write(page int, content []byte, from, to int) {
	commands, n := g.move(g.at, address{page, from})
	g.script.add(Command, commands[:n])
	g.script.add(Data, content[from*g.planes:to*g.planes])
	copy(g.pages[page][from*g.planes:], content[from*g.planes:to*g.planes])
	g.at = g.after(page, to)
}

// changed finds the next run of columns that differ, from a column on.
func (g *graphicChip) changed(page int, content []byte, from int) (run, bool) {
	held, last := g.pages[page], g.planes-1
	differs := func(column int) bool {
		i := column * g.planes
		return held[i] != content[i] || held[i+last] != content[i+last]
	}
	for from < g.ram.Columns && !differs(from) {
		from++
	}
	to := from
	for to < g.ram.Columns && differs(to) {
		to++
	}
	return run{page, from, to}, from < to
}

// writeChanges sends the changed columns, page by page and left to right, in the
// fewest bytes. Between two runs of changes it can write straight through, or
// jump; a jump may be cheaper if the first run goes on a little or the second
// starts early. Each gap's cost depends on that gap alone, so choosing the best
// for each gives the best for all.
func (g *graphicChip) writeChanges(content func(page int) []byte) {
	open := run{page: unknown} // chosen, but its end may still move
	for page := range g.pages {
		for next, ok := g.changed(page, content(page), 0); ok; next, ok = g.changed(page, content(page), next.to) {
			end, start := g.bridge(open, next)
			if open.page == page && end == start {
				open.to = next.to
				continue
			}
			if open.page != unknown {
				g.write(open.page, content(open.page), open.from, end)
			}
			open = run{page, start, next.to}
		}
	}
	if open.page != unknown {
		g.write(open.page, content(open.page), open.from, open.to)
	}
}

// bridge returns the cheapest end for the open run and start for the next.
func (g *graphicChip) bridge(open, next run) (end, start int) {
	// No jump costs more than this, so no more columns than it pays for need a try.
	dearest := 3 + g.overhead.Command + g.overhead.Data
	least, slack := dearest+1, dearest/g.planes
	lastEnd, firstStart := min(open.to+slack, g.ram.Columns), max(next.from-slack, 0)
	if open.page == unknown {
		lastEnd = open.to
	}
	for e := open.to; e <= lastEnd; e++ {
		from := g.at
		if open.page != unknown {
			from = g.after(open.page, e)
		}
		for s := next.from; s >= firstStart && (open.page != next.page || s >= e); s-- {
			cost := (e - open.to + next.from - s) * g.planes
			if _, n := g.move(from, address{next.page, s}); n > 0 {
				cost += n + g.overhead.Command + g.overhead.Data
			} else if open.page == unknown {
				cost += g.overhead.Data
			}
			if cost < least {
				end, start, least = e, s, cost
			}
		}
	}
	return end, start
}
