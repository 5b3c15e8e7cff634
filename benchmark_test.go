package lcdimg_test

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"github.com/disintegration/imaging"
	plain "github.com/makeworld-the-better-one/dither/v2"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/dither"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// plainly does the job as a program would with imaging and dither/v2 alone.
func plainly(src image.Image) []byte {
	if src.Bounds().Dx() != 128 {
		src = imaging.Fit(src, 128, 64, imaging.CatmullRom)
	}
	d := plain.NewDitherer([]color.Color{color.White, color.Black})
	d.Matrix, d.Serpentine = plain.FloydSteinberg, true
	dots, pages := d.DitherPaletted(src), make([]byte, 1024)
	for i, level := range dots.Pix {
		pages[i/128/8*128+i%128] |= level << (i / 128 % 8)
	}
	return pages
}

func BenchmarkConvert(b *testing.B) {
	scaled := func(w, h int) *image.RGBA {
		m := image.NewRGBA(image.Rect(0, 0, w, h))
		resized := imaging.Resize(open("testdata/still-life.png"), w, h, imaging.Linear)
		draw.Draw(m, m.Rect, resized, image.Point{}, draw.Src)
		return m
	}
	large := scaled(4000, 2000)
	camera := image.NewYCbCr(large.Rect, image.YCbCrSubsampleRatio420)
	for i := range camera.Y {
		camera.Y[i], camera.Cb[i/4], camera.Cr[i/4] = large.Pix[4*i], uint8(110+i%37), uint8(110+i%41)
	}
	o := &lcdimg.Options{Panel: on("ssd1306"), Dither: dither.Options{Method: dither.FloydSteinberg}}
	for _, c := range []struct {
		name string
		src  image.Image
	}{{"RGBA", large}, {"YCbCr", camera}, {"frame", scaled(128, 64)}} {
		var theirs float64
		perCall := func(b *testing.B) float64 { return float64(b.Elapsed()) / float64(b.N) }
		b.Run(c.name+"/plain", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				plainly(c.src)
			}
			theirs = perCall(b)
		})
		b.Run(c.name+"/lcdimg", func(b *testing.B) {
			converter := Must(lcdimg.NewConverter(o))
			Must(converter.Convert(c.src))
			b.ReportAllocs()
			for b.Loop() {
				Must(converter.Convert(c.src))
			}
			b.ReportMetric(theirs/perCall(b), "times-faster")
		})
	}
}
