package main

import (
	"image"
	"image/draw"

	xdraw "golang.org/x/image/draw"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/raster"
)

// comparison shows three pictures of testdata as they are, as Pillow converts
// them, and as lcdimg does. The first two rows are stored, so that this needs
// only Go; testdata/pillow/make.py makes them.
func comparison() image.Image {
	const height, gap = 128, 12
	samples := []struct {
		name, extension string
		size            image.Point
	}{
		{"still-life", ".png", image.Pt(128, 64)},
		{"robot", ".svg", image.Pt(32, 32)},
		{"alarm", ".svg", image.Pt(16, 16)},
	}
	rows := []tile{{caption: "Source"}, {caption: "Pillow"}, {caption: "lcdimg, with no flag but the size"}}
	for row := range rows {
		strip := image.NewRGBA(image.Rect(0, 0, 4*height+2*gap, height))
		draw.Draw(strip, strip.Rect, image.White, image.Point{}, draw.Src)
		left := 0
		for _, s := range samples {
			source := must(raster.Open("testdata/"+s.name+s.extension, nil))
			m := []image.Image{
				must(raster.Open("testdata/pillow/"+s.name+"-source.png", nil)),
				must(raster.Open("testdata/pillow/"+s.name+".png", nil)),
				must(lcdimg.Image(source, &lcdimg.Options{Size: s.size})).Frames[0].Picture,
			}[row]
			width := s.size.X * height / s.size.Y
			xdraw.NearestNeighbor.Scale(strip, image.Rect(left, 0, left+width, height), m, m.Bounds(), draw.Src, nil)
			left += width + gap
		}
		rows[row].picture = strip
	}
	return sheet(1, rows...)
}
