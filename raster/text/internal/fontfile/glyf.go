package fontfile

// one is 1 in the 16.16 fixed-point numbers that hold coordinates and factors here.
const one = 1 << 16

const (
	// mostPoints bounds a glyph with all its parts, as the format does.
	mostPoints = 1 << 16
	// mostComponents bounds the parts of one compound glyph.
	mostComponents = 1 << 10
)

// The flags of a point in glyf. Those of y are those of x, shifted left.
const (
	flagOnCurve = 1
	flagShortX  = 2
	flagRepeat  = 8
	flagSameX   = 16 // or, of a short step, that it is positive
)

// The flags of a component.
const (
	argumentsAreWords  = 0x001
	argumentsAreOffset = 0x002
	hasScale           = 0x008
	hasMoreComponents  = 0x020
	hasTwoScales       = 0x040
	hasMatrix          = 0x080
	hasInstructions    = 0x100
	offsetIsScaled     = 0x800
)

// vector is x and y in font units, as 16.16 numbers.
type vector [2]int64

// point is a point of a TrueType outline.
type point struct {
	at            vector
	onCurve, last bool // of its contour
}

// component is a part of a compound glyph.
type component struct {
	id, flags int
	// arguments are an offset, or the numbers of two points that must meet.
	arguments [2]int
	matrix    [4]int64 // xx, yx, xy, yy
}

func (c *component) apply(v vector) vector {
	m := &c.matrix
	return vector{(m[0]*v[0] + m[2]*v[1]) >> 16, (m[1]*v[0] + m[3]*v[1]) >> 16}
}

// f2dot14 reads a 2.14 number as a 16.16 one.
func (c *cursor) f2dot14() int64 { return int64(c.i16()) << 2 }

func readComponents(c *cursor) (parts []component, hasProgram bool) {
	for range mostComponents {
		part := component{flags: c.u16(), id: c.u16(), matrix: [4]int64{one, 0, 0, one}}
		for i := range part.arguments {
			part.arguments[i] = readArgument(c, part.flags)
		}
		switch m := &part.matrix; {
		case part.flags&hasScale != 0:
			m[0] = c.f2dot14()
			m[3] = m[0]
		case part.flags&hasTwoScales != 0:
			m[0], m[3] = c.f2dot14(), c.f2dot14()
		case part.flags&hasMatrix != 0:
			m[0], m[1], m[2], m[3] = c.f2dot14(), c.f2dot14(), c.f2dot14(), c.f2dot14()
		}
		parts, hasProgram = append(parts, part), hasProgram || part.flags&hasInstructions != 0
		if part.flags&hasMoreComponents == 0 {
			return parts, hasProgram
		}
	}
	*c.failed = true
	return nil, false
}

func readArgument(c *cursor, flags int) int {
	switch flags & (argumentsAreWords | argumentsAreOffset) {
	case argumentsAreWords | argumentsAreOffset:
		return c.i16()
	case argumentsAreWords:
		return c.u16()
	case argumentsAreOffset:
		return c.i8()
	}
	return c.u8()
}

// readPoints reads a simple glyph, from after its header. It returns nil for a damaged one.
func readPoints(c *cursor, contours int) []point {
	var points []point
	for range contours {
		end := c.u16()
		if end < len(points) {
			continue // an empty contour
		}
		points = append(points, make([]point, end+1-len(points))...)
		points[end].last = true
	}
	c.bytes(c.u16()) // the hints
	flags := make([]int, 0, len(points))
	for len(flags) < len(points) {
		flag, times := c.u8(), 1
		if flag&flagRepeat != 0 {
			times += c.u8()
		}
		for range times {
			flags = append(flags, flag)
		}
	}
	for axis := range 2 {
		at := 0
		for i := range points {
			at += readCoordinateStep(c, flags[i]>>axis)
			points[i].at[axis], points[i].onCurve = int64(at)*one, flags[i]&flagOnCurve != 0
		}
	}
	if c.err() != nil {
		return nil
	}
	return points
}

func readCoordinateStep(c *cursor, flag int) int {
	switch flag & (flagShortX | flagSameX) {
	case flagShortX | flagSameX:
		return c.u8()
	case flagShortX:
		return -c.u8()
	case flagSameX:
		return 0
	}
	return c.i16()
}

// advanceCount returns how many glyphs have an advance of their own. The others share the last.
func (t Tables) advanceCount() int { return newCursor(t["hhea"]).at(34).u16() }

// horizontalMetrics returns a glyph's advance and left side bearing, in font units.
func (t Tables) horizontalMetrics(id int) (advance, bearing int) {
	hmtx, count := newCursor(t["hmtx"]), t.advanceCount()
	if id < count {
		return hmtx.at(4 * id).u16(), hmtx.at(4*id + 2).i16()
	}
	return hmtx.at(4*count - 4).u16(), hmtx.at(4*count + 2*(id-count)).i16()
}
