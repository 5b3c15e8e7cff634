package lines

// A junction is a place where strokes meet.
type junction struct {
	at      vec
	forks   []int32
	arms    []*arm
	settled bool

	// The host is a stroke that passes through. Those that end here must touch it, wherever it is drawn.
	host     *stroke
	hostedAt vec
}

// An arm is the end of an edge at a junction.
type arm struct {
	junction *junction
	edge     *edge
	side     int
	twin     *arm // the arm in which the stroke goes on

	// The directions, if they could be measured: at the last plain point, from there to the junction, and at the
	// junction. They differ on a curve.
	leaving, aim, arriving vec
}

func (a *arm) tip() vec { return a.edge.end(a.side).at }

func (j *junction) attach(e *edge, side int) {
	e.arms[side] = &arm{junction: j, edge: e, side: side}
	j.arms = append(j.arms, e.arms[side])
}

// junctions groups the forks, of which thinning makes several at one crossing. It returns the branches that lead
// from one junction to another, and the junction of each fork.
func (t *tracer) junctions(branches []branch) ([]branch, map[int32]*junction) {
	var groups partition
	var forks []int32
	numbers := map[int32]int32{}
	var kept []branch
	for _, b := range branches {
		for side := range 2 {
			_, known := numbers[b.end(side)]
			if !known && t.bones.isFork(b.end(side)) {
				numbers[b.end(side)] = groups.add()
				forks = append(forks, b.end(side))
			}
		}
		if t.isInsideJunction(b) {
			groups.join(numbers[b.end(0)], numbers[b.end(1)])
		} else {
			kept = append(kept, b)
		}
	}
	junctions := make(map[int32]*junction, len(forks))
	for n, fork := range forks {
		j := junctions[forks[groups.find(int32(n))]]
		if j == nil {
			j = &junction{}
		}
		j.forks = append(j.forks, fork)
		j.at = between(j.at, t.bones.position(fork), 1, len(j.forks))
		junctions[fork] = j
	}
	return kept, junctions
}

func (t *tracer) isInsideJunction(b branch) bool {
	from, to := b.end(0), b.end(1)
	if !t.bones.isFork(from) || !t.bones.isFork(to) {
		return false
	}
	length := max(t.bones.position(from).sub(t.bones.position(to)).length(), (len(b.pixels)-1)*one)
	return len(b.pixels) == 2 || length < (t.bones.radius(from)+t.bones.radius(to))*3/5
}

// reach cuts an edge back to where its junctions no longer bend it, and measures where it is heading.
func (t *tracer) reach(e *edge) {
	var bent [2]int
	for side, a := range e.arms {
		if a != nil {
			bent[side] = t.bentPoints(a)
		}
	}
	left := len(e.points) - bent[0] - bent[1]
	if left < 3 {
		// Too little is plain to give a direction: keep the free end, or else the middle.
		keep := len(e.points) / 2
		for side, a := range e.arms {
			if a == nil {
				keep = e.inward(side, 0)
			}
		}
		if e.arms != [2]*arm{} {
			e.points, e.plain = e.points[keep:keep+1], e.plain[keep:keep+1]
		}
		return
	}
	e.trim(0, bent[0])
	e.trim(1, bent[1])
	for _, a := range e.arms {
		if a != nil {
			t.aim(a)
		}
	}
	for side, a := range e.arms {
		// A stub is bent all along, so it runs straight from the junction to its end.
		isStub := a != nil && e.arms[1-side] == nil && left*one < 5*t.radius/2
		if isStub {
			e.trim(side, left-1)
		}
	}
}

func (t *tracer) bentPoints(a *arm) int {
	e, radius := a.edge, 0
	for _, fork := range a.junction.forks[:min(len(a.junction.forks), 8)] {
		radius = max(radius, t.bones.radius(fork))
	}
	// Strokes that meet at a narrow angle overlap for some way, and leave room for a larger disc at their fork.
	farthest := 3 * radius
	if radius < t.radius*7/5 {
		farthest = radius * 5 / 4
	}
	fork, inside := e.end(a.side).at, 0
	for n := range e.points {
		i := e.inward(a.side, n)
		distance := e.points[i].at.sub(fork).length()
		switch {
		case distance < radius:
			inside = n + 1
		case e.plain[i]:
			return n
		case distance > farthest:
			return inside
		}
	}
	return inside
}

