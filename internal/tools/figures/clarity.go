package main

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/internal/tools/score"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
)

const pillowScript = `import sys
from PIL import Image
for path in sys.argv[3:]:
    m = Image.open(path).convert("RGBA")
    m = Image.alpha_composite(Image.new("RGBA", m.size, "white"), m).convert("RGB")
    m.thumbnail((int(sys.argv[1]), int(sys.argv[2])))
    m.convert("1").save(path + ".pillow.png")
`

// tool converts PNG files to a size.
type tool struct {
	name    string
	convert func(paths []string, size image.Point) []image.Image
}

var pillow = tool{"Pillow", func(paths []string, size image.Point) (results []image.Image) {
	output(python, append([]string{"-c", pillowScript, fmt.Sprint(size.X), fmt.Sprint(size.Y)}, paths...)...)
	for _, path := range paths {
		results = append(results, must(raster.Open(path+".pillow.png", nil)))
	}
	return results
}}

func ours(name string, o lcdimg.Options) tool {
	return tool{name, func(paths []string, size image.Point) (results []image.Image) {
		o.Size = size
		for _, path := range paths {
			results = append(results, must(lcdimg.Image(must(raster.Open(path, nil)), &o)).Frames[0].Picture)
		}
		return results
	}}
}

// clarity scores the default conversion beside Pillow's.
func clarity() {
	plain, gray := ours("lcdimg", lcdimg.Options{}), ours("lcdimg, four levels", lcdimg.Options{Levels: 4})
	oled := ours("lcdimg on an OLED", lcdimg.Options{Panel: new(must(panel.Lookup("ssd1306")))})
	scorePhotographs(pillow, plain, gray)
	scoreLogos(slices.Concat(drawn("emoji"), drawn("logos")), pillow, plain, oled)
	scoreLineIcons(drawn("lines"), pillow, plain)
}

// drawn returns the SVG files of a folder of the corpus as PNG files.
func drawn(folder string) (paths []string) {
	for _, svg := range must(filepath.Glob(corpus("artwork/" + folder + "/*.svg"))) {
		path := temporary(folder + filepath.Base(svg) + ".png")
		output("rsvg-convert", "-w", "448", "-o", path, svg)
		paths = append(paths, path)
	}
	return paths
}

func scorePhotographs(tools ...tool) {
	grays := covering(must(filepath.Glob(corpus("photos/*.png"))))
	var paths []string
	for i, m := range grays {
		f := must(os.Create(temporary(fmt.Sprint("gray", i, ".png"))))
		shallow := image.NewGray(m.Bounds()) // Pillow would clip 16 bits
		for n := range shallow.Pix {
			shallow.Set(n%shallow.Stride, n/shallow.Stride, m.At(n%shallow.Stride, n/shallow.Stride))
		}
		check(png.Encode(f, shallow))
		check(f.Close())
		paths = append(paths, f.Name())
	}
	for _, t := range tools {
		var detail, shape float64
		for i, m := range t.convert(paths, image.Pt(128, 64)) {
			detail, shape = detail+score.Detail(grays[i], m), shape+score.Shape(grays[i], m)
		}
		n := float64(len(paths))
		fmt.Printf("photographs, %s: detail %.2f, shape %.2f\n", t.name, detail/n, shape/n)
	}
}

func scoreLogos(paths []string, tools ...tool) {
	for _, t := range tools {
		var sum score.Edges
		clean, n := 0, float64(2*len(paths))
		for _, side := range []int{28, 56} {
			for i, m := range t.convert(paths, image.Pt(side, side)) {
				e := score.Artwork(must(raster.Open(paths[i], nil)), m, color.White)
				sum.Kept, sum.True = sum.Kept+e.Kept, sum.True+e.True
				if e.IsClean() {
					clean++
				}
			}
		}
		fmt.Printf("logos, %s: %d of %.0f clean, edges kept %.2f, true %.2f\n",
			t.name, clean, n, sum.Kept/n, sum.True/n)
	}
}

func scoreLineIcons(paths []string, tools ...tool) {
	for _, t := range tools {
		even := 0
		for _, side := range []int{12, 16} {
			for i, m := range t.convert(paths, image.Pt(side, side)) {
				onWhite := must(raster.Prepare(must(raster.Open(paths[i], nil)), nil))
				if score.Strokes(onWhite, m).IsEven() {
					even++
				}
			}
		}
		fmt.Printf("line icons, %s: %d of %d even\n", t.name, even, 2*len(paths))
	}
}
