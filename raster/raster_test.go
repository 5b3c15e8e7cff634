package raster_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/disintegration/imaging"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

func ExamplePrepare() {
	checker := image.NewGray(image.Rect(0, 0, 64, 64))
	for i := range checker.Pix {
		checker.Pix[i] = uint8(255 * ((i + i/64) % 2))
	}
	gray, err := raster.Prepare(checker, &raster.Options{Size: image.Pt(16, 8)})
	if err != nil {
		panic(err)
	}
	// The margin is white, and half the light is gray 188, not 128.
	fmt.Println(gray.Bounds(), gray.Gray16At(0, 4).Y>>8, gray.Gray16At(8, 4).Y>>8)
	// Output: (0,0)-(16,8) 255 188
}

func noise(r *rand.Rand, pix []byte) {
	for i := range pix {
		pix[i] = uint8(r.UintN(256))
	}
}

func noisy(w, h int) *image.Gray {
	m := image.NewGray(image.Rect(0, 0, w, h))
	noise(rand.New(rand.NewPCG(1, 2)), m.Pix)
	return m
}

// unknown hides a picture's type, so that it is read through At.
type unknown struct{ image.Image }

func TestFastPathsAgreeWithAt(t *testing.T) {
	r, area := rand.New(rand.NewPCG(3, 4)), image.Rect(3, 5, 40, 26)
	base := image.NewNRGBA(area)
	noise(r, base.Pix)
	for i := 3; i < len(base.Pix); i += 8 {
		base.Pix[i] = 0xff
	}
	sources := []image.Image{base}
	for _, m := range []draw.Image{
		image.NewGray(area), image.NewGray16(area), image.NewRGBA(area), image.NewRGBA64(area), image.NewNRGBA64(area),
		image.NewCMYK(area), image.NewAlpha(area), image.NewPaletted(area, palette.Plan9),
	} {
		draw.Draw(m, area, base, area.Min, draw.Src)
		sources = append(sources, m)
	}
	for ratio := image.YCbCrSubsampleRatio444; ratio <= image.YCbCrSubsampleRatio410; ratio++ {
		for _, area := range []image.Rectangle{area, area.Sub(image.Pt(10, 10))} {
			m := image.NewNYCbCrA(area, ratio)
			for _, plane := range [][]byte{m.Y, m.Cb, m.Cr, m.A} {
				noise(r, plane)
			}
			sources = append(sources, m, &m.YCbCr)
		}
	}
	o := &raster.Options{Background: color.RGBA{R: 200, G: 40, B: 90, A: 255}}
	for _, m := range sources {
		if d := distance(Must(raster.Prepare(m, o)), Must(raster.Prepare(unknown{m}, o))); d > 1 {
			t.Errorf("%T differs by %d", m, d)
		}
	}
}

func distance(a, b image.Image) (most int) {
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			d := int(Shade(a, x, y)) - int(Shade(b, x, y))
			most = max(most, d, -d)
		}
	}
	return most
}

func TestResizeMatchesFloatingPoint(t *testing.T) {
	src := imaging.Blur(noisy(301, 203), 1.5)
	for name, k := range map[raster.Filter]imaging.ResampleFilter{
		"lanczos":     imaging.Lanczos,
		"catmull-rom": imaging.CatmullRom,
		"linear":      imaging.Linear,
		"mitchell":    imaging.MitchellNetravali,
	} {
		for _, size := range []image.Point{{13, 9}, {100, 70}, {330, 9}} {
			got := Must(raster.Prepare(src, &raster.Options{Size: size, Fit: raster.FitStretch, Filter: name}))
			for i := 0; i < size.X*size.Y; i += 29 {
				x, y := i%size.X, i/size.X
				if want := naive(src, size, x, y, k); math.Abs(float64(got.Gray16At(x, y).Y)/257-want) > 1 {
					t.Fatalf("%s to %v at (%d,%d): %d/257, want %.1f", name, size, x, y, got.Gray16At(x, y).Y, want)
				}
			}
		}
	}
}

