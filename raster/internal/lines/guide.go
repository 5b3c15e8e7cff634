package lines

import "slices"

// A guide is a whole number to be chosen: mostly the row or column on which some anchors are drawn.
type guide struct {
	ideal     int // fixed-point; a whole number is the middle of a dot
	weight    int // how much it costs to stray from that
	heaviest  int // the weight of its longest anchor
	low, high int // the values that keep the ink inside the picture
	twin      *guide
	value     int

	// For the search.
	rank int // from 1, in the order of choice
}

// guidesFor gives anchors that line up a guide in common, and returns the guides in rising order.
// If the axis is mirrored about centre, both halves are grouped as one, so that the guides come in exact twins.
func guidesFor(anchors []*anchor, slack int, mirrored bool, centre int) []*guide {
	key := func(a *anchor) int {
		if mirrored {
			return abs(a.at - centre)
		}
		return a.at
	}
	sorted := slices.Clone(anchors)
	slices.SortStableFunc(sorted, func(a, b *anchor) int { return key(a) - key(b) })
	var guides []*guide
	for len(sorted) > 0 {
		n, level, weight := 0, 0, 0
		for _, a := range sorted {
			if n > 0 && key(a)-level > slack {
				break
			}
			n++
			weight += a.weight()
			level += scale(key(a)-level, a.weight(), weight)
		}
		group := sorted[:n]
		sorted = sorted[n:]
		weight = min(weight, 8*one)

		before := &guide{ideal: level - one/2, weight: weight}
		after := before
		switch {
		case !mirrored:
			guides = append(guides, before)
		case level <= slack:
			before.ideal, before.twin = centre-one/2, before
			guides = append(guides, before)
		default:
			after = &guide{ideal: centre + level - one/2, weight: weight / 2, twin: before}
			*before = guide{ideal: centre - level - one/2, weight: weight / 2, twin: after}
			guides = append(guides, before, after)
		}
		for _, a := range group {
			a.guide = before
			if a.at > centre {
				a.guide = after
			}
			a.guide.heaviest = max(a.guide.heaviest, a.weight())
		}
	}
	slices.SortStableFunc(guides, func(a, b *guide) int { return a.ideal - b.ideal })
	return guides
}

// nearestGuide returns the guide within slack of a position that is nearest to it, or nil.
func nearestGuide(guides []*guide, ideal, slack int) *guide {
	i, _ := slices.BinarySearchFunc(guides, ideal, func(g *guide, ideal int) int { return g.ideal - ideal })
	var best *guide
	for _, g := range guides[max(i-1, 0):min(i+1, len(guides))] {
		if abs(g.ideal-ideal) <= slack {
			best, slack = g, abs(g.ideal-ideal)
		}
	}
	return best
}

// follow moves a stroke's anchors onto their guides, and the points between them in proportion,
// as a font's hinter moves the points that no hint touches.
func (s *stroke) follow(axis int, anchors []*anchor) {
	n := len(s.points)
	for k, a := range anchors {
		if k == len(anchors)-1 && !s.closed {
			break
		}
		b := anchors[(k+1)%len(anchors)]
		from, to := a.last%n, b.first%n
		if to <= from {
			to += n
		}
		moveA, moveB := a.guide.value*one+one/2-a.at, b.guide.value*one+one/2-b.at
		for i := from + 1; i < to; i++ {
			at := &s.points[i%n].at[axis]
			done, all := i-from, to-from
			if abs(b.at-a.at) > one/2 {
				all = abs(b.at - a.at)
				done = min(max((*at-a.at)*sign(b.at-a.at), 0), all)
			}
			*at += moveA + scale(moveB-moveA, done, all)
		}
	}
	for _, a := range anchors {
		for i := a.first; i <= a.last; i++ {
			p := &s.points[i%n]
			off := min(max(p.at[axis]-a.at, -one/4), one/4)
			if p.corner {
				off = 0
			}
			p.at[axis] = a.guide.value*one + one/2 + off
		}
	}
}
