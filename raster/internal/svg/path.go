package svg

import "math"

type verb uint8

const (
	moveTo verb = iota
	lineTo
	curveTo
	closePath
)

// segment goes on from the end of the one before. Only a curve has control points.
type segment struct {
	verb verb
	// isMidArc says that its end is no vertex of the file's path, and so gets no marker.
	isMidArc      bool
	first, second point
	end           point
}

// path is subpaths, each of which starts with a moveTo.
type path struct {
	segments  []segment
	start, at point
}

func (p *path) add(s segment) {
	isAfterClose := len(p.segments) > 0 && p.segments[len(p.segments)-1].verb == closePath
	if s.verb != moveTo && (isAfterClose || len(p.segments) == 0) {
		p.move(p.start)
	}
	p.segments, p.at = append(p.segments, s), s.end
}

func (p *path) move(to point) {
	p.start = to
	p.add(segment{verb: moveTo, end: to})
}

func (p *path) line(to point) { p.add(segment{verb: lineTo, end: to}) }
func (p *path) close()        { p.add(segment{verb: closePath, end: p.start}) }

func (p *path) cubic(first, second, to point) {
	p.add(segment{verb: curveTo, first: first, second: second, end: to})
}

func (p *path) quadratic(control, to point) {
	p.cubic(p.at.towards(control, 2.0/3), to.towards(control, 2.0/3), to)
}

// arc adds a part of an ellipse, as the A command describes it.
func (p *path) arc(radii point, degrees float64, isLarge, isClockwise bool, to point) {
	if to == p.at {
		return
	}
	// The work is done where the ellipse is a unit circle.
	fromCircle := rotation(direction(degrees)).times(scaling(math.Abs(radii.x), math.Abs(radii.y)))
	toCircle, exists := fromCircle.inverse()
	if !exists {
		p.line(to)
		return
	}
	half := toCircle.vector(to.minus(p.at)).times(0.5)
	if length := half.length(); length > 1 { // the radii are too small, and grow to fit
		fromCircle, half = fromCircle.times(scaling(length, length)), half.unit()
	}
	centre := half.unit().turned().times(math.Sqrt(max(1-half.dot(half), 0)))
	if isLarge == isClockwise {
		centre = centre.times(-1)
	}
	fromCircle = translation(p.at.towards(to, 0.5)).times(fromCircle).times(translation(centre))
	sense := -1.0
	if isClockwise {
		sense = 1
	}
	// The middle of the arc lies square to its chord. Halving twice leaves pieces of at most a quarter turn.
	first, middle, last := half.times(-1).minus(centre), half.unit().turned().times(-sense), half.minus(centre)
	stops := []point{first, middle, last}
	if isLarge {
		stops = []point{first, first.plus(middle).unit(), middle, middle.plus(last).unit(), last}
		if first.dot(middle) < -0.9 { // nearly a whole turn, where those sums have no sure direction
			stops[1], stops[3] = middle.turned().times(-sense), middle.turned().times(sense)
		}
	}
	for i, end := range stops[1:] {
		p.circlePiece(fromCircle, stops[i], end, sense)
	}
	final := &p.segments[len(p.segments)-1]
	final.end, final.isMidArc, p.at = to, false, to
}

// circlePiece adds a curve between two points of the unit circle.
func (p *path) circlePiece(m matrix, from, to point, sense float64) {
	// The handles are 4/3·tan(θ/4) long. The chord is 2·sin(θ/2), and the sum of the ends 2·cos(θ/2).
	handle := mul(mul(sense, 4.0/3), to.minus(from).length()/(2+to.plus(from).length()))
	first, second := from.plus(from.turned().times(handle)), to.minus(to.turned().times(handle))
	p.add(segment{verb: curveTo, isMidArc: true, first: m.apply(first), second: m.apply(second), end: m.apply(to)})
}

// bounds returns the box around the path itself, not around its control points.
func (p *path) bounds() box {
	around, from := noBox, point{}
	for _, s := range p.segments {
		if s.verb != moveTo {
			around = around.with(from).with(s.end)
		}
		if s.verb == curveTo && around.with(s.first).with(s.second) != around {
			const samples = 32
			for i := 1.0; i < samples; i++ {
				around = around.with(s.pointAt(from, i/samples))
			}
		}
		from = s.end
	}
	return around
}

func (p *path) length() (length float64) {
	var from point
	for _, s := range p.segments {
		at := from
		if s.verb == curveTo {
			const samples = 32
			for i := 1.0; i < samples; i++ {
				next := s.pointAt(from, i/samples)
				length, at = length+next.minus(at).length(), next
			}
		}
		if s.verb != moveTo {
			length += s.end.minus(at).length()
		}
		from = s.end
	}
	return length
}

func (s *segment) pointAt(from point, t float64) point {
	a, b, c := from.towards(s.first, t), s.first.towards(s.second, t), s.second.towards(s.end, t)
	return a.towards(b, t).towards(b.towards(c, t), t)
}

// parsePath reads path data. After a fault it returns what came before, as the standard asks.
func parsePath(data string) (p *path, ok bool) {
	p = new(path)
	n := numbers{rest: data}
	var command, previous byte
	var control point // the last one, which a smooth curve mirrors
	for n.more() && len(p.segments) <= mostSegments {
		switch {
		case n.rest[0] >= 'A':
			command, n.rest = n.rest[0], n.rest[1:]
		case previous == 'm': // further pairs are lines
			command -= 'm' - 'l'
		case previous == 'z':
			return p, false
		}
		const lowerCase = 0x20
		if previous == 0 && command|lowerCase != 'm' {
			return p, false
		}
		before := len(p.segments)
		control = p.obey(&n, command, previous, control)
		if n.failed {
			p.segments = p.segments[:before]
		}
		previous = command | lowerCase
	}
	return p, !n.failed
}

// obey reads one command's numbers and adds its segment. It returns the segment's last control point.
func (p *path) obey(n *numbers, command, previous byte, control point) point {
	var origin point
	if command >= 'a' {
		origin, command = p.at, command-('a'-'A')
	}
	next := func() point { return origin.plus(n.point()) }
	mirroredAfter := func(plain, smooth byte) point {
		if previous == plain || previous == smooth {
			return p.at.towards(control, -1)
		}
		return p.at
	}
	switch command {
	case 'M':
		p.move(next())
	case 'L':
		p.line(next())
	case 'H':
		p.line(point{origin.x + n.next(), p.at.y})
	case 'V':
		p.line(point{p.at.x, origin.y + n.next()})
	case 'C':
		first, second := next(), next()
		p.cubic(first, second, next())
		return second
	case 'S':
		second := next()
		p.cubic(mirroredAfter('c', 's'), second, next())
		return second
	case 'Q':
		control = next()
		p.quadratic(control, next())
	case 'T':
		control = mirroredAfter('q', 't')
		p.quadratic(control, next())
	case 'A':
		p.arc(n.point(), n.next(), n.flag(), n.flag(), next())
	case 'Z':
		p.close()
	default:
		n.failed = true
	}
	return control
}
