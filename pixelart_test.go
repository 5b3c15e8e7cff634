package lcdimg_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"strings"
	"testing"

	"github.com/disintegration/imaging"

	"github.com/lcdimg/lcdimg"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

var inkAndPaper = color.Palette{color.White, color.Black}

func enlarged(m image.Image, width, height int) *image.NRGBA {
	return imaging.Resize(m, width, height, imaging.NearestNeighbor)
}

func TestEnlargedPixelArtShrinksBackExactly(t *testing.T) {
	palettes := []color.Palette{
		inkAndPaper,
		{color.White, color.Gray{Y: 170}, color.Gray{Y: 85}, color.Black},
		{color.Transparent, RGB(0x9bbc0f), RGB(0x306230), RGB(0xe02020)},
	}
	for seed, palette := range palettes {
		sprite := RandomLevels(image.Rect(0, 0, 24, 10), palette, uint64(seed))
		for _, levels := range []int{2, 4} {
			o := lcdimg.Options{Size: sprite.Rect.Max, Levels: levels}
			want := dots(sprite, o)
			if len(palette) == levels && seed < 2 {
				Same(t, want, sprite)
			}
			for _, halves := range []int{4, 5, 6, 8, 14, 23} {
				Same(t, dots(enlarged(sprite, 12*halves, 5*halves), o), want)
			}
		}
	}
}

func TestCellsGetEqualWholeNumbersOfDots(t *testing.T) {
	sprite := RandomLevels(image.Rect(0, 0, 9, 9), inkAndPaper, 4)
	want := imaging.PasteCenter(Canvas(31, 31, color.White), enlarged(sprite, 27, 27))
	for name, m := range map[string]image.Image{"enlarged": enlarged(sprite, 90, 90), "at its own size": sprite} {
		a := asset(m, lcdimg.Options{Size: image.Pt(31, 31), Raster: raster.Options{Fit: raster.FitContain}})
		if Same(t, a.Frames[0].Picture, want); a.Content != "pixels" {
			t.Errorf("%s: taken for %s", name, a.Content)
		}
	}
}

func TestAFewStraightEdgesAreNoGrid(t *testing.T) {
	m := Canvas(120, 120, color.White)
	Paint(m, color.Black, Box(0, 40, 120, 80), Box(40, 0, 80, 120))
	if got := row(dots(m, lcdimg.Options{Size: image.Pt(20, 20)}), 10); got != strings.Repeat("#", 20) {
		t.Errorf("the cross is %s, and should fill its size", got)
	}
}

func TestQRCodesScan(t *testing.T) {
	Need(t, "qrencode", "zbarimg")
	dir := t.TempDir()
	// The longest has 57 modules, which fit the glass only without their margin.
	for _, data := range []string{"hello", strings.Repeat("lcd/", 20), strings.Repeat("lcd/", 62)} {
		Run(t, dir, "qrencode", "-s", "7", "-o", "code.png", data)
		code := open(dir + "/code.png")
		var compressed bytes.Buffer
		NoError(t, jpeg.Encode(&compressed, imaging.Resize(code, 500, 500, imaging.Box), nil))
		modules := code.Bounds().Dx() / 7
		blurred := imaging.Rotate90(imaging.Resize(enlarged(code, modules, modules), 333, 333, imaging.Linear))
		pictures := []image.Image{code, Must(jpeg.Decode(&compressed)), blurred}
		if side := code.Bounds().Dx(); modules < 50 { // the longest leaves no room for a caption
			captioned := imaging.Paste(Canvas(side+25, side+60, color.White), code, image.Pt(10, 3))
			Paint(captioned, color.Black, Disc(100, float64(side+30), 22))
			pictures = append(pictures, captioned)
		}
		for _, m := range pictures {
			for _, name := range []string{"ssd1306", "ssd1850"} {
				glass := dots(m, lcdimg.Options{Panel: on(name)})
				var b bytes.Buffer
				NoError(t, png.Encode(&b, enlarged(glass, 4*glass.Rect.Dx(), 4*glass.Rect.Dy())))
				WriteFile(t, dir+"/glass.png", b.Bytes())
				if got := Run(t, dir, "zbarimg", "--quiet", "--raw", "--nodbus", "glass.png"); got != data+"\n" {
					t.Errorf("%s: read %q", name, got)
				}
			}
		}
	}
}

func TestACodeThatCannotFitIsNamed(t *testing.T) {
	code := imaging.PasteCenter(Canvas(41, 41, color.White), RandomLevels(image.Rect(0, 0, 33, 33), inkAndPaper, 1))
	frames := &raster.Animation{Frames: []image.Image{face(), enlarged(code, 164, 164)}}
	warnings := strings.Join(Must(lcdimg.Animation(frames, &lcdimg.Options{Size: iconSize})).Warnings, "")
	if !strings.Contains(warnings, "33x33 modules") || !strings.HasPrefix(warnings, "frame 1,") {
		t.Errorf("%q", warnings)
	}
}

// barcode is the 95 modules of a UPC-A code.
const barcode = "#.#...##.#.####.#.#.####...##.#...##.#...##.#.#.#.##.##..###.#..##..##.#.###..#..###.##.##..#.#"

func TestABarcodeKeepsWholeModules(t *testing.T) {
	const margin = 9
	sharp, vector := Canvas(4*(len(barcode)+2*margin), 240, color.White), `<svg viewBox="0 0 113 60">`
	for i, module := range barcode {
		if module == '#' {
			Paint(sharp, color.Black, Box(4*float64(margin+i), 10, 4*float64(margin+i+1), 190))
			vector += fmt.Sprintf(`<rect x="%d" y="2" width="1" height="45"/>`, margin+i)
		}
	}
	Paint(sharp, color.Black, Box(100, 205, 350, 225)) // a caption
	for name, m := range map[string]image.Image{
		"sharp":  sharp,
		"smooth": imaging.Resize(sharp, 701, 500, imaging.Linear),
		"SVG":    Must(raster.Decode(strings.NewReader(vector+`<circle cx="50" cy="54" r="3"/></svg>`), nil)),
	} {
		for _, size := range []image.Point{{128, 64}, {97, 64}} {
			turned := raster.Options{Rotate: 90}
			lying := dots(m, lcdimg.Options{Size: image.Pt(size.Y, size.X), Raster: turned})
			for _, got := range []image.Image{dots(m, lcdimg.Options{Size: size}), imaging.Rotate90(lying)} {
				if bars := strings.Trim(row(got, 24), "."); bars != barcode {
					t.Errorf("%s at %v: the bars are %s", name, size, bars)
				}
			}
		}
		warnings := asset(m, lcdimg.Options{Size: image.Pt(84, 48)}).Warnings
		if len(warnings) != 1 || !strings.Contains(warnings[0], "barcode of 95 modules") {
			t.Errorf("%s, too small to scan, has the warnings %q", name, warnings)
		}
	}
	// Stretched, its modules cannot be whole, but it is still no photograph.
	o := lcdimg.Options{Size: image.Pt(128, 64), Raster: raster.Options{Fit: raster.FitStretch}}
	if got := asset(sharp, o).Content; got == "photo" {
		t.Errorf("stretched, it is taken for a %s", got)
	}
}
