package lcdimg_test

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/internal/tools/score"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

// artwork returns the corpus's SVG files of a folder as librsvg draws them.
func artwork(t *testing.T, folder string) (pictures []image.Image) {
	for _, path := range Glob(t, Corpus(t, "artwork/"+folder+"/*.svg")) {
		drawn := Run(t, "", "rsvg-convert", "-w", "448", path)
		pictures = append(pictures, Must(raster.Decode(strings.NewReader(drawn), nil)))
	}
	return pictures
}

func TestLogosAndEmojiAreClean(t *testing.T) {
	t.Parallel()
	pictures := slices.Concat(artwork(t, "emoji"), artwork(t, "logos"))
	for _, name := range []string{"dogm128", "ssd1306"} {
		var clean, kept, founded float64
		for _, m := range pictures {
			for _, side := range []int{28, 56} {
				e := score.Artwork(m, dots(m, lcdimg.Options{Panel: on(name), Size: image.Pt(side, side)}), color.White)
				kept, founded = kept+e.Kept, founded+e.True
				if e.IsClean() {
					clean++
				}
			}
		}
		n := float64(2 * len(pictures))
		if clean/n < 0.95 || kept/n < 0.87 || founded/n < 0.95 {
			t.Errorf("%s: %.3f are clean; edges kept %.3f, true %.3f", name, clean/n, kept/n, founded/n)
		}
	}
}

func TestPhotographsKeepDetailAndShape(t *testing.T) {
	t.Parallel()
	size, photos := image.Pt(128, 64), Glob(t, Corpus(t, "photos/*.png"))
	details, shapes := map[int]float64{}, map[int]float64{}
	for _, path := range photos {
		gray := Must(raster.Prepare(open(path), &raster.Options{Size: size, Fit: raster.FitCover}))
		for _, levels := range []int{2, 4} {
			result := dots(gray, lcdimg.Options{Levels: levels})
			details[levels] += score.Detail(gray, result) / float64(len(photos))
			shapes[levels] += score.Shape(gray, result) / float64(len(photos))
		}
	}
	if details[2] < 0.82 || details[4] < 0.93 || min(shapes[2], shapes[4]) < 0.98 {
		t.Errorf("by levels: detail %.3v, shape %.3v", details, shapes)
	}
}