func naive(src *image.NRGBA, size image.Point, x, y int, k imaging.ResampleFilter) float64 {
	weight := func(from, n, to, scaled int) float64 {
		ratio := float64(n) / float64(scaled)
		return k.Kernel((float64(from) + 0.5 - (float64(to)+0.5)*ratio) / max(ratio, 1))
	}
	var sum, total float64
	for sy := range src.Rect.Dy() {
		wy := weight(sy, src.Rect.Dy(), y, size.Y)
		for sx := 0; sx < src.Rect.Dx() && wy != 0; sx++ {
			if w := wy * weight(sx, src.Rect.Dx(), x, size.X); w != 0 {
				sum, total = sum+w*math.Pow((float64(src.NRGBAAt(sx, sy).R)/255+0.055)/1.055, 2.4), total+w
			}
		}
	}
	return 255 * (1.055*math.Pow(sum/total, 1/2.4) - 0.055)
}

func TestTurningEqualsATurnedFile(t *testing.T) {
	src := noisy(211, 157)
	// imaging turns counter-clockwise.
	for degrees, turned := range map[int]image.Image{
		0:   src,
		90:  imaging.Rotate270(src),
		180: imaging.Rotate180(src),
		270: imaging.Rotate90(src),
		-90: imaging.Rotate90(src),
	} {
		for _, plain := range []raster.Options{
			{},
			{Size: image.Pt(20, 11)},
			{Size: image.Pt(31, 8), Fit: "cover"},
			{Size: image.Pt(50, 50), Filter: "nearest"},
			{Size: image.Pt(50, 40), Fit: "none"},
		} {
			for flip, want := range []image.Image{turned, imaging.FlipH(turned), imaging.FlipV(turned)} {
				o := plain
				o.Rotate, o.FlipX, o.FlipY = degrees, flip == 1, flip == 2
				if !bytes.Equal(Must(raster.Prepare(src, &o)).Pix, Must(raster.Prepare(want, &plain)).Pix) {
					t.Errorf("%+v differs", o)
				}
			}
		}
	}
}

func TestFitAlignAndCrop(t *testing.T) {
	src := Picture("#+ -#")
	for want, o := range map[string]raster.Options{
		".... .#+. .-#. ....":         {Size: image.Pt(4, 4)},
		"... .#+ .-#":                 {Size: image.Pt(3, 3), Align: "Bottom Right"},
		".##++. .##++. .--##. .--##.": {Size: image.Pt(6, 4), Fit: raster.FitContain},
		"##++ --##":                   {Size: image.Pt(4, 2), Fit: raster.FitStretch},
		"##++":                        {Size: image.Pt(4, 1), Fit: raster.FitCover, Align: raster.Top},
		"#":                           {Size: image.Pt(1, 1), Fit: raster.FitNone, Align: raster.TopLeft},
		"##++ ##++ --## --##":         {Size: image.Pt(4, 0)},
		"#+":                          {Crop: image.Rect(1, 0, 2, 2), Rotate: 90},
	} {
		Same(t, Must(raster.Prepare(src, &o)), Picture(want))
	}
}

func TestTones(t *testing.T) {
	src := &image.Gray{Pix: []byte{64, 96, 128}, Stride: 3, Rect: image.Rect(0, 0, 3, 1)}
	for want, o := range map[[3]byte]raster.Options{
		{115, 147, 179}: {Brightness: 20},
		{0, 64, 128}:    {Contrast: 50},
		{96, 112, 128}:  {Contrast: -50},
		{128, 156, 181}: {Gamma: 2}, // 255·√(v/255)
		{0, 127, 255}:   {AutoLevels: true},
		{52, 96, 140}:   {Sharpen: 1}, // the end's blur is 64 + 32·(0.242 + 2·0.058)
	} {
		got := Must(raster.Prepare(src, &o))
		if distance(got, &image.Gray{Pix: want[:], Stride: 3, Rect: src.Rect}) > 1 {
			t.Errorf("%+v: %v, want %v", o, got.Pix, want)
		}
	}
}

