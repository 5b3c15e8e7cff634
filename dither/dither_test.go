package dither

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	catalogue "github.com/makeworld-the-better-one/dither/v2"

	"github.com/lcdimg/lcdimg/internal/tools/score"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

func grays(shades ...uint8) (p color.Palette) {
	for _, y := range shades {
		p = append(p, color.Gray{Y: y})
	}
	return p
}

var two, four = grays(255, 0), grays(255, 170, 85, 0)

func drawn(w, h int, f func(x, y int) int) *image.Gray {
	m := image.NewGray(image.Rect(0, 0, w, h))
	for i := range m.Pix {
		m.Pix[i] = uint8(min(max(f(i%w, i/w), 0), 255))
	}
	return m
}

func even(w, h, gray int) *image.Gray { return drawn(w, h, func(int, int) int { return gray }) }

func waves() *image.Gray {
	return drawn(64, 48, func(x, y int) int { return int(128 + 100*math.Sin(float64(x)/7)*math.Cos(float64(y)/5)) })
}

func mean(m image.Image, r image.Rectangle, linear bool) (sum float64) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			v := float64(Shade(m, x, y)) / 255
			if linear && v > 0 {
				v = math.Pow((v+0.055)/1.055, 2.4)
			}
			sum += v
		}
	}
	return sum / float64(r.Dx()*r.Dy())
}

func TestPaletteShadesStayFlatBesideShading(t *testing.T) {
	for _, method := range Methods() {
		for _, palette := range []color.Palette{two, four, grays(30, 90, 200, 240)} {
			for _, tone := range []Tone{SRGB, Linear} {
				for index, shade := range palette {
					src, patch := waves(), image.Rect(20, 12, 44, 36)
					draw.Draw(src, patch, image.NewUniform(shade), image.Point{}, draw.Src)
					got := Must(Dither(src, &Options{Method: method, Palette: palette, Tone: tone}))
					for y := patch.Min.Y; y < patch.Max.Y; y++ {
						row := got.Pix[got.PixOffset(patch.Min.X, y):][:patch.Dx()]
						if bytes.Count(row, []byte{byte(index)}) != len(row) {
							t.Fatalf("%s, %s, shade %v:\n%s", method, tone, shade, Art(got))
						}
					}
				}
			}
		}
	}
}

func TestDotsAverageToTheGray(t *testing.T) {
	for _, method := range Methods() {
		if slices.Contains([]Method{None, Otsu, Atkinson, "steven-pigeon"}, method) {
			continue // these drop some or all of the error on purpose
		}
		tolerance := 0.05
		if method == "bayer-2x2" {
			tolerance = 0.125
		}
		for _, o := range []Options{
			{Tone: SRGB}, {Tone: Linear}, {Palette: four, Tone: Linear}, {Palette: four, Tone: SRGB},
		} {
			for _, gray := range []int{60, 128, 200} {
				o.Method = method
				src := even(48, 48, gray)
				linear := o.Tone == Linear
				got, want := mean(Must(Dither(src, &o)), src.Rect, linear), mean(src, src.Rect, linear)
				if math.Abs(got-want) > tolerance {
					t.Errorf("%+v on %d: %.3f, want %.3f", o, gray, got, want)
				}
			}
		}
	}
}

func TestNearRowEqualsTheGeneralRow(t *testing.T) {
	for _, m := range []catalogue.ErrorDiffusionMatrix{
		catalogue.FloydSteinberg, catalogue.SierraLite, catalogue.Simple2D,
	} {
		for _, o := range []Options{{Strength: 1}, {Strength: 0.7, NoSerpentine: true, Palette: four}} {
			fast, slow, d := newDiffuser(m, &o), newDiffuser(m, &o), Must(New(&o))
			d.fill, slow.near = fast.fill, nil
			want := slices.Clone(Must(d.Dither(waves())).Pix)
			if d.fill = slow.fill; fast.near == nil || !bytes.Equal(Must(d.Dither(waves())).Pix, want) {
				t.Errorf("%v differs", m)
			}
		}
	}
}

func TestDiffusionAgreesWithDitherV2(t *testing.T) {
	for method, m := range map[Method]catalogue.ErrorDiffusionMatrix{
		FloydSteinberg: catalogue.FloydSteinberg,
		"stucki":       catalogue.Stucki,
		Atkinson:       catalogue.Atkinson,
	} {
		theirs := catalogue.NewDitherer(two)
		theirs.Matrix, theirs.Serpentine = m, true
		// Rounding soon moves single dots, so compare how good the pictures are.
		want := score.Tone(waves(), theirs.DitherPaletted(waves()), true, 1.2)
		got := score.Tone(waves(), Must(Dither(waves(), &Options{Method: method, Tone: Linear})), true, 1.2)
		if got < want-0.5 {
			t.Errorf("%s scores %.1f dB, dither/v2 %.1f dB", method, got, want)
		}
	}
}

