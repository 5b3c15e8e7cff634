package main

import (
	"fmt"
	"image"
	"path/filepath"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/internal/tools/score"
	"github.com/lcdimg/lcdimg/raster"
)

// quality compares best with serpentine Floyd–Steinberg at even levels.
func quality() {
	others := []string{
		corpus("camera-jpeg/canon_hdr_NO.jpg"),
		corpus("camera-jpeg/nokia83_baseline.jpg"),
		corpus("exif-orientation/Landscape_1.jpg"),
		"testdata/still-life.png",
	}
	tuned, unseen := covering(must(filepath.Glob(corpus("photos/*.png")))), covering(others)
	printHeadings("target", "Floyd–Steinberg", "`best`", "lead", "at σ = 1", "at σ = 2", "on other pictures")
	for _, row := range []struct {
		name   string
		levels int
		tone   dither.Tone
		fit    bool
	}{
		{"2 levels, linear", 2, dither.Linear, false},
		{"2 levels, sRGB", 2, dither.SRGB, false},
		{"4 levels", 4, dither.Linear, false},
		{"4 levels, fitted", 4, dither.Linear, true},
	} {
		mean := func(pictures []image.Image, method dither.Method, sigma float64) (sum float64) {
			o := &lcdimg.Options{
				Levels:  row.levels,
				FitGray: row.fit && method == dither.Best,
				Dither:  dither.Options{Method: method, Tone: row.tone},
			}
			for _, m := range pictures {
				sum += score.Tone(m, must(lcdimg.Image(m, o)).Frames[0].Picture, row.tone == dither.Linear, sigma)
			}
			return sum / float64(len(pictures))
		}
		lead := func(pictures []image.Image, sigma float64) float64 {
			return mean(pictures, dither.Best, sigma) - mean(pictures, dither.FloydSteinberg, sigma)
		}
		fmt.Printf("| %s | %.1f | %.1f | %+.1f | %+.1f | %+.1f | %+.1f |\n",
			row.name, mean(tuned, dither.FloydSteinberg, 1.2), mean(tuned, dither.Best, 1.2),
			lead(tuned, 1.2), lead(tuned, 1), lead(tuned, 2), lead(unseen, 1.2))
	}
}

func covering(paths []string) (pictures []image.Image) {
	for _, path := range paths {
		o := &raster.Options{Size: image.Pt(128, 64), Fit: raster.FitCover}
		pictures = append(pictures, must(raster.Prepare(must(raster.Open(path, nil)), o)))
	}
	return pictures
}
