package glyph

import (
	"cmp"
	"image"
	"slices"
)

// slope is a stretch of contour that only rises or only falls, and crosses at least one scan line.
type slope struct {
	rising bool
	lo, hi int64 // its ends
	next   *slope
}

type crossing struct {
	x int64
	*slope
}

// span is the inside of the glyph between two crossings.
type span struct {
	from, to   int64
	rise, fall *slope
}

// scan cuts polygons with the lines y = 0, Pixel, ... and returns the spans on
// each of n lines. Points are first passed through place.
func scan(polygons Outline, n int, place func(Point) Point) [][]span {
	const usual = 8 // crossings on a line; the lines share one allocation until one needs more
	crossings, room := make([][]crossing, n), make([]crossing, n*usual)
	for i := range crossings {
		crossings[i] = room[i*usual : i*usual : (i+1)*usual]
	}
	for _, polygon := range polygons {
		trace(crossings, polygon, place)
	}
	spans, store := make([][]span, n), make([]span, 0, n*usual/2)
	for line, all := range crossings {
		// Rising crossings first, then falling: the k-th of each bound a span.
		slices.SortStableFunc(all, func(a, b crossing) int {
			if a.rising == b.rising {
				return cmp.Compare(a.x, b.x)
			} else if a.rising {
				return -1
			}
			return 1
		})
		for i, rise := range all[:len(all)/2] {
			fall := all[len(all)/2+i]
			store = append(store, span{min(rise.x, fall.x), max(rise.x, fall.x), rise.slope, fall.slope})
		}
		spans[line] = store[len(store)-len(all)/2:]
	}
	return spans
}

func trace(crossings [][]crossing, polygon []Point, place func(Point) Point) {
	if len(polygon) < 2 {
		return
	}
	start := 0 // the lowest point, at which a slope must begin
	for i, p := range polygon {
		if place(p).Y < place(polygon[start]).Y {
			start = i
		}
	}
	var slopes []*slope
	var s *slope
	last := 0 // the line that s crossed last
	a := place(polygon[start])
	for i := range polygon {
		b := place(polygon[(start+i+1)%len(polygon)])
		if lo, hi := min(a.Y, b.Y), max(a.Y, b.Y); lo != hi {
			if s == nil || s.rising != (b.Y > a.Y) {
				s, last = &slope{rising: b.Y > a.Y, lo: lo, hi: hi}, -1
			}
			s.lo, s.hi = min(s.lo, lo), max(s.hi, hi)
			first, final := max(ceil(lo), 0), min(floor(hi), len(crossings)-1)
			for n := 0; n <= final-first; n++ {
				line := first + n
				if !s.rising {
					line = final - n
				}
				if last < 0 {
					slopes = append(slopes, s)
				} else if line == last { // a joint on the line counts once
					crossings[line] = crossings[line][:len(crossings[line])-1]
				}
				x := a.X + (b.X-a.X)*(int64(line)*Pixel-a.Y)/(b.Y-a.Y)
				crossings[line], last = append(crossings[line], crossing{x, s}), line
			}
		}
		a = b
	}
	for i, s := range slopes {
		s.next = slopes[(i+1)%len(slopes)]
	}
}

func (o Outline) flattened() Outline {
	polygons := make(Outline, len(o))
	for i, contour := range o {
		polygons[i] = flatten(contour)
	}
	return polygons
}

// Dropout is a TrueType scan type: what to do where a stroke passes between pixel centres.
type Dropout int

// The scan types that add a dot.
const (
	SimpleWithStubs Dropout = 0 // the left or lower one
	Simple          Dropout = 1 // the same, except at the tip of a stroke
	SmartWithStubs  Dropout = 4 // the nearer one
	Smart           Dropout = 5
)

// centres returns the pixels whose centres lie between lo and hi: at least one.
func centres(lo, hi int64) (first, end int) {
	first, end = ceil(lo-Pixel/2), floor(hi+Pixel/2)
	if first == end {
		first = floor((lo + hi) / 2)
		end = first + 1
	}
	return first, end
}

