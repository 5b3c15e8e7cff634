package lines

// paintFills inks the filled parts of a drawing, each moved as the strokes beside it were.
func (d *drawing) paintFills(dots plane, h *hinter) {
	near := d.bones.nearCore(d.solid * 3 / 2)
	columns, rows := h.origins(0), h.origins(1)
	for y := range dots.h {
		for x := range dots.w {
			at := d.fromDots(vec{columns[x], rows[y]})
			pixel := at.cell()
			if d.ink.sample(at) >= half && d.ink.has(pixel[0], pixel[1]) && near[(pixel[1]+1)*d.bones.stride+pixel[0]+1] {
				dots.set(vec{x, y}, full)
			}
		}
	}
}

// nearCore marks the pixels within a distance of the core.
func (s *skeleton) nearCore(distance int) []bool {
	// Each pixel holds how many steps are left on reaching it.
	left := make([]int16, len(s.kind))
	down := s.stride
	for i := down + 1; i < len(left)-down-1; i++ {
		if s.kind[i] == core {
			left[i] = int16(distance * straightStep / one)
		} else if s.depth[i] > 0 {
			left[i] = max(max(left[i-1], left[i-down])-straightStep, max(left[i-down-1], left[i-down+1])-diagonalStep)
		}
	}
	near := make([]bool, len(left))
	for i := len(left) - down - 2; i > down; i-- {
		reached := max(max(left[i+1], left[i+down])-straightStep, max(left[i+down-1], left[i+down+1])-diagonalStep)
		if s.depth[i] > 0 {
			left[i] = max(left[i], reached)
		}
		near[i] = left[i] > 0 || reached > 0
	}
	return near
}

// origins returns, for each row or column of dots, the position that the fitting has moved to its middle.
func (h *hinter) origins(axis int) []int {
	moved := 0
	if h.mirrors[axis] != nil {
		moved = (h.mirrors[axis].value*one - h.mirrors[axis].ideal) / 2
	}
	origins, weights := make([]int, h.size[axis]), make([]int, h.size[axis])
	for i := range origins {
		origins[i] = i*one + one/2 + phase(h.pen) - moved
	}
	for _, g := range h.guides[axis] {
		for i := max(g.value-h.pen, 0); i <= min(g.value+h.pen, len(origins)-1); i++ {
			weight := g.weight / (1 + 4*abs(i-g.value))
			if weight > weights[i] {
				weights[i] = weight
				origins[i] = (i-g.value)*one + g.ideal + one/2 + phase(h.pen)
			}
		}
	}
	return origins
}
