package lcdimg

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"

	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/sink"
)

// label writes in the 5x8 font, with its top left corner at a point.
func label(dst draw.Image, at image.Point, ink color.Color, s string) {
	(&font.Drawer{Dst: dst, Src: image.NewUniform(ink), Face: cgromfont.M1.Face(), Dot: fixed.P(at.X, at.Y+7)}).DrawString(s)
}

func fill(dst draw.Image, r image.Rectangle, c color.Color) {
	draw.Draw(dst, r, image.NewUniform(c), image.Point{}, draw.Src)
}

// ContactSheet returns a picture under every dither method, side by side and
// labelled, to choose from by eye. A small result is shown at twice its size.
func ContactSheet(src image.Image, o *Options) (*image.Gray, error) {
	t, err := newTarget(o)
	if err != nil {
		return nil, err
	}
	if t.isCharacter() {
		return nil, errors.New("a contact sheet is for a graphic display")
	}
	grays, resized, err := t.grays([]image.Image{src})
	if err != nil {
		return nil, err
	}
	const across, gap, caption, longestName = 5, 8, 10, 21 * 6
	methods, size := dither.Methods(), grays[0].Bounds().Size()
	if size.X <= 160 {
		size = size.Mul(2)
	}
	pitch := image.Pt(max(size.X, longestName)+gap, size.Y+caption+gap)
	bounds := image.Rect(0, 0, across*pitch.X+gap, (len(methods)+across-1)/across*pitch.Y+gap)
	if err := limit.Result(bounds.Max); err != nil {
		return nil, fmt.Errorf("the contact sheet: %w", err)
	}
	sheet := image.NewGray(bounds)
	fill(sheet, bounds, color.Gray{Y: 0xdd})
	for i, method := range methods {
		options := t.ditherOptions(resized)
		if options.Method = method; method != dither.None {
			options.Threshold = 0
		}
		dots, err := dither.Dither(grays[0], options)
		if err != nil {
			return nil, err
		}
		corner := image.Pt(gap+i%across*pitch.X, gap+i/across*pitch.Y)
		dots.Palette = t.palette()
		label(sheet, corner, color.Black, string(method))
		xdraw.NearestNeighbor.Scale(sheet, image.Rectangle{Max: size}.Add(corner).Add(image.Pt(0, caption)), dots, dots.Rect, draw.Src, nil)
	}
	return sheet, nil
}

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
	if t.isCharacter() || t.FitGray || limit.Result(t.Size) != nil {
		return nil, errors.New("a test pattern needs a graphic Options.Panel or an Options.Size, and a fixed palette")
	}
	// It is drawn in even shades, so that each is exactly one level.
	shades := color.Palette{color.Gray{Y: 255}, color.Gray{Y: 170}, color.Gray{Y: 85}, color.Gray{}}
	if t.Levels == 2 {
		shades = color.Palette{shades[0], shades[3]}
	}
	m := image.NewPaletted(image.Rectangle{Max: t.Size}, shades)
	fill(m, m.Rect, color.Black)
	fill(m, m.Rect.Inset(1), color.White)
	for n := 8; n < max(t.Size.X, t.Size.Y); n += 8 {
		fill(m, image.Rect(n, t.Size.Y-3, n+1, t.Size.Y), color.Black)
		fill(m, image.Rect(t.Size.X-3, n, t.Size.X, n+1), color.Black)
	}
	label(m, image.Pt(2, 2), color.Black, fmt.Sprintf("↖ top left %dx%d", t.Size.X, t.Size.Y))
	patches, err := dither.New(&dither.Options{Method: dither.Bayer, Tone: dither.Linear})
	if err != nil {
		return nil, err
	}
	width, height := (t.Size.X-8)/6, (t.Size.Y-14)/2
	for row, steps := range [2][6]uint8{{130, 150, 170, 190, 210, 230}, {45, 70, 95, 120, 145, 170}} {
		for i := 0; i < len(steps) && t.Levels == 4 && width > 0 && height > 12; i++ {
			box := image.Rect(0, 0, width, height).Add(image.Pt(3+i*width, 10+row*height))
			label(m, box.Min.Add(image.Pt(1, 1)), color.Black, fmt.Sprint(steps[i]))
			box.Min.Y += 9
			fill(m, box, shades[1+row])
			box.Max.Y = box.Min.Y + (box.Dy()+1)/2
			patches.Draw(m, box, image.NewUniform(color.Gray{Y: steps[i]}), image.Point{})
		}
	}
	return t.asset(m)
}