func TestTransparency(t *testing.T) {
	src := &image.NRGBA{Pix: []byte{0, 0, 0, 0, 0, 0, 0, 85, 0, 0, 0, 255}, Stride: 12, Rect: image.Rect(0, 0, 3, 1)}
	Same(t, Must(raster.Prepare(src, nil)), Picture(".-#"))
	Same(t, Must(raster.Prepare(src, &raster.Options{Background: color.Black})), Picture("###"))
	mask := Must(raster.Mask(src, &raster.Options{Size: image.Pt(4, 1), Align: raster.Left, Brightness: 50}))
	if !bytes.Equal(mask.Pix, []byte{0, 85, 255, 0}) {
		t.Error(mask.Pix)
	}
}

func TestAnyNumberOfCores(t *testing.T) {
	src, o := noisy(1500, 1100), &raster.Options{Size: image.Pt(1400, 900), Fit: raster.FitStretch}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := Must(raster.Prepare(src, o))
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(one.Pix, Must(raster.Prepare(src, o)).Pix) {
		t.Error("five cores give another result than one")
	}
}

func TestExtremeShapesStayFlat(t *testing.T) {
	for _, size := range []image.Point{{1, 3_000_000}, {3_000_000, 1}, {1, 1}} {
		src := &image.Gray{
			Pix:    bytes.Repeat([]byte{85}, size.X*size.Y),
			Stride: size.X,
			Rect:   image.Rectangle{Max: size},
		}
		for _, o := range []raster.Options{
			{Fit: "cover", Filter: "lanczos"},
			{Fit: "stretch"},
			{Fit: "stretch", Filter: "box"},
		} {
			o.Size = image.Pt(2, 2)
			Same(t, Must(raster.Prepare(src, &o)), Picture("++ ++"))
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	area := image.Rect(0, 0, 4, 4)
	for _, m := range []image.Image{
		nil,
		(*image.RGBA)(nil),
		&image.Gray{},
		&image.RGBA{Rect: area},
		&image.YCbCr{Rect: area},
		image.White,
		unknown{},
		unknown{&image.Gray{Rect: area}},
		noisy(9000, 1),
	} {
		if _, err := raster.Prepare(m, nil); err == nil {
			t.Errorf("%T was accepted", m)
		}
	}
	for _, o := range []raster.Options{
		{Rotate: 45},
		{Gamma: math.NaN()},
		{Sharpen: -1},
		{Size: image.Pt(-1, 5)},
		{Size: image.Pt(8193, 1)},
		{Fit: "fill"},
		{Crop: image.Rect(2, 2, 9, 3)},
	} {
		if _, err := raster.Prepare(noisy(4, 4), &o); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
	past := &image.Paletted{
		Pix:     []byte{0, 200},
		Stride:  2,
		Rect:    image.Rect(0, 0, 2, 1),
		Palette: color.Palette{color.Black},
	}
	Same(t, Must(raster.Prepare(past, nil)), Picture("#."))
}

func TestGridCut(t *testing.T) {
	cells := Must(
		raster.Grid{Cell: image.Pt(2, 1), Margin: 1, Gap: 1}.Cut(Picture("....... .#+.-#. ....... .++.--. .......")),
	)
	if len(cells) != 4 {
		t.Fatal(len(cells))
	}
	for i, want := range []string{"#+", "-#", "++", "--"} {
		Same(t, Must(raster.Prepare(cells[i], nil)), Picture(want))
	}
	_, err := raster.Grid{Cell: image.Pt(2, 2)}.Cut(noisy(5, 4))
	WantError(t, err, "whole number")
}
