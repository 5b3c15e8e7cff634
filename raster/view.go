package raster

import (
	"fmt"
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/internal/limit"
)

// turn is one of the eight ways to rotate and mirror. A turned picture's point
// is found in the original by flipping first, then transposing.
type turn struct{ transpose, flipX, flipY bool }

var exifTurns = [9]turn{
	2: {flipX: true},
	3: {flipX: true, flipY: true},
	4: {flipY: true},
	5: {transpose: true},
	6: {transpose: true, flipX: true},
	7: {transpose: true, flipX: true, flipY: true},
	8: {transpose: true, flipY: true},
}

// quarterTurns go clockwise.
var quarterTurns = [4]turn{{}, exifTurns[6], exifTurns[3], exifTurns[8]}

// then returns the turn that does t first and u after it.
func (t turn) then(u turn) turn {
	if u.transpose {
		t.flipX, t.flipY = t.flipY, t.flipX
	}
	return turn{t.transpose != u.transpose, t.flipX != u.flipX, t.flipY != u.flipY}
}

func transposed(p image.Point) image.Point { return image.Pt(p.Y, p.X) }

// view is a turned part of a picture. It copies no pixels: a Preparer reads the
// stored picture in its own order and turns only the small result.
type view struct {
	stored image.Image
	area   image.Rectangle
	turn   turn
}

func viewOf(m image.Image) view {
	if v, ok := m.(*view); ok {
		return *v
	}
	return view{stored: m, area: m.Bounds()}
}

func (v *view) ColorModel() color.Model { return v.stored.ColorModel() }

func (v *view) Bounds() image.Rectangle {
	if v.turn.transpose {
		return image.Rectangle{Max: transposed(v.area.Size())}
	}
	return image.Rectangle{Max: v.area.Size()}
}

func (v *view) At(x, y int) color.Color {
	if !image.Pt(x, y).In(v.Bounds()) {
		return color.Transparent
	}
	p := v.locate(image.Rect(x, y, x+1, y+1)).Min
	return v.stored.At(p.X, p.Y)
}

// locate returns where a rectangle of the view lies in the stored picture.
func (v *view) locate(r image.Rectangle) image.Rectangle {
	size := v.Bounds().Max
	if v.turn.flipX {
		r.Min.X, r.Max.X = size.X-r.Max.X, size.X-r.Min.X
	}
	if v.turn.flipY {
		r.Min.Y, r.Max.Y = size.Y-r.Max.Y, size.Y-r.Min.Y
	}
	if v.turn.transpose {
		r.Min, r.Max = transposed(r.Min), transposed(r.Max)
	}
	return r.Add(v.area.Min)
}

// Grid describes how a sprite sheet is cut.
type Grid struct {
	// Cell is the size of one sprite.
	Cell image.Point
	// Margin is the border around the sheet, and Gap the space between cells.
	Margin, Gap int
}

// Cut returns the cells of a sheet, row after row. They share its pixels. A
// sheet that is not a whole number of cells is refused.
func (g Grid) Cut(sheet image.Image) ([]image.Image, error) {
	if err := limit.Image(sheet); err != nil {
		return nil, err
	}
	if min(g.Cell.X, g.Cell.Y) < 1 || min(g.Margin, g.Gap) < 0 || max(g.Cell.X, g.Cell.Y, g.Margin, g.Gap) > 1<<20 {
		return nil, fmt.Errorf("a grid cannot have %dx%d cells, a margin of %d and a gap of %d", g.Cell.X, g.Cell.Y, g.Margin, g.Gap)
	}
	v := viewOf(sheet)
	size, pitch := v.Bounds().Max, g.Cell.Add(image.Pt(g.Gap, g.Gap))
	span := size.Add(image.Pt(g.Gap-2*g.Margin, g.Gap-2*g.Margin))
	across, down := span.X/pitch.X, span.Y/pitch.Y
	whole := func(rest int) bool { return rest == 0 || rest == g.Gap } // some tools put a gap after the last cell
	if across < 1 || down < 1 || !whole(span.X%pitch.X) || !whole(span.Y%pitch.Y) {
		return nil, fmt.Errorf("a %dx%d sheet is not a whole number of %dx%d cells: check Grid.Cell, Grid.Margin and Grid.Gap", size.X, size.Y, g.Cell.X, g.Cell.Y)
	}
	if int64(across)*int64(down) > limit.Frames {
		return nil, fmt.Errorf("%dx%d cells are over the limit of %d frames", across, down, limit.Frames)
	}
	cells := make([]image.Image, 0, across*down)
	for i := range across * down {
		corner := image.Pt(g.Margin+i%across*pitch.X, g.Margin+i/across*pitch.Y)
		cells = append(cells, &view{v.stored, v.locate(image.Rectangle{Min: corner, Max: corner.Add(g.Cell)}), v.turn})
	}
	return cells, nil
}
