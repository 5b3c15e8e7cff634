package lines

import "cmp"

// square makes a right angle of each turn from an upright to a level stem that is rounded by less than a dot.
func (h *hinter) square(s *stroke) {
	if s.round {
		return
	}
	n := len(s.points)
	if s.closed {
		n += n / 2
	}
	from := -1
	for i := range n {
		p := s.point(i)
		if (p.guide[0] == nil) == (p.guide[1] == nil) {
			continue
		}
		if from >= 0 && (s.point(from).guide[0] == nil) != (p.guide[0] == nil) {
			h.squareTurn(s, from, i)
		}
		from = i
	}
}

func (h *hinter) squareTurn(s *stroke, from, to int) {
	a, b := s.point(from), s.point(to)
	x, y := cmp.Or(a.guide[0], b.guide[0]), cmp.Or(a.guide[1], b.guide[1])
	corner := vec{x.value, y.value}.centre()
	if corner.steps(a.at) > one+h.radius || corner.steps(b.at) > one+h.radius || to-from < 2 {
		return
	}
	// Rounding with a radius of R takes 0.41 R off the ink that lies beyond the corner.
	outward := corner.sub(s.point(from - 2).at).add(corner.sub(s.point(to + 2).at))
	beyond := max(h.radius-max(one*35/100, h.radius/4), h.radius/4) * 707 / 1000
	probe := vec{x.ideal + one/2 + sign(outward[0])*beyond, y.ideal + one/2 + sign(outward[1])*beyond}
	if !h.source.isInk(probe) {
		return
	}
	for i := from + 1; i < to; i++ {
		s.point(i).at, s.point(i).corner = corner, true
	}
}
