package lcdimg

import (
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/sink"
)

// TestPattern returns a picture for checking a graphic panel. A frame runs along
// the outermost dots, so a wrong offset loses a side or moves it inward; an arrow
// and text mark the top left, so mirroring shows. With four levels, each middle
// gray lies under black-and-white patches: the number on the patch that matches
// it from a distance is its measured shade.
func TestPattern(o *Options) (*sink.Asset, error) {
	t, err := newTarget(o)
	if err != nil {
		return nil, err
	}
	if t.isCharacter() || limit.Result(t.Size) != nil {
		return nil, errors.New("a test pattern needs a graphic Options.Panel or an Options.Size")
	}
	if t.FitGray {
		return nil, errors.New("a test pattern needs a fixed palette: there is no picture to fit one to")
	}
	// It is drawn in even shades, so that each is exactly one level.
	shades := make(color.Palette, t.Levels)
	for level := range shades {
		shades[level] = color.Gray{Y: uint8(0xff - 0xff*level/(t.Levels-1))}
	}
	m := image.NewPaletted(image.Rectangle{Max: t.Size}, shades)
	fill(m, m.Rect, color.Black)
	fill(m, m.Rect.Inset(1), color.White)
	for n := 8; n < max(t.Size.X, t.Size.Y); n += 8 {
		fill(m, image.Rect(n, t.Size.Y-3, n+1, t.Size.Y), color.Black)
		fill(m, image.Rect(t.Size.X-3, n, t.Size.X, n+1), color.Black)
	}
	label(m, image.Pt(2, 2), color.Black, fmt.Sprintf("↖ top left %dx%d", t.Size.X, t.Size.Y))
	if t.Levels == pulseLevels {
		if err := drawPatches(m); err != nil {
			return nil, err
		}
	}
	return t.asset(m)
}

// drawPatches lays each of the two middle grays under a row of dithered patches, if there is room.
func drawPatches(m *image.Paletted) error {
	width, height := (m.Rect.Dx()-8)/6, (m.Rect.Dy()-14)/2
	if width <= 0 || height <= 12 {
		return nil
	}
	patches, err := dither.New(&dither.Options{Method: dither.Bayer, Tone: dither.Linear})
	if err != nil {
		return err
	}
	for row, grays := range [2][6]uint8{{130, 150, 170, 190, 210, 230}, {45, 70, 95, 120, 145, 170}} {
		for i, gray := range grays {
			box := image.Rect(0, 0, width, height).Add(image.Pt(3+i*width, 10+row*height))
			label(m, box.Min.Add(image.Pt(1, 1)), color.Black, fmt.Sprint(gray))
			box.Min.Y += 9
			fill(m, box, m.Palette[1+row])
			box.Max.Y = box.Min.Y + (box.Dy()+1)/2
			patches.Draw(m, box, image.NewUniform(color.Gray{Y: gray}), image.Point{})
		}
	}
	return nil
}