func TestThresholds(t *testing.T) {
	steps := func(v ...uint8) image.Image { return drawn(len(v), 1, func(x, _ int) int { return int(v[x]) }) }
	Same(t, Must(Dither(steps(127, 128), &Options{Method: None})), Picture("#."))
	Same(t, Must(Dither(steps(187, 188), &Options{Method: None, Tone: Linear})), Picture("#."))
	Same(t, Must(Dither(steps(199, 200), &Options{Threshold: 200})), Picture("#."))
	aroundTheCuts := steps(42, 43, 127, 128, 212, 213)
	Same(t, Must(Dither(aroundTheCuts, &Options{Method: "threshold", Palette: four})), Picture("#++--."))
	Same(t, Must(Dither(steps(150, 155, 160, 220, 230), &Options{Method: Otsu})), Picture("###.."))
	Same(t, Must(Dither(steps(10, 12, 30, 32, 50, 52, 70), &Options{Method: Otsu, Palette: four})), Picture("##++--."))
	Same(t, Must(Dither(even(4, 2, 64), &Options{Method: "bayer-2x2"})), Picture(".#.# ####"))
	Same(t, Must(Dither(even(4, 2, 64), &Options{Method: "bayer-2x2", Strength: 0.5})), Picture("#### ####"))
}

// disc returns how much of a pixel a disc covers, in 1/256.
func disc(x, y int, cx, cy, r float64) int {
	return int(256 * min(max(r-math.Hypot(float64(x)-cx, float64(y)-cy)+0.5, 0), 1))
}

func TestAutoKeepsArtworkCrisp(t *testing.T) {
	ring := func(x, y int) int { return disc(x, y, 31.3, 23.6, 20) - disc(x, y, 31.3, 23.6, 11) }
	want := Must(Dither(drawn(64, 48, func(x, y int) int { return 255 - ring(x, y)*255/256 }), &Options{Method: None}))
	r := rand.New(rand.NewPCG(1, 2))
	for _, look := range []struct{ paper, ink, noise int }{{255, 0, 0}, {255, 150, 0}, {230, 40, 4}} {
		got := Must(Dither(drawn(64, 48, func(x, y int) int {
			return look.paper + ring(x, y)*(look.ink-look.paper)/256 + r.IntN(look.noise+1)
		}), nil))
		wrong := 0
		for i := range got.Pix {
			wrong += int(got.Pix[i] ^ want.Pix[i])
		}
		if wrong > 6 {
			t.Errorf("%+v: %d dots differ from a threshold\n%s", look, wrong, Art(got))
		}
	}
}

func TestAutoKeepsHairlines(t *testing.T) {
	src := drawn(12, 3, func(x, _ int) int { return []int{255, 0, 0, 0, 255, 255, 255, 160, 230, 255, 255, 255}[x] })
	Same(t, Must(Dither(src, nil)), Picture(".###...#.... .###...#.... .###...#...."))
}

func thumbnail(path string) *image.Gray16 {
	o := &raster.Options{Size: image.Pt(128, 64), Fit: raster.FitCover}
	return Must(raster.Prepare(Must(raster.Open(path, nil)), o))
}

func photos(t *testing.T) (all []*image.Gray16) {
	for _, path := range Glob(t, Corpus(t, "photos/*.png")) {
		all = append(all, thumbnail(path))
	}
	return all
}

func TestBestIsAheadOnPhotographs(t *testing.T) {
	all := photos(t)
	for goal, o := range map[float64]Options{
		2.5: {Tone: Linear}, 2.3: {Tone: SRGB}, 4.5: {Tone: Linear, Palette: four},
	} {
		lead := map[float64]float64{1: 0, 1.2: 0, 2: 0}
		for _, photo := range all {
			with := func(m Method) *image.Paletted { o.Method = m; return Must(Dither(photo, &o)) }
			best, plain := with(Best), with(FloydSteinberg)
			told := Must(Dither(photo, &Options{Photo: true, Tone: o.Tone, Palette: o.Palette}))
			if !bytes.Equal(with(Auto).Pix, told.Pix) {
				t.Error("auto took a photograph for artwork")
			}
			for sigma := range lead {
				linear := o.Tone == Linear
				ahead := score.Tone(photo, best, linear, sigma) - score.Tone(photo, plain, linear, sigma)
				lead[sigma] += ahead / float64(len(all))
			}
		}
		if t.Logf("goal %.1f dB, lead by σ: %.2f", goal, lead); lead[1.2] < goal || lead[1] <= 0 || lead[2] <= 0 {
			t.Fail()
		}
	}
}

