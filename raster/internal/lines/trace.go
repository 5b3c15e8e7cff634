package lines

import "slices"

// A tracer recovers the strokes that made a picture. A skeleton tells how they connect, but is bent at every corner
// and junction. So only its plain stretches are believed, and the rest is rebuilt from their directions.
type tracer struct {
	ink    plane // hairlines are at full strength
	faint  plane // the picture before that, at its own size
	bones  *skeleton
	radius int // half the usual stroke's width
	dot    int // the size of a dot of the result
	solid  int // ink deeper than this is a filled part
	slack  int // how far a traced point may be from the truth
}

// An edge is the centre line along a branch of the skeleton.
type edge struct {
	stroke
	plain []bool  // for each point: the ink is no wider there than the stroke
	arms  [2]*arm // how each end meets a junction, if it does
	used  bool
}

func (t *tracer) strokes() []*stroke {
	t.bones.prune(t.radius)
	branches, junctions := t.junctions(t.bones.branches())
	var edges []*edge
	var strokes []*stroke
	for _, b := range branches {
		if t.isSpot(b) {
			strokes = append(strokes, t.spot(b.pixels))
			continue
		}
		if t.isCornerOfFill(b) || t.isWedge(b) {
			continue
		}
		e := t.edge(b)
		for side := range 2 {
			tip := b.end(side)
			switch {
			case b.ring:
			case junctions[tip] != nil:
				junctions[tip].attach(e, side)
			case t.bones.touchesCore(tip):
				t.endInFill(e, side)
			case 2*t.bones.radius(tip) > e.width*3/2+one:
				t.endInFill(e, side)
			default:
				t.endAtCap(e, side)
			}
		}
		edges = append(edges, e)
	}
	for _, e := range edges {
		t.reach(e)
	}
	for _, e := range edges {
		for _, a := range e.arms {
			if a != nil {
				t.settle(a.junction)
			}
		}
	}
	for _, s := range link(edges) {
		s.round = s.isCircle(t.slack)
		if !s.round {
			t.sharpen(s)
		}
		strokes = append(strokes, s)
	}
	return strokes
}

// isSpot reports whether a branch stands alone and is hardly longer than it is wide.
func (t *tracer) isSpot(b branch) bool {
	for side := range 2 {
		if b.ring || t.bones.isFork(b.end(side)) || t.bones.touchesCore(b.end(side)) {
			return false
		}
	}
	return (len(b.pixels)-1)*one <= t.bones.radius(b.pixels[len(b.pixels)/2])*3/4
}

// isCornerOfFill reports whether a branch only leads from the core of a filled part into one of its corners.
func (t *tracer) isCornerOfFill(b branch) bool {
	from, to := b.end(0), b.end(1)
	if b.ring || t.bones.isFork(from) || t.bones.isFork(to) {
		return false
	}
	isShort := len(b.pixels)*one < t.solid*5/4
	return isShort && (t.bones.touchesCore(from) || t.bones.touchesCore(to))
}

// isWedge reports whether a branch runs out to a point from ink that is too wide for a stroke.
func (t *tracer) isWedge(b branch) bool {
	for side := range 2 {
		tip, base := b.end(side), b.end(1-side)
		isPointed := t.bones.degree(tip) == 1 && t.bones.radius(tip) < t.radius*2/3
		isBroad := t.bones.radius(base) > max(t.radius*3/2, t.dot*3/4)
		if isPointed && isBroad && len(b.pixels)*one < 3*t.bones.radius(base) {
			return true
		}
	}
	return false
}

func (t *tracer) spot(pixels []int32) *stroke {
	at, width := t.bones.position(pixels[len(pixels)/2]), 0
	for _, way := range [...]vec{{one, 0}, {0, one}, {one, 0}} {
		at, width = t.across(at, way, 2*t.solid)
	}
	return &stroke{points: []point{{at: at, corner: true}}, width: t.weighed(width, at)}
}

// weighed corrects a width for the strength that its line was given.
func (t *tracer) weighed(width int, at vec) int {
	x, y := scale(at[0], t.faint.w, t.ink.w)>>shift, scale(at[1], t.faint.h, t.ink.h)>>shift
	return width * t.faint.peak(min(max(x, 0), t.faint.w-1), min(max(y, 0), t.faint.h-1)) / full
}

// ray returns how far the ink reaches from a place in a direction, up to limit.
func (t *tracer) ray(from, way vec, limit int) int {
	before := t.ink.sample(from)
	if before < half {
		return 0
	}
	for distance := 0; distance < limit; distance += one {
		from = from.add(way)
		v := t.ink.sample(from)
		if v < half {
			return distance + (before-half)*one/(before-v)
		}
		before = v
	}
	return limit
}

