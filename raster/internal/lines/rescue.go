package lines

// A rescue puts back the thin parts and thin gaps that a cut at half coverage loses. Like a font's dropout control,
// it follows each row and column of dots through the source, and gives a dot to every run that has none.
type rescue struct {
	fine   plane // the source, with hairlines at full strength
	cover  plane // the coverage of each dot
	dots   plane
	offset vec // how far the dots' picture is moved against the source
}

// A run is a stretch of ink or paper along a row or column, in fixed-point dots.
type run struct{ from, to int }

func (r rescue) run() {
	var runs []run
	for _, ink := range [...]bool{true, false} {
		for axis := range 2 {
			for line := range r.dots.size()[1-axis] {
				runs = r.runs(runs[:0], axis, line)
				if ink {
					r.keepInk(runs, axis, line)
				} else {
					r.keepGaps(runs, axis, line)
				}
			}
		}
	}
}

func (r rescue) toFine(axis, at int) int {
	return scale(at-r.offset[axis], r.fine.size()[axis], r.dots.size()[axis])
}

func (r rescue) toDots(axis, at int) int {
	return scale(at, r.dots.size()[axis], r.fine.size()[axis]) + r.offset[axis]
}

// runs appends the runs of ink along the middle of a line of dots.
func (r rescue) runs(runs []run, axis, line int) []run {
	var pixel vec
	pixel[1-axis] = r.toFine(1-axis, line*one+one/2) >> shift
	before, from := 0, 0
	for i := range r.fine.size()[axis] + 1 {
		pixel[axis] = i
		v := r.fine.at(pixel[0], pixel[1])
		if (v >= half) != (before >= half) {
			edge := r.toDots(axis, i*one-one/2+(half-before)*one/(v-before))
			if v < half {
				runs = append(runs, run{from, edge})
			}
			from = edge
		}
		before = v
	}
	return runs
}

func cellOn(axis, line, i int) vec {
	if axis == 0 {
		return vec{i, line}
	}
	return vec{line, i}
}

// count returns how many of the dots that a run touches are ink, or paper.
func (r rescue) count(span run, axis, line int, ink bool) int {
	n := 0
	for i := span.from >> shift; i <= (span.to-1)>>shift; i++ {
		if r.dots.inked(cellOn(axis, line, i)) == ink {
			n++
		}
	}
	return n
}

func (r rescue) keepInk(runs []run, axis, line int) {
	for _, span := range runs {
		isThin := span.to-span.from < 3*one/2
		if isThin && r.count(span, axis, line, true) == 0 {
			r.dots.set(cellOn(axis, line, (span.from+span.to)/2>>shift), full)
		}
	}
}

func (r rescue) keepGaps(runs []run, axis, line int) {
	for i := 1; i < len(runs); i++ {
		gap := run{runs[i-1].to, runs[i].from}
		width := gap.to - gap.from
		if width < one/3 || width >= 3*one/2 || r.count(gap, axis, line, false) > 0 {
			continue
		}
		middle := (gap.from + gap.to) / 2 >> shift
		if r.dots.inked(cellOn(axis, line, middle-1)) && r.dots.inked(cellOn(axis, line, middle+1)) {
			r.dots.set(cellOn(axis, line, middle), 0)
		}
	}
}
