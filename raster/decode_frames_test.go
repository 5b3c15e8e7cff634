package raster_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/disintegration/imaging"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

// strip is a row of black (#), white (.) and transparent (_) pixels, from x on.
func strip(x int, marks string) *image.Paletted {
	palette := color.Palette{color.Black, color.White, color.Transparent}
	m := image.NewPaletted(image.Rect(x, 0, x+len(marks), 1), palette)
	for i, mark := range marks {
		m.Pix[i] = uint8(strings.IndexRune("#._", mark))
	}
	if !strings.Contains(marks, "_") {
		m.Palette = palette[:2]
	}
	return m
}

// film writes each frame's first row as strip takes it.
func film(a *raster.Animation) string {
	var frames []string
	for _, m := range a.Frames {
		var row []byte
		for x := range m.Bounds().Dx() {
			_, _, _, alpha := m.At(x, 0).RGBA()
			if alpha == 0 {
				row = append(row, '_')
			} else {
				row = append(row, Art(m)[x])
			}
		}
		frames = append(frames, string(row))
	}
	return strings.Join(frames, " ")
}

// playsAs checks all frames, each frame by itself, and the warning, if one is wanted.
func playsAs(t *testing.T, data []byte, want, warning string) *raster.Animation {
	t.Helper()
	a, err := raster.DecodeAll(bytes.NewReader(data), nil)
	NoError(t, err)
	if film(a) != want {
		t.Errorf("the frames are %s, want %s", film(a), want)
	}
	if (warning == "") != (a.Warnings == nil) || !strings.Contains(fmt.Sprint(a.Warnings), warning) {
		t.Errorf("the warnings are %q, want %q", a.Warnings, warning)
	}
	frames := strings.Fields(want)
	for n, frame := range frames {
		one, err := raster.DecodeAll(bytes.NewReader(data), &raster.DecodeOptions{Frame: &n})
		NoError(t, err)
		if film(one) != frame {
			t.Errorf("frame %d is %s, want %s", n, film(one), frame)
		}
	}
	return a
}

func TestWhichImagesOfAGIFAreFrames(t *testing.T) {
	type images = []*image.Paletted
	changes := images{strip(0, "...."), strip(0, "#"), strip(1, "#"), strip(3, "#")}
	halves := images{strip(0, "#."), strip(2, ".#")}
	for name, c := range map[string]struct {
		images        images
		delays        []int
		disposal      byte
		version       string
		want, warning string
	}{
		"changes with no delays": {images: changes, want: ".... #... ##.. ##.#"},
		"two images":             {images: changes[:2], version: "87a", want: ".... #..."},
		"two with a control":     {images: images{strip(0, "...."), strip(0, "#_#")}, want: ".... #.#."},
		"an overlay":             {images: changes[:2], want: "#...", warning: "1 of its 2"},
		"a first with no delay":  {images: changes, delays: []int{0, 5, 5, 5}, want: ".... #... ##.. ##.#"},
		"tiles":                  {images: halves, want: "#..#"},
		"tiles of timed frames":  {images: changes, delays: []int{5, 0, 5, 5}, want: ".... ##.. ##.#"},
		"a sprite that moves":    {images: halves, disposal: gif.DisposalBackground, want: "#.__ __.#"},
	} {
		t.Run(name, func(t *testing.T) {
			g := &gif.GIF{
				Image: c.images, Delay: make([]int, len(c.images)), LoopCount: -1,
				Disposal: bytes.Repeat([]byte{c.disposal}, len(c.images)), Config: image.Config{Width: 4, Height: 1},
			}
			copy(g.Delay, c.delays)
			data := encoded(func(b *bytes.Buffer) error { return gif.EncodeAll(b, g) })
			copy(data[3:], c.version)
			playsAs(t, data, c.want, c.warning)
		})
	}
}

type apngFrame struct {
	*image.Paletted
	disposal, blend byte
}

const (
	apngKeep, apngErase, apngRestore = 0, 1, 2
	apngSource, apngOver             = 0, 1
)

