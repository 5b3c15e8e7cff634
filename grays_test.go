package lcdimg_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/dither"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/sink/file"
)

func TestSixteenGraysInEachLayout(t *testing.T) {
	// The levels 15, 14 and 5: white is 0, and a level is 17 darker than the last.
	src := &image.Gray{Pix: []byte{0, 17, 170}, Stride: 3, Rect: image.Rect(0, 0, 3, 1)}
	for layout, want := range map[pack.Layout]string{
		pack.Rows: "FE 50", pack.RowsLSB: "EF 05", pack.Pages: "01 01 01 01 01 01 01 00 00 01 00 01",
	} {
		if got := fmt.Sprintf("% X", convert(src, lcdimg.Options{Levels: 16, Layout: layout})); got != want {
			t.Errorf("%s: %s, want %s", layout, got, want)
		}
	}
}

func TestSixteenGraysAverageToTheSource(t *testing.T) {
	for _, method := range []dither.Method{dither.Auto, dither.Best, dither.FloydSteinberg, dither.BlueNoise} {
		for _, gray := range []uint8{3, 77, 128, 171, 250} {
			o := lcdimg.Options{Levels: 16, Dither: dither.Options{Method: method, Tone: dither.SRGB}}
			m, sum := dots(Canvas(64, 64, color.Gray{Y: gray}), o), 0.0
			for _, level := range m.Pix {
				shade := 255 - 17*float64(level)
				if math.Abs(shade-float64(gray)) > 17 {
					t.Fatalf("%s: the shade %g stands for %d", method, shade, gray)
				}
				sum += shade
			}
			if mean := sum / float64(len(m.Pix)); math.Abs(mean-float64(gray)) > 0.5 {
				t.Errorf("%s: %d became %.2f", method, gray, mean)
			}
		}
	}
}

func TestSixteenGraysDecodeAgain(t *testing.T) {
	for _, layout := range []pack.Layout{pack.Pages, pack.Rows, pack.RowsLSB} {
		a := asset(face(), lcdimg.Options{Size: image.Pt(31, 31), Levels: 16, Layout: layout})
		raw := &file.DecodeOptions{Size: image.Pt(31, 31), Levels: 16, Layout: layout}
		Same(t, Must(file.Decode("a.bin", bytes.NewReader(a.Frames[0].Buffer.Pix), raw))[0].Frames[0].Picture,
			a.Frames[0].Picture)
		a.Name, a.Storage.Compress = "a", true
		for _, path := range []string{"a.h", "a.rs", "a.py", "a.go"} {
			code := Must(file.File{Path: path}.Render(a))[0].Data
			Same(t, Must(file.Decode(path, bytes.NewReader(code), nil))[0].Frames[0].Picture, a.Frames[0].Picture)
		}
	}
}
