package svg

import "slices"

// pen says how a path is stroked.
type pen struct {
	width, miterLimit float64
	cap, join         string
	dashes            []float64 // an even number, or none
	dashOffset        float64
	// isUnscaled says that its lengths are in pixels of the picture's natural size, whatever the transforms.
	isUnscaled bool
}

// reach returns how far the ink can be from the path.
func (p *pen) reach() float64 {
	if p.join == "round" || p.join == "bevel" {
		return mul(p.width, 0.75)
	}
	return mul(p.width, max(mul(p.miterLimit, 0.5), 0.75))
}

func (p *pen) scaleDashes(by float64) {
	p.dashes, p.dashOffset = slices.Clone(p.dashes), mul(p.dashOffset, by)
	for i, length := range p.dashes {
		p.dashes[i] = mul(length, by)
	}
}

// stroker traces around a stroke: along one side, and back along the other. The outline may
// cross itself, but always winds the same way, so the nonzero rule fills it.
type stroker struct {
	*pen
	radius, slack float64
	toPixels      matrix
	out           *scanner
}

// stroke gives the scanner the outline of a stroked path.
func (c *canvas) stroke(p *path, pen *pen, m matrix) {
	before := identity
	if pen.isUnscaled {
		toNatural, _ := c.natural.inverse()
		before, m = toNatural.times(m), c.natural
	}
	s := stroker{pen: pen, radius: mul(pen.width, 0.5), toPixels: m, out: &c.scanner}
	s.slack = tolerance / max(m.stretch().x, m.stretch().y)
	dashCount := 0
	for _, line := range c.flatten(p, before, s.slack) {
		if len(pen.dashes) == 0 {
			s.trace(line)
			continue
		}
		dashes, ok := line.dashed(pen, mostDashes-dashCount)
		if !ok {
			c.fail(overLimit(mostDashes, "dashes in one stroke"))
		}
		if !c.spend(len(pen.dashes) + 64*len(dashes)) {
			return
		}
		dashCount += len(dashes)
		for _, dash := range dashes {
			s.trace(dash)
		}
	}
}

func (s *stroker) to(p point) { s.out.lineTo(s.toPixels.apply(p)) }

func (s *stroker) trace(l polyline) {
	v := l.vertices
	if len(v) == 1 {
		s.addCap(v[0].point, l.heading)
		s.addCap(v[0].point, l.heading.times(-1))
		s.out.close()
		return
	}
	for range 2 {
		last := len(v) - 1
		for i := 1; i < last && !s.out.isFull(); i++ {
			s.addJoin(v[i-1].point, v[i], v[i+1].point)
		}
		if l.isClosed {
			s.addJoin(v[last-1].point, v[last], v[1].point)
			s.out.close()
		} else {
			s.addCap(v[last].point, v[last].minus(v[last-1].point).unit())
		}
		slices.Reverse(v)
	}
	s.out.close()
}

// side returns the way from the path to the side that is being traced, for a unit heading.
func (s *stroker) side(heading point) point { return heading.turned().times(-s.radius) }

func (s *stroker) addCap(end, heading point) {
	side, ahead := s.side(heading), heading.times(s.radius)
	s.to(end.plus(side))
	switch s.cap {
	case "round":
		s.addRound(end, side, ahead, mostHalvings)
		s.addRound(end, ahead, side.times(-1), mostHalvings)
	case "square":
		s.to(end.plus(side).plus(ahead))
		s.to(end.minus(side).plus(ahead))
	}
	s.to(end.minus(side))
}

func (s *stroker) addJoin(before point, v vertex, after point) {
	in, out := v.minus(before).unit(), after.minus(v.point).unit()
	from, to := s.side(in), s.side(out)
	s.to(v.plus(from))
	// The square of the cosine of half the turn. A miter is 1/cosine times as long as the stroke is wide.
	cosineSquared := mul(1+in.dot(out), 0.5)
	switch {
	case to.minus(from).length() < s.slack: // as good as straight
	case in.cross(out) < 0: // the inside of the turn, which the stroke covers anyway
		s.to(v.point)
	case !v.isCorner || s.join == "round":
		middle := from.plus(to).plus(in.minus(out).times(s.radius)).unit().times(s.radius)
		s.addRound(v.point, from, middle, mostHalvings)
		s.addRound(v.point, middle, to, mostHalvings)
	case s.join != "bevel" && mul(cosineSquared, mul(s.miterLimit, s.miterLimit)) >= 1:
		s.to(v.plus(from.plus(to).times(0.5 / cosineSquared)))
	}
	s.to(v.plus(to))
}

const mostHalvings = 6

// addRound adds an arc of at most a quarter turn, between two offsets from a centre.
func (s *stroker) addRound(centre, from, to point, halvings int) {
	middle := from.towards(to, 0.5)
	if halvings > 0 && s.radius-middle.length() > s.slack {
		middle = middle.unit().times(s.radius)
		s.addRound(centre, from, middle, halvings-1)
		s.addRound(centre, middle, to, halvings-1)
		return
	}
	s.to(centre.plus(to))
}