// makeAPNG stores frames as RGBA. With a cover, the still picture is no frame.
func makeAPNG(cover *image.Paletted, frames ...apngFrame) []byte {
	numbers := func(values ...int) (data []byte) {
		for _, v := range values {
			data = binary.BigEndian.AppendUint32(data, uint32(v))
		}
		return data
	}
	pixels := func(m image.Image) []byte {
		// The wrapper hides that a picture is opaque, for which image/png would choose RGB.
		whole := encoded(func(b *bytes.Buffer) error { return png.Encode(b, withAlpha{imaging.Clone(m)}) })
		return whole[8+25+8 : len(whole)-4-12]
	}
	header := chunk("IHDR", append(numbers(4, 1), 8, 6, 0, 0, 0))
	data := slices.Concat([]byte("\x89PNG\r\n\x1a\n"), header, chunk("acTL", numbers(len(frames), 0)))
	if cover != nil {
		data = append(data, chunk("IDAT", pixels(cover))...)
	}
	for i, f := range frames {
		control := append(numbers(0, f.Rect.Dx(), 1, f.Rect.Min.X, 0), 0, byte(i+1), 0, 20, f.disposal, f.blend)
		data = append(data, chunk("fcTL", control)...)
		if i == 0 && cover == nil {
			data = append(data, chunk("IDAT", pixels(f))...)
			continue
		}
		for part := range slices.Chunk(pixels(f), 9) {
			data = append(data, chunk("fdAT", append(numbers(0), part...))...)
		}
	}
	return append(data, chunk("IEND", nil)...)
}

type withAlpha struct{ *image.NRGBA }

func (withAlpha) Opaque() bool { return false }

func TestAPNG(t *testing.T) {
	frames := []apngFrame{
		{strip(0, "...."), apngKeep, apngSource},
		{strip(0, "#_"), apngRestore, apngOver},
		{strip(1, "#_"), apngKeep, apngSource},
		{strip(3, "#"), apngErase, apngOver},
		{strip(0, "#"), apngKeep, apngOver},
	}
	const want = ".... #... .#_. .#_# ##__"
	data := makeAPNG(nil, frames...)
	if a := playsAs(t, data, want, ""); a.Delays[2] != 3*time.Second/20 {
		t.Error(a.Delays)
	}
	playsAs(t, makeAPNG(strip(0, "####"), frames...), want, "")
	playsAs(t, data[:bytes.LastIndex(data, []byte("fcTL"))-4], want[:19], "only 4 of its 5 frames")

	frames[4].Paletted = strip(3, "##")
	playsAs(t, makeAPNG(nil, frames...), "....", "frame 4: it lies outside the canvas")

	_, err := raster.Decode(bytes.NewReader(data), &raster.DecodeOptions{Frame: new(5)})
	WantError(t, err, "no frame 5: it has 5")

	// 9 frames of 4096x4096 are 151 megapixels.
	huge := makeAPNG(nil, slices.Repeat(frames[:1], 9)...)
	copy(huge[8:], chunk("IHDR", []byte("\x00\x00\x10\x00\x00\x00\x10\x00\x08\x06\x00\x00\x00")))
	_, err = raster.DecodeAll(bytes.NewReader(huge), nil)
	WantError(t, err, "9 frames", "DecodeOptions.MaxMegapixels")
}

func TestPages(t *testing.T) {
	dir := t.TempDir()
	pages := []string{"#...", ".#", "#.#.#"}
	var netpbm, xbm string
	for i, page := range pages {
		NoError(t, imaging.Save(strip(0, page), fmt.Sprint(dir, "/", i, ".png")))
		netpbm += Run(t, dir, "convert", fmt.Sprint(i, ".png"), "pbm:-")
		xbm += Run(t, dir, "convert", fmt.Sprint(i, ".png"), "xbm:-")
	}
	files := map[string]string{"Netpbm": netpbm, "XBM": xbm}
	for _, compression := range []string{"LZW", "Group4"} {
		Run(t, dir, "convert", "0.png", "1.png", "2.png", "-compress", compression, "o.tif")
		files[compression] = string(Must(os.ReadFile(dir + "/o.tif")))
	}
	for name, data := range files {
		t.Run(name, func(t *testing.T) {
			playsAs(t, []byte(data), pages[0], "first of its 3 pages is read: DecodeOptions.Frame")
			for n, page := range pages {
				a := Must(raster.DecodeAll(strings.NewReader(data), &raster.DecodeOptions{Frame: &n}))
				if film(a) != page || a.Warnings != nil {
					t.Errorf("page %d is %s, with %q", n, film(a), a.Warnings)
				}
			}
			_, err := raster.Decode(strings.NewReader(data), &raster.DecodeOptions{Frame: new(3)})
			WantError(t, err, "no frame 3: it has 3")
		})
	}
	// A thumbnail is no page.
	Run(t, dir, "tiffset", "-d", "0", "-s", "254", "1", "o.tif")
	playsAs(t, Must(os.ReadFile(dir+"/o.tif")), pages[1], "first of its 2 pages")

	for name, data := range samples() {
		_, err := raster.Decode(bytes.NewReader(data), &raster.DecodeOptions{Frame: new(2)})
		if !strings.Contains(fmt.Sprint(err), "no frame 2") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
