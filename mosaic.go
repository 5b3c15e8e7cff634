package lcdimg

import (
	"fmt"
	"image"
	"image/draw"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink"
)

func (t *target) mosaics(frames []image.Image) (*sink.Asset, error) {
	e, err := t.encoder()
	if err != nil {
		return nil, err
	}
	var screens []*cgromfont.Screen
	most := 0
	for _, frame := range frames {
		picture, err := t.mosaicPicture(frame)
		if err != nil {
			return nil, err
		}
		screen, approximated, err := e.Mosaic(picture)
		if err != nil {
			return nil, err
		}
		screens, most = append(screens, screen), max(most, approximated)
	}
	a, err := t.screens(screens...)
	if err == nil && most > 0 {
		a.Warnings = append(a.Warnings,
			fmt.Sprintf("the picture needs more than 8 custom glyphs, so %d cells are approximated", most))
	}
	return a, err
}

// mosaicPicture lays a picture on the glass in black and white. Eight glyphs
// cannot carry a dither pattern, so Auto means a plain cut.
func (t *target) mosaicPicture(src image.Image) (image.Image, error) {
	gray, err := t.onCells(src)
	if err != nil {
		return nil, err
	}
	o := t.ditherOptions()
	if !t.namesMethod() {
		o.Method = dither.Otsu
	}
	dots, err := dither.Dither(gray, o)
	if err != nil {
		return nil, err
	}
	dots.Palette = t.palette()
	return dots, nil
}

// onCells scales a picture to the glass, gaps included. One that is small enough
// keeps its pixels and starts at a cell's corner; if it is drawn for cells (a
// whole number of them, or at most eight) it also skips the gaps.
func (t *target) onCells(src image.Image) (*image.Gray16, error) {
	screen, err := t.Panel.NewScreen()
	if err == nil {
		err = limit.Image(src)
	}
	if err != nil {
		return nil, err
	}
	o, size, cell := t.rasterOptions(), src.Bounds().Size(), image.Pt(screen.CellWidth(), 8)
	if !o.Crop.Empty() {
		size = o.Crop.Size()
	}
	if o.Rotate%180 != 0 {
		size.X, size.Y = size.Y, size.X
	}
	covered := func(pitch image.Point) image.Point {
		return image.Pt((size.X+pitch.X-1)/pitch.X, (size.Y+pitch.Y-1)/pitch.Y)
	}
	pitch, glass, cells := image.Pt(6, 9), screen.Bounds(), t.Panel.Wiring.Size
	needed := covered(cell)
	fits := needed.X <= cells.X && needed.Y <= cells.Y
	isWholeCells := size.X%cell.X == 0 && size.Y%8 == 0
	includesGaps := (size.X-cell.X)%6 == 0 && size.Y%9 == 8
	isFewCells := needed.X*needed.Y <= 8 && !includesGaps
	if fits && (isWholeCells || isFewCells) {
		pitch, glass = cell, image.Rect(0, 0, cells.X*cell.X, cells.Y*8)
	}
	mayEnlarge := o.Fit != "" && o.Fit != raster.FitShrink && o.Fit != raster.FitNone
	if mayEnlarge || size.X > glass.Dx() || size.Y > glass.Dy() {
		o.Size = screen.Bounds().Max
		return raster.Prepare(src, o)
	}
	picture, err := raster.Prepare(src, o)
	if err != nil {
		return nil, err
	}
	align, _ := raster.ParseAlign(string(o.Align)) // Prepare has checked it
	corner, m := align.Offset(covered(pitch), cells), image.NewGray16(glass)
	draw.Draw(m, glass, image.NewUniform(o.Background), image.Point{}, draw.Src)
	draw.Draw(m, picture.Rect.Add(image.Pt(corner.X*pitch.X, corner.Y*pitch.Y)), picture, image.Point{}, draw.Src)
	return m, nil
}
