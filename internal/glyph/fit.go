package glyph

import (
	"cmp"
	"slices"
)

// Fitter moves the edges of an unhinted outline onto the pixel grid, so that
// stems come out whole and equally wide, and counters stay open.
type Fitter struct {
	em      int64
	heights []int64  // that letters share: baseline, x-height and so on
	stems   [2]int64 // the usual width across x and across y, or 0
}

// NewFitter measures a font at one size. It asks for the outlines of a few Latin
// letters, and does without those that are empty.
func NewFitter(px int, letter func(r rune) Outline) *Fitter {
	f := &Fitter{em: int64(px) * Pixel, heights: []int64{0}}
	for _, r := range "zHbp" {
		if lo, hi, ok := letter(r).Bounds(); ok && r == 'p' {
			f.heights = append(f.heights, lo.Y)
		} else if ok {
			f.heights = append(f.heights, hi.Y)
		}
	}
	for axis := range f.stems {
		var widths []int64
		for _, r := range "lnoHE" {
			edges := f.edges(letter(r), axis)
			for _, e := range edges {
				for _, l := range e.links {
					if l.ink {
						widths = append(widths, e.at-edges[l.to].at)
					}
				}
			}
		}
		if slices.Sort(widths); len(widths) > 0 {
			f.stems[axis] = widths[len(widths)/2]
		}
	}
	return f
}

// edge is a part of the outline that runs straight across the axis being fitted.
type edge struct {
	at     int64
	lo, hi int64 // its extent along the other axis
	opens  bool  // ink lies after it
	links  []link
	// shared says that other letters have this edge too, at the grid line height.
	shared bool
	height int
}

// link ties an edge to an earlier one that it faces, over ink or over paper.
type link struct {
	to  int
	ink bool
}

func along(p Point, axis int) (at, across int64) {
	if axis == 0 {
		return p.X, p.Y
	}
	return p.Y, -p.X
}

func (o Outline) isClockwise() bool {
	var area int64
	for _, contour := range o {
		for i, p := range contour {
			q := contour[(i+1)%len(contour)]
			area += (p.X>>4)*(q.Y>>4) - (q.X>>4)*(p.Y>>4)
		}
	}
	return area < 0
}

// A glyph with more edges than this is ornament, which fitting does not help.
const mostEdges = 160

func (f *Fitter) edges(o Outline, axis int) (edges []edge) {
	clockwise := o.isClockwise()
	for _, contour := range o {
		first := len(edges)
		for i, p := range contour {
			at, from := along(p, axis)
			next, to := along(contour[(i+1)%len(contour)], axis)
			if abs(next-at)*12 >= abs(to-from) {
				continue
			}
			e := edge{at: (at + next) / 2, lo: min(from, to), hi: max(from, to), opens: to > from == clockwise}
			if k := slices.IndexFunc(edges[first:], func(known edge) bool {
				return known.opens == e.opens && abs(known.at-e.at) <= f.em/128 && known.lo <= e.hi && e.lo <= known.hi
			}); k >= 0 {
				edges[first+k].lo, edges[first+k].hi = min(edges[first+k].lo, e.lo), max(edges[first+k].hi, e.hi)
			} else if edges = append(edges, e); len(edges) > mostEdges {
				return nil
			}
		}
	}
	edges = slices.DeleteFunc(edges, func(e edge) bool { return e.hi-e.lo < f.em/24 })
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(a.at, b.at) })
	for i := range edges {
		e := &edges[i]
		if k := slices.IndexFunc(f.heights, func(h int64) bool { return abs(e.at-h) < f.em/40 && e.opens == (h <= 0) }); axis == 1 && k >= 0 {
			e.shared, e.height = true, Round(f.heights[k]+int64(min(k, 1))*Pixel/8) // small letters gain from rounding up
		}
		for j := i - 1; j >= 0 && e.at-edges[j].at < f.em/3; j-- {
			lo, hi := max(e.lo, edges[j].lo), min(e.hi, edges[j].hi)
			if edges[j].opens == e.opens || hi <= lo {
				continue
			}
			hidden := slices.ContainsFunc(edges[j+1:i], func(between edge) bool { return 2*(min(hi, between.hi)-max(lo, between.lo)) > hi-lo })
			// A stem is longer than it is wide; otherwise these are the two ends of a short one.
			if width := e.at - edges[j].at; !hidden && width > 0 && (e.opens || width < 2*(hi-lo)) {
				e.links = append(e.links, link{j, !e.opens})
			}
		}
	}
	return edges
}

