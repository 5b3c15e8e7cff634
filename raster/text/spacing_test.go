package text_test

import (
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster/text"
)

// spread returns the standard deviation, over all pairs of some letters, of how far
// their gap is from that of the design as x/image reads it. It is the mean for 9 to 20 px.
func spread(data []byte) (mean float64) {
	design, fonts := Must(sfnt.Parse(data)), read(data)
	for px := 9; px <= 20; px++ {
		table, _ := tableOf("abcdehimnopqsu", text.Options{Fonts: fonts, Px: px}, nil)
		var sums, squares [2]float64
		for _, g := range table.Glyphs {
			id := Must(design.GlyphIndex(nil, g.Rune))
			box, advance, _ := design.GlyphBounds(nil, id, fixed.I(px), font.HintingNone)
			before := float64(g.Dots.Rect.Min.X) - float64(box.Min.X)/64
			after := float64(g.Advance-g.Dots.Rect.Max.X) - float64(advance-box.Max.X)/64
			for side, off := range []float64{before, after} {
				sums[side], squares[side] = sums[side]+off, squares[side]+off*off
			}
		}
		n := float64(len(table.Glyphs))
		mean += math.Sqrt((squares[0]+squares[1])/n-(sums[0]*sums[0]+sums[1]*sums[1])/(n*n)) / 12
	}
	return mean
}

// Two bearings that are each rounded by themselves spread by the root of 2/12, or 0.41.
func TestSpacingIsMoreEvenThanPlainRounding(t *testing.T) {
	check := func(name string, data []byte) {
		got := spread(data)
		t.Logf("%.2f %s", got, name)
		if got > 0.38 {
			t.Errorf("the gaps of %s spread by %.2f px", name, got)
		}
	}
	check("Go Regular", goregular.TTF)
	for _, path := range []string{
		"truetype/dejavu/DejaVuSans.ttf", "truetype/liberation/LiberationSerif-Regular.ttf",
		"truetype/open-sans/OpenSans-Regular.ttf", "truetype/inter-vf/Inter-roman.var.ttf",
	} {
		check(path, Must(os.ReadFile(SystemFonts(t, path)[0])))
	}
}

func TestLettersThatEndInAStemLeaveTheSameGap(t *testing.T) {
	for px := 11; px <= 20; px++ {
		table, _ := tableOf("hmnuñ", text.Options{Px: px}, nil)
		gap := func(i int) int { return table.Glyphs[i].Advance - table.Glyphs[i].Dots.Rect.Max.X }
		for i, g := range table.Glyphs {
			if gap(i) != gap(0) {
				t.Errorf("at %d px there are %d dots after %c, and %d after h", px, gap(i), g.Rune, gap(0))
			}
		}
	}
}

func TestMonospacedLettersKeepTheirCell(t *testing.T) {
	fonts := read(gomono.TTF)
	for px := 9; px <= 16; px++ {
		table, _ := tableOf("aimnW0", text.Options{Fonts: fonts, Px: px}, nil)
		for _, g := range table.Glyphs {
			if want := (px*6 + 5) / 10; g.Advance != want { // the cell is 0.6 em
				t.Errorf("at %d px %c advances by %d, want %d", px, g.Rune, g.Advance, want)
			}
		}
	}
}

func TestEvenSpacingGivesWayBeforeATextIsCut(t *testing.T) {
	o := text.Options{Fonts: system(t, "truetype/liberation/LiberationSerif-Regular.ttf"), Px: 14, NoWrap: true}
	word := strings.Repeat("minimum", 2)
	o.Size = image.Pt(render(word, o).Rect.Dx()-1, 20)
	if result := Must(text.Render(word, &o)); result.Cut != 0 {
		t.Errorf("%d characters are cut", result.Cut)
	}
}
