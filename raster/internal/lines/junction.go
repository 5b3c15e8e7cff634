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
	for range len(j.arms) / 2 {
		j.pairStraightest()
	}
}

func (j *junction) pairStraightest() {
	var first, second *arm
	best := -one * 92 / 100 // a bend of 23°
	for i, a := range j.arms {
		for _, b := range j.arms[:i] {
			if a.twin == nil && b.twin == nil && a.arriving.dot(b.arriving) < best {
				first, second, best = a, b, a.arriving.dot(b.arriving)
			}
		}
	}
	if first != nil {
		first.twin, second.twin = second, first
	}
}