func TestBestOnRampsBordersAndSparseDots(t *testing.T) {
	for _, o := range []Options{{Tone: SRGB}, {Tone: Linear}, {Tone: Linear, Palette: four}} {
		o.Method = Best
		ramp, last := Must(Dither(drawn(256, 64, func(x, _ int) int { return x }), &o)), -1.0
		for x := 0; x < 256; x += 16 {
			m := mean(ramp, image.Rect(x, 0, x+16, 64), false)
			if m <= last {
				t.Errorf("%+v: the ramp does not rise at %d", o, x)
			}
			last = m
		}
		for _, gray := range []int{64, 128, 200} {
			m := Must(Dither(even(128, 128, gray), &o))
			for _, edge := range []image.Rectangle{
				image.Rect(0, 0, 128, 2), image.Rect(0, 126, 128, 128),
				image.Rect(0, 0, 2, 128), image.Rect(126, 0, 128, 128),
			} {
				if d := mean(m, edge, false) - mean(m, m.Rect, false); math.Abs(d) > 0.05 {
					t.Errorf("%+v: the border %v of gray %d is off by %.3f", o, edge, gray, d)
				}
			}
		}
	}
	for _, gray := range []int{2, 5, 250, 253} {
		m := Must(Dither(even(128, 64, gray), &Options{Method: Best}))
		if got := 255 * mean(m, m.Rect, false); math.Abs(got-float64(gray)) > 0.3 {
			t.Errorf("gray %d came out as %.2f", gray, got)
		}
	}
}

func TestFramesDoNotShimmer(t *testing.T) {
	var frames []image.Image
	for n := range 4 {
		m := waves()
		draw.Draw(m, image.Rect(8*n, 5, 8*n+12, 20), image.NewUniform(color.Gray{Y: 7}), image.Point{}, draw.Src)
		frames = append(frames, m)
	}
	for _, method := range []Method{Auto, FloydSteinberg, "stucki", Otsu} {
		got := Must(Frames(frames, &Options{Method: method}))
		for n := range frames {
			next := (n + 1) % len(frames)
			for i, v := range frames[n].(*image.Gray).Pix {
				if v == frames[next].(*image.Gray).Pix[i] && got[n].Pix[i] != got[next].Pix[i] {
					t.Fatalf("%s: dot %d changes after frame %d", method, i, n)
				}
			}
		}
		if mean(got[2], image.Rect(16, 5, 28, 20), false) > 0.1 {
			t.Errorf("%s: the square did not move", method)
		}
	}
}

func TestFitChoosesThePicturesOwnShades(t *testing.T) {
	src := drawn(4, 1, func(x, _ int) int { return []int{255, 220, 40, 0}[x] })
	candidates := [][4]uint8{{255, 170, 85, 0}, {255, 220, 40, 0}, {0, 40, 220, 255}, {240, 220, 40, 0}}
	got := Must(Fit([]image.Image{src}, candidates, ""))
	if got != 1 {
		t.Error(got)
	}
}

func TestDrawer(t *testing.T) {
	src := Picture("#.#. .##. ....")
	src.Rect = src.Rect.Add(image.Pt(-7, 9))
	dst := even(4, 3, 85)
	var d draw.Drawer = Must(New(&Options{Method: FloydSteinberg}))
	d.Draw(dst, image.Rect(2, 1, 9, 9), src, image.Pt(-6, 9))
	d.Draw(dst, image.Rect(0, 0, 1, 1), image.Black, image.Point{})
	d.Draw(nil, dst.Rect, nil, image.Point{})
	Same(t, dst, Picture("#+++ ++.# ++##"))
}

func TestBadOptions(t *testing.T) {
	for _, o := range []Options{
		{Method: "x"}, {Palette: grays(1, 2, 3)}, {Palette: color.Palette{nil, nil}},
		{Strength: math.NaN()}, {Tone: "lab"}, {Threshold: 9, Method: Best},
	} {
		if _, err := New(&o); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
	for _, method := range Methods() {
		m := Must(Dither(even(1, 1, 99), &Options{Method: method, Palette: grays(7, 7, 7, 7)}))
		if Shade(m, 0, 0) != 7 {
			t.Error(method)
		}
	}
}

func BenchmarkBest(b *testing.B) {
	src := thumbnail(Repo("testdata/still-life.png"))
	for _, palette := range []color.Palette{two, four} {
		b.Run(fmt.Sprint(len(palette), "-levels/dither-v2"), func(b *testing.B) {
			d, rgba := catalogue.NewDitherer(palette), image.NewRGBA(src.Rect)
			d.Matrix = catalogue.FloydSteinberg
			draw.Draw(rgba, rgba.Rect, src, image.Point{}, draw.Src)
			for b.Loop() {
				d.DitherPaletted(rgba)
			}
		})
		b.Run(fmt.Sprint(len(palette), "-levels/best"), func(b *testing.B) {
			for b.Loop() {
				Must(Dither(src, &Options{Method: Best, Palette: palette}))
			}
		})
	}
	for _, side := range []int{128, 512, 2048} {
		b.Run(fmt.Sprint("side-", side), func(b *testing.B) {
			o := &raster.Options{Size: image.Pt(side, side/2), Fit: raster.FitStretch, Filter: raster.FilterLinear}
			large := Must(raster.Prepare(src, o))
			for b.Loop() {
				Must(Dither(large, &Options{Method: Best}))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*side*side/2), "ns/dot")
		})
	}
}
