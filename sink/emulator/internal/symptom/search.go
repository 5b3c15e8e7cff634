package symptom

import (
	"image"
	"slices"
)

// mostParts is how many things can be wrong at once before an explanation is mere chance.
const mostParts = 3

// parts counts a turn as one thing.
func (f Fault) parts() (n int) {
	for _, has := range []bool{
		f.Layout != Pages, f.MirrorX || f.MirrorY, f.Interleaved, f.Inverted, f.Shift.X != 0, f.Shift.Y != 0,
	} {
		if has {
			n++
		}
	}
	return n
}

// Find returns the fault with the fewest parts that turns want into got, which has
// the same size. grays are those that the glass can show, in rising order.
func Find(want, got Picture, grays []int16) (best Fault, found bool) {
	least := mostParts + 1
	for _, f := range unshifted() {
		if f.parts() >= least {
			break
		}
		for _, picture := range f.apply(want, grays) {
			m := matcher{want: picture, got: got, edges: picture.edges()}
			// A fault that drops the very rows with something in them explains nothing.
			if f.Interleaved && len(m.edges) == 0 {
				continue
			}
			if shifted, fits := m.findShift(f, least); fits {
				best, least, found = shifted, shifted.parts(), true
			}
		}
	}
	return best, found
}

// unshifted lists the faults without a shift, the simplest first.
func unshifted() (all []Fault) {
	for layout := Pages; layout <= Columns; layout++ {
		for bits := range 16 {
			all = append(all, Fault{
				Layout: layout, MirrorX: bits&1 != 0, MirrorY: bits&2 != 0,
				Inverted: bits&4 != 0, Interleaved: bits&8 != 0,
			})
		}
	}
	slices.SortStableFunc(all, func(a, b Fault) int { return a.parts() - b.parts() })
	return all
}

// apply returns what the glass may show under a fault that has no shift.
func (f Fault) apply(p Picture, grays []int16) []Picture {
	p = p.scrambled(f.Layout).mirrored(f.MirrorX, f.MirrorY)
	if f.Inverted {
		p = p.inverted(grays)
	}
	if f.Interleaved {
		return p.interleavings()
	}
	return []Picture{p}
}

type matcher struct {
	want, got Picture
	edges     []image.Point // of want
}

// findShift adds the shortest shift that makes the pictures agree, if the fault
// then has fewer parts than the best so far. With as many, no shift beats a shift.
func (m matcher) findShift(f Fault, least int) (best Fault, found bool) {
	if m.fits(image.Point{}, false) {
		return f, true
	}
	size := m.want.Size
	reach := size.Div(2)
	if f.Interleaved || f.Layout > PagesMSB {
		reach = image.Pt(min(reach.X, 8), 0) // the rows are out of order, and this would only be slow
	}
	for dy := -reach.Y; dy <= reach.Y; dy++ {
		for dx := -reach.X; dx <= reach.X; dx++ {
			f.Shift = image.Pt(dx, dy)
			if f.parts() >= least || found && !isShorter(f, best) {
				continue
			}
			fitsCut := m.fits(f.Shift, false)
			mayWrap := fitsCut || dx == 0 || dy == 0
			fitsWrapped := mayWrap && m.fits(f.Shift, true)
			if fitsCut || fitsWrapped {
				best, found = f, true
				best.Wraps = fitsWrapped && m.crosses(f.Shift)
			}
		}
	}
	return best, found
}

func isShorter(a, b Fault) bool {
	if a.parts() != b.parts() {
		return a.parts() < b.parts()
	}
	length := func(p image.Point) int { return max(p.X, -p.X) + max(p.Y, -p.Y) }
	return length(a.Shift) < length(b.Shift)
}

// crosses reports whether a shift takes something over an edge.
func (m matcher) crosses(shift image.Point) bool {
	return slices.ContainsFunc(m.edges, func(p image.Point) bool { return !m.got.has(p.X+shift.X, p.Y+shift.Y) })
}

// fits lets the glass show anything where the shift uncovers it, as RAM's noise
// would. So that blank parts cannot pass for a match, a third of the edges must stay.
func (m matcher) fits(shift image.Point, wraps bool) bool {
	glass := image.Rectangle{Max: m.got.Size}
	agrees := func(p image.Point) (agree, isSeen bool) {
		gray, to := m.want.at(p.X, p.Y), p.Add(shift)
		if wraps {
			to = to.Mod(glass)
		}
		if gray == unknown || !to.In(glass) {
			return true, false
		}
		return Alike(gray, m.got.at(to.X, to.Y)), true
	}
	// The edges come first, because there a wrong shift fails at once.
	seen := 0
	for _, p := range m.edges {
		agree, isSeen := agrees(p)
		if !agree {
			return false
		}
		if isSeen {
			seen++
		}
	}
	hasEvidence := seen > 0 && seen*3 >= len(m.edges)
	if shift != (image.Point{}) && !hasEvidence {
		return false
	}
	for i := range m.want.Pix {
		if agree, _ := agrees(image.Pt(i%glass.Max.X, i/glass.Max.X)); !agree {
			return false
		}
	}
	return true
}

// IsRegraded reports whether each gray of want has one gray in got, and they keep their order.
func IsRegraded(want, got Picture) bool {
	becomes := map[int16]int16{}
	for i, gray := range want.Pix {
		other, isKnown := becomes[gray]
		if isKnown && other != got.Pix[i] {
			return false
		}
		becomes[gray] = got.Pix[i]
	}
	var order []int16
	for _, gray := range want.Grays() {
		order = append(order, becomes[gray])
	}
	return slices.IsSorted(order)
}