// Mono sets the dots whose centres lie in or on the outline, and adds dots where
// a stroke would otherwise break. An outline that is not empty gets at least one.
func (o Outline) Mono(rule Dropout) *Bitmap {
	lo, hi, ok := o.Bounds()
	if !ok {
		return &Bitmap{}
	}
	left, right := centres(lo.X, hi.X)
	bottom, top := centres(lo.Y, hi.Y)
	b := &Bitmap{Alpha: *image.NewAlpha(image.Rect(left, -top, right, -bottom))}
	w, h, polygons := right-left, top-bottom, o.flattened()
	x0, y0 := int64(left)*Pixel+Pixel/2, int64(bottom)*Pixel+Pixel/2
	for y, spans := range scan(polygons, h, func(p Point) Point { return Point{X: p.X - x0, Y: p.Y - y0} }) {
		row := b.Pix[(h-1-y)*w:][:w]
		for _, s := range spans {
			for x := max(ceil(s.from), 0); x <= min(floor(s.to), w-1); x++ {
				row[x] = 0xff
			}
		}
		rule.mend(spans, y, w, func(x int) *byte { return &row[x] })
	}
	for x, spans := range scan(polygons, w, func(p Point) Point { return Point{X: p.Y - y0, Y: p.X - x0} }) {
		dot := func(y int) *byte { return &b.Pix[(h-1-y)*w+x] }
		for _, s := range spans {
			for _, edge := range [2]int64{s.from, s.to} {
				if y := floor(edge); edge%Pixel == 0 && y >= 0 && y < h {
					*dot(y) = 0xff
				}
			}
		}
		rule.mend(spans, x, h, dot)
	}
	if !slices.Contains(b.Pix, 0xff) {
		if rule != SmartWithStubs {
			return o.Mono(SmartWithStubs)
		}
		b.Pix[h/2*w+w/2] = 0xff
	}
	return b
}

// mend adds a dot for each span of a line that holds no pixel centre.
func (rule Dropout) mend(spans []span, line, n int, dot func(int) *byte) {
	for _, s := range spans {
		before, after := floor(s.to), ceil(s.from)
		if after <= before || rule&2 != 0 || rule&1 != 0 && s.isStub(line) {
			continue
		}
		chosen := before
		if rule&4 != 0 {
			chosen = floor((s.from + s.to + Pixel*63/64) >> 1)
		}
		if chosen < 0 {
			chosen = after
		} else if chosen >= n {
			chosen = before
		}
		if other := before + after - chosen; chosen >= 0 && chosen < n && (other < 0 || other >= n || *dot(other) == 0) {
			*dot(chosen) = 0xff
		}
	}
}

// isStub reports whether the stroke ends before the next line, without enough
// of it left to count.
func (s span) isStub(line int) bool {
	y, wide := int64(line)*Pixel, s.to-s.from >= Pixel/2
	return s.rise.next == s.fall && floor(s.rise.hi) == line && (!wide || s.rise.hi-y < Pixel/2) ||
		s.fall.next == s.rise && ceil(s.rise.lo) == line && (!wide || y-s.rise.lo < Pixel/2)
}

// Gray returns how much of each pixel the outline covers.
func (o Outline) Gray() *Bitmap {
	const lines = 16 // through each row of pixels
	lo, hi, ok := o.Bounds()
	if !ok {
		return &Bitmap{}
	}
	b := &Bitmap{Alpha: *image.NewAlpha(image.Rect(floor(lo.X), -floor(hi.Y)-1, floor(hi.X)+1, -floor(lo.Y)))}
	w, x0, y0 := b.Rect.Dx(), int64(b.Rect.Min.X)*Pixel, int64(-b.Rect.Min.Y)*Pixel
	// The lines lie one unit off the middle of their strips, where no grid-fitted point can be.
	all := scan(o.flattened(), lines*b.Rect.Dy(), func(p Point) Point { return Point{X: p.X - x0, Y: (y0-p.Y)*lines - Pixel/2 - 1} })
	cover := make([]int64, w)
	for line, spans := range all {
		var reached int64 // overlapping contours must not count twice
		for _, s := range spans {
			from := max(s.from, reached)
			for x := floor(from); x < min(ceil(s.to), w) && from < s.to; x++ {
				cover[x] += min(s.to, int64(x+1)*Pixel) - max(from, int64(x)*Pixel)
			}
			reached = max(reached, s.to)
		}
		if line%lines == lines-1 {
			for x, v := range cover {
				b.Pix[line/lines*w+x] = uint8((v*0xff + lines*Pixel/2) / (lines * Pixel))
			}
			clear(cover)
		}
	}
	return b
}
