package text_test

import (
	"image"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/lcdimg/lcdimg"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
)

var pixelLetters = map[rune]string{
	'S': ".### #... .##. ...# ###.",
	'l': "## ## ## ## ##",
	'.': "### ### ###",
	'☃': ".#. #.# .#. #.# ###",
}

const pixelSample = ".###.##.... #....##.... .##..##.### ...#.##.### ###..##.###"

// enlarged returns a drawing with each dot n times as wide and high.
func enlarged(drawing string, n int) *image.Gray {
	wide := strings.NewReplacer("#", strings.Repeat("#", n), ".", strings.Repeat(".", n))
	var rows string
	for row := range strings.FieldsSeq(drawing) {
		rows += strings.Repeat(wide.Replace(row)+" ", n)
	}
	return Picture(rows)
}

func TestAPixelFontIsDrawnSquareForDot(t *testing.T) {
	for _, c := range []struct {
		square float64
		em, px int
	}{
		{64, 1024, 16},
		{125, 1000, 8},
		{1024.0 / 14, 1024, 14}, // its corners are rounded to font units
		{100, 1024, 10},         // its squares do not divide the em
		{32, 1024, 32},
	} {
		fonts := pixelFont(pixelLetters, c.square, c.em)
		if fonts[0].Px() != c.px {
			t.Fatalf("squares of %g in %d give %d px, want %d", c.square, c.em, fonts[0].Px(), c.px)
		}
		Same(t, render("Sl.", text.Options{Fonts: fonts}), Picture(pixelSample))
		Same(t, render("Sl.", text.Options{Fonts: fonts, Palette: four}), Picture(pixelSample))
		Same(t, render("Sl.", text.Options{Fonts: fonts, Px: 9 * c.px, Palette: four}), enlarged(pixelSample, 9))
	}
}

func TestLargestTakesMultiplesOfTheGrid(t *testing.T) {
	fonts := pixelFont(pixelLetters, 64, 1024)
	for box, want := range map[image.Point]int{{11, 5}: 16, {21, 9}: 16, {43, 15}: 48, {200, 14}: 32} {
		r := Must(text.NewRenderer(&text.Options{Fonts: fonts, Px: text.Largest, Size: box}))
		if got := Must(r.Render("Sl.")).Px; got != want || r.Warnings() != nil {
			t.Errorf("%d px in %v, want %d; %q", got, box, want, r.Warnings())
		}
	}
	r := Must(text.NewRenderer(&text.Options{Fonts: fonts, Px: text.Largest, Size: image.Pt(20, 4)}))
	Must(r.Render("Sl."))
	wantWords(t, strings.Join(r.Warnings(), "\n"), "distorted", "smaller font")
}

func TestASizeOffTheGridWarns(t *testing.T) {
	fonts := pixelFont(pixelLetters, 64, 1024)
	for px, want := range map[int][]string{0: nil, 32: nil, 20: {"test is a pixel font made for 16 px", "at 20"}} {
		o := &lcdimg.Options{Text: text.Options{Fonts: fonts, Px: px}}
		for _, a := range []*sink.Asset{
			Must(lcdimg.Text("S", o)),
			Must(lcdimg.TextOver("S", enlarged("#. .#", 10), o)),
			Must(lcdimg.Font([]rune("S"), nil, o)),
		} {
			wantWords(t, strings.Join(a.Warnings, "\n"), want...)
		}
	}
	// A fallback counts only where it is used.
	o := &lcdimg.Options{Text: text.Options{Fonts: append(read(goregular.TTF), fonts...)}}
	wantWords(t, strings.Join(Must(lcdimg.Text("S", o)).Warnings, "\n"))
	wantWords(t, strings.Join(Must(lcdimg.Text("☃", o)).Warnings, "\n"), "made for 16 px")
}

func TestACharacterCellTakesAPixelFontAtItsOwnSize(t *testing.T) {
	p := Must(panel.Lookup("ssd1803"))
	o := &lcdimg.Options{Panel: &p, Text: text.Options{Fonts: pixelFont(pixelLetters, 64, 1024)}}
	got := Must(lcdimg.Text("☃", o)).Frames[0].Screen.Cell(0, 0)
	if want := [8]byte{0, 0, 0b00100, 0b01010, 0b00100, 0b01010, 0b01110, 0}; got != want {
		t.Errorf("the cell is %05b", got)
	}
}

func TestOrdinaryFontsHaveNoGrid(t *testing.T) {
	for _, file := range [][]byte{goregular.TTF, gomono.TTF} {
		if px := read(file)[0].Px(); px != 0 {
			t.Errorf("a Go font is taken for one of %d px", px)
		}
	}
	for _, pattern := range []string{"truetype/dejavu/*.ttf", "opentype/freefont/*.otf"} {
		for _, path := range SystemFonts(t, pattern) {
			if px := Must(text.OpenFont(path, nil)).Px(); px != 0 {
				t.Errorf("%s is taken for a font of %d px", path, px)
			}
		}
	}
}
