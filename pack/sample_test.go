package pack_test

import (
	"image"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
)

func TestSampleHoldsAllInkAndFollowsCodes(t *testing.T) {
	block := func(area image.Rectangle) *pack.Buffer {
		b := Must(pack.New(area, pack.Pages, nil))
		for i := range area.Dx() * area.Dy() {
			b.SetLevel(area.Min.X+i%area.Dx(), area.Min.Y+i/area.Dx(), 1)
		}
		return b
	}
	font := &pack.Font{
		Levels: 2, Ascent: 2, LineHeight: 2,
		Glyphs: []pack.Glyph{
			{Rune: 'j', Advance: 2, Dots: block(image.Rect(-1, -1, 1, 1))},
			{Rune: 0xc0, Text: "ж", Advance: 2, Dots: block(image.Rect(0, -2, 1, 0))},
			{Rune: 0xc1, Text: "жж", Advance: 3, Dots: block(image.Rect(0, -2, 3, -1))},
		},
		Kerning: []pack.Kern{{Left: 'j', Right: 0xc0, Adjust: 1}},
	}
	Same(t, Must(font.Sample("jж", nil)), Picture("....#. ##..#. ##...."))
	Same(t, Must(font.Sample("жж\nж", nil)), Picture("### ... #.. #.."))
	_, err := font.Sample(strings.Repeat("j", 5000), nil)
	WantError(t, err, "shorten")
}