// aim measures an arm's directions. It carries a curve on, if three stretches in a row agree on it.
func (t *tracer) aim(a *arm) {
	e, span := a.edge, max(t.radius*5/4/one, 3)
	first := e.heading(a.side, 0, span)
	a.leaving = e.heading(a.side, 0, span*3/2)
	a.aim, a.arriving = a.leaving, a.leaving
	if len(e.points) <= 3*span {
		return
	}
	second, third := e.heading(a.side, span, 2*span), e.heading(a.side, 2*span, 3*span)
	near, far := second.cross(first), third.cross(second)
	isArc := sign(near) == sign(far) && abs(near) < 2*abs(far) && abs(far) < 2*abs(near)
	if !isArc {
		return
	}
	stretch := max(e.points[e.inward(a.side, span)].at.sub(a.tip()).length(), one)
	gap := a.junction.at.sub(a.tip()).length()
	turned := func(distance int) vec {
		return first.add(first.normal().times(scale((near+far)/2, stretch/2+distance, stretch), one)).unit()
	}
	a.leaving, a.aim, a.arriving = turned(0), turned(gap/2), turned(gap)
}

// settle moves a junction to where its arms point, and pairs the arms that continue one another.
func (t *tracer) settle(j *junction) {
	if j.settled {
		return
	}
	j.settled = true
	const mostArms = 12
	if len(j.arms) > mostArms {
		return
	}
	if !t.settleOnShaft(j) {
		var lines []line
		for _, a := range j.arms {
			lines = append(lines, line{a.tip(), a.aim})
		}
		meeting := nearestTo(lines, j.at)
		move := meeting.sub(j.at)
		if t.ray(j.at, move.unit(), 4*t.solid) > move.length()+t.radius/2 {
			j.at = meeting
		}
	}
	for j.pairStraightest() {
	}
}

// settleOnShaft places a junction of a shaft with a crossbar or with an arrow's barbs, and reports whether it is one.
// The pen stopped half a width before the ink ahead of the shaft ends, however short or bent the other arms are.
func (t *tracer) settleOnShaft(j *junction) bool {
	if len(j.arms) != 3 {
		return false
	}
	for i, shaft := range j.arms {
		left, right := j.arms[(i+1)%3], j.arms[(i+2)%3]
		way := shaft.aim
		if way == (vec{}) {
			way = j.at.sub(shaft.tip()).unit()
		}
		toLeft, toRight := left.tip().sub(j.at).unit(), right.tip().sub(j.at).unit()
		isFlanked := toLeft.cross(way)*toRight.cross(way) < -one*one/2
		isSquare := abs(toLeft.sub(toRight).unit().dot(way)) < one/4
		isForkedAhead := toLeft.add(toRight).dot(way) > one*3/4
		if !isFlanked || !isSquare || isForkedAhead {
			continue
		}
		from := nearestTo([]line{{shaft.tip(), way}}, j.at)
		radius := min(left.edge.width, right.edge.width) / 2
		radius = max(radius, min(t.radius, one*3/2))
		ahead := t.ray(from, way, 3*radius)
		if ahead == 0 || ahead == 3*radius {
			continue
		}
		j.at = from.add(way.times(ahead-radius, one))
		bar := right.tip().sub(left.tip()).unit()
		isCrossbar := abs(j.at.sub(left.tip()).cross(bar)) < radius/2
		if isCrossbar {
			left.twin, right.twin = right, left
		}
		return true
	}
	return false
}

func (j *junction) pairStraightest() bool {
	var first, second *arm
	best := -one * 92 / 100 // a bend of 23°
	for i, a := range j.arms {
		for _, b := range j.arms[:i] {
			if a.twin == nil && b.twin == nil && a.arriving.dot(b.arriving) < best {
				first, second, best = a, b, a.arriving.dot(b.arriving)
			}
		}
	}
	if first == nil {
		return false
	}
	first.twin, second.twin = second, first
	return true
}

// A line passes through a place in a unit direction.
type line struct{ through, way vec }

// nearestTo returns the place with the least squared distance from the lines. A weak pull towards guess decides
// where they are parallel.
func nearestTo(lines []line, guess vec) vec {
	const pull = one / 64
	xx, xy, yy := int64(pull), int64(0), int64(pull)
	var x, y int64
	for _, l := range lines {
		n := l.way.normal()
		distance := int64(l.through.sub(guess).dot(n))
		xx += int64(n[0] * n[0] / one)
		xy += int64(n[0] * n[1] / one)
		yy += int64(n[1] * n[1] / one)
		x += distance * int64(n[0])
		y += distance * int64(n[1])
	}
	determinant := max(xx*yy-xy*xy, 1)
	return guess.add(vec{int((x*yy - y*xy) / determinant), int((y*xx - x*xy) / determinant)})
}
