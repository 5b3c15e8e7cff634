package lcdimg_test

import (
	"image"
	"strings"
	"testing"

	"github.com/lcdimg/lcdimg"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
)

func tinyType() text.Options {
	return text.Options{Fonts: []*text.Font{Must(text.OpenFont(Repo("testdata/tiny.bdf"), nil))}}
}

func TestTextTurnsAsAPictureDoes(t *testing.T) {
	upright := Picture("#.#.. #.#.. .#... .....")
	for _, rotate := range []int{0, 90, 180, 270, -90, 450} {
		for flips := range 4 {
			turn := raster.Options{Rotate: rotate, FlipX: flips&1 != 0, FlipY: flips&2 != 0}
			want := Must(raster.Prepare(upright, &turn))
			o := &lcdimg.Options{Size: want.Rect.Size(), Raster: turn, Text: tinyType()}
			Same(t, Must(lcdimg.Text("ij", o)).Frames[0].Picture, want)
		}
	}
	_, err := lcdimg.Text("i", &lcdimg.Options{Raster: raster.Options{Rotate: 45}})
	WantError(t, err, "45 degrees")
}

func TestTextTakesThePicturesAlignmentIfItHasNone(t *testing.T) {
	o := &lcdimg.Options{Size: image.Pt(3, 3), Raster: raster.Options{Align: raster.Right}, Text: tinyType()}
	Same(t, Must(lcdimg.Text("i", o)).Frames[0].Picture, Picture("..# ..# ..."))
	o.Text.Align = raster.Top
	Same(t, Must(lcdimg.Text("i", o)).Frames[0].Picture, Picture(".#. .#. ..."))

	cells := Must(panel.Lookup("ssd1803"))
	a := Must(lcdimg.Text("i", &lcdimg.Options{Panel: &cells, Raster: raster.Options{Align: raster.BottomRight}}))
	if codes := a.Frames[0].Screen.Codes; codes[len(codes)-1] != 'i' {
		t.Errorf("the cells are %q", codes)
	}
	a = Must(lcdimg.Text("i", &lcdimg.Options{Panel: &cells, Raster: raster.Options{Rotate: 180}}))
	if !strings.Contains(strings.Join(a.Warnings, ""), "cannot be rotated") {
		t.Errorf("the warnings are %q", a.Warnings)
	}
}

func TestATableOfABitmapFontWarnsOfItsSize(t *testing.T) {
	o := &lcdimg.Options{Text: tinyType()}
	o.Text.Px = 8
	a := Must(lcdimg.Font([]rune("i"), nil, o))
	if !strings.Contains(strings.Join(a.Warnings, ""), "at 6 px, not 8") {
		t.Errorf("the warnings are %q", a.Warnings)
	}
}