// Costs are in squared 1/16 pixels: moving an edge by a whole pixel costs 256.
const (
	costHeight = 3000 // an edge off the height that it shares with other letters
	costWidth  = 1500 // a stem that is a pixel too wide or narrow
	costLost   = 9000 // a stem with no width
	costClosed = 2500 // a counter with no width
	costSplit  = 700  // edges that were level and are not
	beamWidth  = 12
)

func (f *Fitter) cost(edges []edge, placed []int, axis int) int64 {
	i := len(placed) - 1
	e, here := &edges[i], placed[i]
	moved := (int64(here)*Pixel - e.at) >> 8
	cost := moved * moved
	if e.shared && here != e.height {
		cost += costHeight
	}
	if i > 0 && here != placed[i-1] && e.at-edges[i-1].at < Pixel/8 && e.opens == edges[i-1].opens {
		cost += costSplit
	}
	for _, l := range e.links {
		width, got := e.at-edges[l.to].at, here-placed[l.to]
		if usual := f.stems[axis]; l.ink && abs(width-usual) < usual/3 {
			width = usual
		}
		switch {
		case l.ink && got == 0:
			cost += costLost
		case l.ink:
			cost += costWidth * abs(int64(got-max(1, Round(width-Pixel/4))))
		case got == 0:
			cost += costClosed * min(width, Pixel/2) / (Pixel / 2)
		default:
			off := (int64(got)*Pixel - width) >> 8
			cost += off * off
		}
	}
	return cost
}

// place chooses a grid line for each edge, keeping their order, by beam search.
func (f *Fitter) place(edges []edge, axis int) []int {
	type step struct {
		from, line int
		cost       int64
	}
	// Trial t of the beam is trials[t*n:][:n], and the best comes first.
	n := len(edges)
	trials, next := make([]int, beamWidth*n), make([]int, beamWidth*n)
	beam, steps := append(make([]step, 0, beamWidth+1), step{}), make([]step, 0, beamWidth+1)
	for i, e := range edges {
		steps = steps[:0]
		for t, trial := range beam {
			placed := trials[t*n:][:i+1]
			for line := Round(e.at) - 1; line <= Round(e.at)+1; line++ {
				if placed[i] = line; i > 0 && line < placed[i-1] {
					continue
				}
				s, rank := step{t, line, trial.cost + f.cost(edges, placed, axis)}, len(steps)
				for rank > 0 && steps[rank-1].cost > s.cost {
					rank--
				}
				if rank < beamWidth {
					steps = slices.Insert(steps[:min(len(steps), beamWidth-1)], rank, s)
				}
			}
		}
		for t, s := range steps {
			next[t*n+copy(next[t*n:], trials[s.from*n:][:i])] = s.line
		}
		trials, next, beam, steps = next, trials, steps, beam
	}
	return trials[:n]
}

// Fit moves the outline's points. Those between two edges are interpolated.
func (f *Fitter) Fit(o Outline) {
	for axis := range 2 {
		edges := f.edges(o, axis)
		if len(edges) == 0 {
			continue
		}
		placed := f.place(edges, axis)
		move := func(v int64) int64 {
			i, _ := slices.BinarySearchFunc(edges, v, func(e edge, v int64) int { return cmp.Compare(e.at, v) })
			before, after := max(i-1, 0), min(i, len(edges)-1)
			from, to := int64(placed[before])*Pixel, int64(placed[after])*Pixel
			if before == after {
				return v + from - edges[before].at
			}
			return from + (to-from)*(v-edges[before].at)/(edges[after].at-edges[before].at)
		}
		for _, contour := range o {
			for i := range contour {
				if p := &contour[i]; axis == 0 {
					p.X = move(p.X)
				} else {
					p.Y = move(p.Y)
				}
			}
		}
	}
}
