package lines

import "slices"

// What it costs to miss a rule by one dot. Moving a long stem by one dot costs about 4.
const (
	mirrorWeight   = 2000 // the picture's own symmetry
	diagonalWeight = 30   // a stroke at 45° stays at 45°
	circleWeight   = 30   // a circle is as high as it is wide
	gapWeight      = 20   // strokes that are apart stay apart
	barbWeight     = 12   // the barbs of an arrow, and other short ends, are long enough to show
	siblingWeight  = 8    // equal lengths side by side, such as the barbs of an arrow, stay equal
	centreWeight   = 4    // strokes with the same middle keep it
	depthWeight    = 2    // a length of about half a dot does not vanish
	lengthWeight   = 2    // a length stays what it is
	likeWeight     = 1    // equal lengths anywhere stay equal
)

// A hinter fits strokes to the grid, in the way of a font's automatic hinter. It measures in dots.
type hinter struct {
	size   vec
	pen    int
	radius int // half the usual stroke's width
	slack  int // how far a traced point may be from the truth
	sym    symmetry
	source *drawing

	anchors [2][]*anchor
	guides  [2][]*guide
	mirrors [2]*guide // the sum of two twins, on each mirrored axis
	slant   *guide    // y - slope*x along a diagonal mirror
	rules   []rule
	spans   []span
}

// A span is a length between two guides.
type span struct {
	from, to *guide
	stroke   *stroke
}

func (s span) length() int { return s.to.ideal - s.from.ideal }

// alike returns the distance within which two positions or lengths were meant to be the same.
func (h *hinter) alike() int { return min(max(h.radius/4, h.slack, one/10), one*2/5) }

// fit converts the strokes to dots, and moves them onto the grid.
func (h *hinter) fit(strokes []*stroke) {
	long := max(4*h.radius, 2*one)
	var diagonals []diagonal
	own := make([][2][]*anchor, len(strokes))
	for i, s := range strokes {
		for k := range s.points {
			s.points[k].at = h.source.toDots(s.points[k].at)
		}
		s.markStraight(h.slack * 3 / 2)
		diagonals = append(diagonals, s.diagonals(h.slack, long)...)
		for axis := range 2 {
			own[i][axis] = s.anchors(axis, h.slack, long*3/4)
			h.anchors[axis] = append(h.anchors[axis], own[i][axis]...)
		}
	}
	for axis := range 2 {
		h.layGuides(axis)
		h.keepApart(axis)
	}
	for i, s := range strokes {
		h.keepShape(s, own[i])
		h.keepStubs(s)
	}
	for _, d := range diagonals {
		h.keepDiagonal(d)
	}
	for axis := range 2 {
		h.keepCentres(axis, own)
	}
	h.keepLikeLengths()
	h.keepSymmetry()
	choose(h.order(strokes), h.rules)

	for i, s := range strokes {
		for axis := range 2 {
			s.follow(axis, own[i][axis])
		}
		h.square(s)
		for _, p := range s.points {
			if p.junction != nil && p.junction.host == s {
				p.junction.hostedAt = p.at
			}
		}
	}
}

func (h *hinter) layGuides(axis int) {
	h.guides[axis] = guidesFor(h.anchors[axis], h.alike(), h.sym.mirrored[axis], h.sym.centre[axis])
	for _, g := range h.guides[axis] {
		g.low, g.high = h.pen/2, h.size[axis]-1-(h.pen-1)/2
	}
	for _, a := range h.anchors[axis] {
		for i := a.first; i <= a.last; i++ {
			a.stroke.point(i).guide[axis] = a.guide
		}
	}
}

// order lists the guides along the strokes, longest stroke first, so that the search meets each rule early.
func (h *hinter) order(strokes []*stroke) []*guide {
	var order []*guide
	add := func(g *guide) {
		if g != nil && g.rank == 0 {
			order = append(order, g)
			g.rank = len(order)
		}
	}
	add(h.mirrors[0])
	add(h.mirrors[1])
	add(h.slant)
	all := slices.Concat(h.guides[0], h.guides[1])
	for _, g := range all {
		// A guide on a mirror decides where that mirror may lie.
		if g.twin == g {
			add(g)
		}
	}
	sorted := slices.Clone(strokes)
	slices.SortStableFunc(sorted, func(a, b *stroke) int { return len(b.points) - len(a.points) })
	for _, s := range sorted {
		for i := range s.points {
			for _, g := range s.points[i].guide {
				if g != nil {
					add(g)
					add(g.twin)
				}
			}
		}
	}
	for _, g := range all {
		add(g)
	}
	return order
}
