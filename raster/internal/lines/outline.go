package lines

// outline returns a fitted stroke's points, with circles and straight sections exact, free of the tracing's noise.
// A closed outline ends where it starts.
func (s *stroke) outline() []point {
	if s.round {
		low, high := s.bounds()
		return ellipse(low.cell().centre(), high.cell().centre(), s.pen)
	}
	points := make([]point, 0, len(s.points)+1)
	for _, p := range s.points {
		if !p.straight || p.corner {
			points = append(points, p)
		}
	}
	if s.closed {
		points = append(points, points[0])
	}
	return points
}

// markStraight marks the points that lie on a straight line between two corners.
func (s *stroke) markStraight(slack int) {
	from := -1
	for i, p := range s.points {
		if !p.corner {
			continue
		}
		if from >= 0 && isStraight(s.points[from:i+1], slack) {
			for k := from + 1; k < i; k++ {
				s.points[k].straight = true
			}
		}
		from = i
	}
}

// ellipse returns points around the ellipse in a box. Its four quarters are exact mirror images.
func ellipse(low, high vec, pen int) []point {
	middle, radii := between(low, high, 1, 2), high.sub(low).times(1, 2)
	n := max(radii[0], radii[1])/one + 4
	if pen == 1 {
		// A thin path chooses its dots by how near these points come to them.
		n *= 6
	}
	isSmall := pen == 1 && min(radii[0], radii[1]) >= 2*one && max(radii[0], radii[1]) <= 4*one
	if isSmall {
		// Drawn exactly, a circle of nine dots looks like a diamond.
		radii = radii.add(vec{one / 8, one / 8})
	}
	points := make([]point, 4*n+1)
	for i := range n + 1 {
		way := vec{(n - i) * one, i * one}
		x, y := scale(radii[0], way[0], way.length()), scale(radii[1], way[1], way.length())
		points[i].at = middle.add(vec{x, y})
		points[2*n-i].at = middle.add(vec{-x, y})
		points[2*n+i].at = middle.add(vec{-x, -y})
		points[4*n-i].at = middle.add(vec{x, -y})
	}
	return points
}
