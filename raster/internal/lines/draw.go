package lines

// A stroke wider than this many dots is a shape with two edges, and one dot more or less does not show.
const widestPen = 6

// A drawing is a picture on its way from strokes to dots.
type drawing struct {
	tracer
	size vec
	pen  int
}

func draw(source plane, size vec) plane {
	width := measure(source).strokeWidth()
	isSlender := 4*width <= max(source.w, source.h)*one
	if !isSlender || inDots(width, source.size(), size) > widestPen*one+one/2 {
		return fill(source, size)
	}
	d := newDrawing(source, size, width)
	cover := d.faint.resampled(size, vec{})
	if isOnGrid(source, cover) {
		return source.resampled(size, vec{}).cut()
	}
	d.bones = skeletonOf(d.ink, d.solid)
	if d.isTangle() {
		return fill(source, size)
	}
	strokes := d.strokes()
	d.choosePens(strokes)
	fills := d.fills(strokes)

	slack := max(d.inDots(d.slack), one/16)
	straight := make([][]bool, len(strokes))
	for _, s := range strokes {
		for k := range s.points {
			s.points[k].at = d.toDots(s.points[k].at)
		}
	}
	h := hinter{size: size, pen: d.pen, radius: d.inDots(d.radius), slack: slack, sym: d.symmetry()}
	h.source = d
	for i, s := range strokes {
		straight[i] = s.straightPoints(slack * 3 / 2)
	}
	h.fit(strokes)

	outlines := make([][]point, len(strokes))
	for i, s := range strokes {
		outlines[i] = s.outline(straight[i])
	}
	p := painter{dots: newPlane(size[0], size[1])}
	p.paint(strokes, outlines)
	if fills != nil {
		d.paintFills(p.dots, fills, &h)
	}
	shadeCrowds(p.dots, cover)
	d.mirror(p.dots, &h)
	return p.dots
}

// isTangle reports whether there are too many lines for the dots, or so many forks that the picture is a texture.
func (d *drawing) isTangle() bool {
	const mostForks = 20000
	forks := 0
	for _, i := range d.bones.bones {
		if d.bones.degree(i) != 2 {
			forks++
		}
	}
	length := scale(len(d.bones.bones), d.inDots(one), one)
	return forks > mostForks || length > d.size[0]*d.size[1]*2/3
}

// isOnGrid reports whether every dot is all ink or all paper in the source. The rough coverage rules most out.
func isOnGrid(source, rough plane) bool {
	gray := 0
	for _, v := range rough.pix {
		if v > full/4 && v < full*3/4 {
			gray++
		}
	}
	return gray <= len(rough.pix)/8 && source.resampled(rough.size(), vec{}).isCut()
}

// inDots converts a length that has no direction.
func inDots(length int, from, to vec) int {
	return root(int64(scale(length, to[0], from[0])) * int64(scale(length, to[1], from[1])))
}

func (d *drawing) inDots(length int) int { return inDots(length, d.ink.size(), d.size) }

// toDots converts a position. For an even pen it adds half a dot, so that the pen too is fitted to the middles of dots.
func (d *drawing) toDots(at vec) vec {
	return vec{scale(at[0], d.size[0], d.ink.w) + phase(d.pen), scale(at[1], d.size[1], d.ink.h) + phase(d.pen)}
}

func (d *drawing) fromDots(at vec) vec {
	return vec{scale(at[0]-phase(d.pen), d.ink.w, d.size[0]), scale(at[1]-phase(d.pen), d.ink.h, d.size[1])}
}

// isInk looks up a position in dots.
func (d *drawing) isInk(at vec) bool { return d.ink.sample(d.fromDots(at)) >= half }

// newDrawing resamples the source so that a stroke is about six pixels wide, the least that traces well.
func newDrawing(source plane, size vec, width int) *drawing {
	const (
		wanted     = 6 * one
		mostPerDot = 16
		mostPixels = 2048 * 2048
	)
	perDot := min(source.w/size[0], source.h/size[1])
	factor := max(width/wanted, (perDot+mostPerDot-1)/mostPerDot, root(int64(len(source.pix)-1)/mostPixels)+1)
	d := &drawing{size: size}
	d.faint = source.reduced(factor)
	width = max(width/factor, one)

	zoom := min((wanted*3/4+width-1)/width, 3)
	for zoom > 1 && (zoom*zoom*len(d.faint.pix) > mostPixels/4 || zoom*perDot/factor > 2*mostPerDot) {
		zoom--
	}
	d.ink = d.faint.strengthened().resampled(d.faint.size().times(zoom, 1), vec{})
	d.radius = width * zoom / 2
	d.slack = max(d.radius/7, zoom*one/4)
	d.dot = inDots(one, size, d.ink.size())
	d.solid = max(d.radius*9/4, min(d.dot*4/5, 24*one), 2*zoom*one)
	return d
}

// choosePens gives all strokes of about the usual width the same pen.
func (d *drawing) choosePens(strokes []*stroke) {
	var widths gauge
	for _, s := range strokes {
		for range (len(s.points) + 3) / 4 {
			widths = append(widths, s.width)
		}
	}
	usual := widths.median(2 * d.radius)
	penFor := func(width int) int { return max((d.inDots(width)+one*15/32)>>shift, 1) }
	d.pen = penFor(usual)
	for _, s := range strokes {
		isShort := len(s.points)*one < 3*s.width
		switch {
		case 3*s.width > 2*usual && 2*s.width < 3*usual:
			s.width, s.pen = min(s.width, usual), d.pen
		case len(s.points) == 1:
			s.pen = max((d.inDots(s.width)+one/4)>>shift, 1)
		case isShort:
			// If it is wider, it is a part of a filled shape, and what the pen leaves will be filled in.
			s.width = min(s.width, usual)
			s.pen = penFor(s.width)
		default:
			s.pen = penFor(s.width)
		}
		if s.pen == d.pen {
			s.nib = d.nib(s.pen, d.inDots(usual))
		} else {
			s.nib = d.nib(s.pen, d.inDots(s.width))
		}
	}
}

// nib returns a radius that makes stems pen dots wide, and slopes and curves as nearly their true width as it can.
func (d *drawing) nib(pen, width int) int {
	if pen > 1 {
		return min(max(width/2, pen*one/2-one/6), pen*one/2)
	}
	// A bare path is thinner on a slope than on a stem. That is crisp in a small icon, but frail in a large picture.
	const smallest = 24
	if width < one*5/4 || min(d.size[0], d.size[1]) < smallest {
		return 0
	}
	// A little more would take in the dots on both sides of a line at 45°.
	return one * 2 / 3
}

func (d *drawing) symmetry() symmetry {
	sym := symmetryOf(d.faint)
	sym.centre = d.toDots(sym.centre.times(d.ink.w, d.faint.w))
	isStretched := abs(scale(d.size[0], d.ink.h*one, d.ink.w)-d.size[1]*one) > one/2
	if isStretched {
		sym.slope = 0
	}
	return sym
}

// mirror makes the symmetry exact, which the fitting has made nearly so.
func (d *drawing) mirror(dots plane, h *hinter) {
	even := 1 - d.pen%2
	switch h.sym.slope {
	case 1:
		dots.mirrorDiagonal(1, h.slant.value)
	case -1:
		dots.mirrorDiagonal(-1, h.slant.value-even)
	}
	for axis, sum := range h.mirrors {
		if sum != nil {
			dots.mirror(axis, sum.value-even)
		}
	}
}
