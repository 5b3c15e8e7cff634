package svg

import "math"

// tolerance is how far a polygon may stray from its curve, in pixels.
const tolerance = 0.05

// polyline is a subpath in straight pieces. No two of its vertices in a row are the same.
type polyline struct {
	vertices []vertex
	isClosed bool
	// heading turns the caps of a dash that has no length.
	heading point
}

type vertex struct {
	point
	isCorner bool // and not a point inside a curve
}

func (l *polyline) add(p point, isCorner bool) {
	const negligible = 1e-9
	if n := len(l.vertices); n > 0 {
		last := &l.vertices[n-1]
		if math.Abs(p.x-last.x) < negligible && math.Abs(p.y-last.y) < negligible {
			last.isCorner = last.isCorner || isCorner
			return
		}
	}
	l.vertices = append(l.vertices, vertex{p, isCorner})
}

// flatten returns the path after a transform, in straight pieces that stray from it by at most slack.
// A closed polyline ends with its first vertex. The next call overwrites the vertices.
func (c *canvas) flatten(p *path, m matrix, slack float64) (lines []polyline) {
	var from point
	count := 0
	for i, s := range p.segments {
		s.end = m.apply(s.end)
		if s.verb == moveTo {
			from = s.end
			continue
		}
		if p.segments[i-1].verb == moveTo {
			lines = c.startLine(lines, from)
		}
		line := &lines[len(lines)-1]
		if s.verb == curveTo {
			s.first, s.second = m.apply(s.first), m.apply(s.second)
			count += line.addCurve(from, &s, slack)
		}
		if count > mostEdges {
			c.fail(overLimit(mostEdges, "edges in one shape"))
			return nil
		}
		line.add(s.end, true)
		line.isClosed, from = s.verb == closePath, s.end
	}
	c.spend(8 * (count + len(p.segments)))
	c.spare = lines
	return lines
}

// startLine adds a polyline, in the memory of the last shape's if there is any.
func (c *canvas) startLine(lines []polyline, from point) []polyline {
	var vertices []vertex
	if len(lines) < len(c.spare) {
		vertices = c.spare[len(lines)].vertices[:0]
	}
	return append(lines, polyline{vertices: append(vertices, vertex{from, true}), heading: point{1, 0}})
}

// addCurve adds the points inside a curve, and returns about how many.
func (l *polyline) addCurve(from point, s *segment, slack float64) int {
	const mostPieces = 256
	// Wang's bound on the pieces, from the second differences of the control points.
	early, late := from.plus(s.second).minus(s.first.times(2)), s.first.plus(s.end).minus(s.second.times(2))
	bend := max(early.length(), late.length())
	pieces := min(max(wholeAbove(math.Sqrt(mul(bend, 0.75)/slack)), 1), mostPieces)
	// A very short piece at each end gives caps and joins the curve's true direction.
	nudge := 1 / float64(32*pieces)
	l.add(s.pointAt(from, nudge), false)
	for i := 1; i < pieces; i++ {
		l.add(s.pointAt(from, float64(i)/float64(pieces)), false)
	}
	l.add(s.pointAt(from, 1-nudge), false)
	return pieces + 2
}

// dashed cuts a polyline into the pen's dashes. It returns false if they are more than so many.
func (l *polyline) dashed(p *pen, most int) (dashes []polyline, ok bool) {
	index, left := p.firstDash()
	isOn := func() bool { return index%2 == 0 }
	startsOn := isOn()
	var dash polyline
	dash.add(l.vertices[0].point, true)
	for i, to := range l.vertices[1:] {
		from := l.vertices[i].point
		length, gone := to.minus(from).length(), 0.0
		dash.heading = to.minus(from).unit()
		for length-gone > left {
			if len(dashes) >= most {
				return nil, false
			}
			gone += left
			at := from.towards(to.point, gone/length)
			if isOn() {
				dash.add(at, true)
				dashes = append(dashes, dash)
			}
			dash.vertices = []vertex{{at, true}}
			index = (index + 1) % len(p.dashes)
			left = p.dashes[index]
		}
		left -= length - gone
		dash.add(to.point, to.isCorner)
	}
	switch {
	case !isOn() && left < 1e-9 && p.dashes[(index+1)%len(p.dashes)] == 0: // a dot falls on the very end
		dash.vertices = dash.vertices[len(dash.vertices)-1:]
	case !isOn():
		return dashes, true
	case len(dashes) == 0:
		return []polyline{*l}, true
	case l.isClosed && startsOn: // the last dash runs on into the first
		for _, v := range dashes[0].vertices {
			dash.add(v.point, v.isCorner)
		}
		dashes = dashes[1:]
	}
	return append(dashes, dash), true
}

// firstDash returns where in the pattern a subpath starts, and how much of that dash or gap is left.
func (p *pen) firstDash() (index int, left float64) {
	period := 0.0
	for _, length := range p.dashes {
		period += length
	}
	offset := math.Mod(p.dashOffset, period)
	if offset < 0 {
		offset += period
	}
	for index < len(p.dashes)-1 && offset > 0 && offset >= p.dashes[index] {
		offset -= p.dashes[index]
		index++
	}
	return index, p.dashes[index] - offset
}