// across returns the middle and the length of the chord of ink through a place.
func (t *tracer) across(at, way vec, limit int) (middle vec, length int) {
	ahead, behind := t.ray(at, way, limit), t.ray(at, vec{}.sub(way), limit)
	return at.add(way.times(ahead-behind, 2*one)), ahead + behind
}

// edge moves each pixel of a branch to the exact middle of the ink.
func (t *tracer) edge(b branch) *edge {
	n := len(b.pixels)
	e := &edge{stroke: stroke{points: make([]point, n), closed: b.ring}, plain: make([]bool, n)}
	rough, widths := make([]vec, n), make([]int, n)
	for i, pixel := range b.pixels {
		rough[i] = t.bones.position(pixel)
	}
	span := min(max(t.radius/one, 2), max(n/4, 1))
	for i := range rough {
		way := rough[index(i+span, n, b.ring)].sub(rough[index(i-span, n, b.ring)]).unit()
		e.points[i].at, widths[i] = t.across(rough[i], way.normal(), t.solid+one)
	}
	sorted := slices.Clone(widths)
	slices.Sort(sorted)
	width := sorted[n*2/5]
	isMostlyJunction := n*one < 6*t.radius
	if isMostlyJunction {
		width = min(width, 2*t.radius)
	}
	for i := range rough {
		isNear := e.points[i].at.sub(rough[i]).length() <= max(one*5/4, width/5)
		e.plain[i] = isNear && widths[i] <= width+width/16+t.slack
		if !e.plain[i] {
			e.points[i].at = rough[i]
		}
	}
	// The strength of a hairline varies along it, so it is the mean of three places.
	for i := 1; i <= 3; i++ {
		e.width += t.weighed(width, rough[n*i/4]) / 3
	}
	return e
}

// inward returns the index of the nth point from one end.
func (e *edge) inward(side, n int) int {
	n = min(n, len(e.points)-1)
	if side == 0 {
		return n
	}
	return len(e.points) - 1 - n
}

// trim drops n points from one end.
func (e *edge) trim(side, n int) {
	if side == 0 {
		e.points, e.plain = e.points[n:], e.plain[n:]
	} else {
		e.points, e.plain = e.points[:len(e.points)-n], e.plain[:len(e.plain)-n]
	}
}

// extend draws one end out to a place.
func (e *edge) extend(side int, to vec) {
	added := append(appendLine(nil, e.end(side).at, to), point{at: to})
	at := side * len(e.points)
	if side == 0 {
		slices.Reverse(added)
	}
	e.points = slices.Insert(e.points, at, added...)
	e.plain = slices.Insert(e.plain, at, make([]bool, len(added))...)
}

// heading returns the outward direction between the nth and the mth point from one end.
func (e *edge) heading(side, n, m int) vec {
	return e.points[e.inward(side, n)].at.sub(e.points[e.inward(side, m)].at).unit()
}

// endAtCap puts a free end where the pen stood, half a width inside the cap.
func (t *tracer) endAtCap(e *edge, side int) {
	radius := max(e.width/2, min(t.radius, one*3/2))
	span := max(radius/one, 2)
	e.trim(side, min(span*2/3, (len(e.points)-1)/4))

	// The direction must come from plain points, as those beside a junction are bent.
	plain := 1
	for plain < 2*span && e.plain[e.inward(side, plain+1)] {
		plain++
	}
	if plain < 2 {
		plain = 2 * span
	}
	from, way := e.end(side).at, e.heading(side, 0, plain)
	beyond := t.ray(from, way, 4*radius) - radius
	if beyond > 0 {
		e.extend(side, from.add(way.times(beyond, one)))
		return
	}
	e.trim(side, min(-beyond/one, (len(e.points)-1)/3))
}

// endInFill runs a stroke straight into the filled part where it ends.
func (t *tracer) endInFill(e *edge, side int) {
	tip, bent := e.end(side).at, 0
	for bent < len(e.points) && !e.plain[e.inward(side, bent)] {
		bent++
	}
	if bent == 0 || bent+3 > len(e.points) || bent*one > 2*t.solid {
		return
	}
	e.trim(side, bent)
	from, way := e.end(side).at, e.heading(side, 0, max(2*t.radius/one, 3))
	e.extend(side, from.add(way.times(t.ray(from, way, max(tip.sub(from).dot(way), 0)), one)))
}
