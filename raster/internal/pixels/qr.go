package pixels

import (
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/raster/internal/rgba"
)

const (
	// A QR code has from 21 to 177 modules a side, in steps of four.
	leastModules, mostModules = 21, 177
	// eyeSide is that of the squares in three of its corners.
	eyeSide = 7
)

// twoTones tells the marks of a picture from its ground.
type twoTones struct{ ground, mark color.RGBA }

func (t twoTones) isMark(c color.RGBA) bool {
	return 2*contrast(t.ground, c) > contrast(t.ground, t.mark)
}

// FindQR returns the modules and the margin of a picture that shows only a QR code, one to a pixel.
// It goes by the code's fixed patterns, and so succeeds where the edges are too blurred for Find.
func (f *Finder) FindQR(r rgba.Reader) (cells *rgba.Picture, found bool) {
	const leastSide = 2 * leastModules
	if min(r.Size.X, r.Size.Y) < leastSide {
		return nil, false
	}
	tones, isBusy := f.tonesAcross(r)
	if !isBusy {
		return nil, false
	}
	left, width := f.extent(r, tones)
	top, height := f.extent(r.Transposed(), tones)
	if isSquare := 20*max(width-height, height-width) <= width; !isSquare {
		return nil, false
	}
	for n := leastModules; n <= min(mostModules, width/2); n += 4 {
		modules := Grid{spanning(left, width, n, r.Size.X), spanning(top, height, n, r.Size.Y)}
		isMark := func(x, y int) bool { return tones.isMark(r.At(modules.x.at(x, 6), modules.y.at(y, 6))) }
		if !hasFixedPatterns(n, isMark) {
			continue
		}
		cells = Grid{modules.x.extended(), modules.y.extended()}.Cells(&r)
		for i, c := range cells.Pix {
			cells.Pix[i] = tones.ground
			if tones.isMark(c) {
				cells.Pix[i] = tones.mark
			}
		}
		return cells, true
	}
	return nil, false
}

// tonesAcross reads a few rows about the middle, and reports whether they change as often as a code's do.
func (f *Finder) tonesAcross(r rgba.Reader) (t twoTones, isBusy bool) {
	const rows, leastChanges = 5, 6
	t.ground = r.At(0, 0)
	t.mark = t.ground
	f.line = sized(f.line, rows*r.Size.X)
	for n := range rows {
		r.Row(f.line[n*r.Size.X:][:r.Size.X], 0, r.Size.Y*(n+6)/16)
	}
	for _, c := range f.line {
		if contrast(t.ground, c) > contrast(t.ground, t.mark) {
			t.mark = c
		}
	}
	changes := 0
	for i, c := range f.line[1:] {
		if c != f.line[i] && t.isMark(c) != t.isMark(f.line[i]) {
			changes++
		}
	}
	return t, changes >= rows*leastChanges
}

// extent returns the columns that have marks, as far as some of the rows tell.
func (f *Finder) extent(r rgba.Reader, t twoTones) (first, length int) {
	first, end := r.Size.X, 0
	f.eachLine(&r, func(line []color.RGBA) {
		for x, c := range line {
			isOutside := x < first || x >= end
			if isOutside && t.isMark(c) {
				first, end = min(first, x), max(end, x+1)
			}
		}
	})
	return first, max(end-first, 0)
}

// hasFixedPatterns looks for the eyes of a code of n modules a side, and for the dotted lines between them.
// The code may have been turned.
func hasFixedPatterns(n int, isMark func(x, y int) bool) bool {
	near, far := eyeSide-1, n-eyeSide
	isDotted := func(start, step image.Point) bool {
		for i := range far - near + 1 {
			p := start.Add(step.Mul(i))
			if isMark(p.X, p.Y) != (i%2 == 0) {
				return false
			}
		}
		return true
	}
	right, down := image.Pt(1, 0), image.Pt(0, 1)
	hasRow := isDotted(image.Pt(near, near), right) || isDotted(image.Pt(near, far), right)
	hasColumn := isDotted(image.Pt(near, near), down) || isDotted(image.Pt(far, near), down)
	if !hasRow || !hasColumn {
		return false
	}
	eyes := 0
	for _, corner := range [...]image.Point{{}, {X: far}, {Y: far}, {X: far, Y: far}} {
		if isEye(corner, isMark) {
			eyes++
		}
	}
	return eyes >= 3
}

// isEye looks for a square of three modules in a frame of seven. Blur may have taken the corners.
func isEye(corner image.Point, isMark func(x, y int) bool) bool {
	const mostWrong = 4
	wrong := 0
	for y := range eyeSide {
		for x := range eyeSide {
			isGap := max(x-3, 3-x, y-3, 3-y) == 2
			if isMark(corner.X+x, corner.Y+y) == isGap {
				wrong++
			}
		}
	}
	return wrong <= mostWrong
}
