package text_test

import (
	"image"
	"image/color"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
)

func TestMovedCharactersKeepTheirDotsAndKerning(t *testing.T) {
	o := text.Options{Fonts: dejaVu(t), Px: 20}
	plain, _ := tableOf("AVo", o, &text.TableOptions{Kerning: true})
	extras := &text.Extras{Texts: map[rune]string{0xc0: "A", 1: "V", 'o': "o"}}
	moved, _ := tableOf("o", o, &text.TableOptions{Kerning: true, Extras: extras})
	if charactersOf(moved) != "\x01oÀ" || moved.Glyphs[2].Text != "A" || moved.Glyphs[1].Text != "" {
		t.Fatalf("%+v", moved.Glyphs)
	}
	if len(moved.Kerning) == 0 || len(moved.Kerning) != len(plain.Kerning) {
		t.Errorf("the pairs are %v, and were %v", moved.Kerning, plain.Kerning)
	}
	Same(t, Must(moved.Sample("À\x01oAV", nil)), Must(plain.Sample("AVoAV", nil)))
}

func TestACodeHasOneGlyph(t *testing.T) {
	icon := map[rune]text.Icon{'a': {Picture: Canvas(2, 2, color.Black), Name: "dot"}}
	for want, extras := range map[string]text.Extras{
		`0x61 is given to both "a" (U+0061) and "b"`: {Texts: map[rune]string{'a': "b"}},
		`and the icon "dot"`:                         {Icons: icon},
		"0xd800, which is no code point":             {Texts: map[rune]string{0xd800: "b"}},
		"it is empty":                                {Texts: map[rune]string{1: ""}},
		"picture is nil":                             {Icons: map[rune]text.Icon{1: {}}},
	} {
		_, err := Must(text.NewRenderer(nil)).Table([]rune("a"), &text.TableOptions{Extras: &extras})
		WantError(t, err, want)
	}
}

func TestIconsAreSizedAndSetOnTheLine(t *testing.T) {
	svg := func(fill string) image.Image {
		const start = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4">`
		source := start + `<path d="M0 0H2V4H0z" fill="` + fill + `"/></svg>`
		return Must(raster.Decode(strings.NewReader(source), nil))
	}
	large := Canvas(200, 200, color.Transparent)
	Paint(large, color.Black, Box(0, 0, 100, 200))
	// At 20 px the H of DejaVu Sans is 15 high, so 20 dots reach 2 below the baseline.
	emHigh := image.Rect(0, -18, 10, 2)
	for name, c := range map[string]struct {
		picture image.Image
		ink     image.Rectangle
		advance int
	}{
		"small bitmap": {Picture("#.# .#. #.#"), image.Rect(0, -3, 3, 0), 4},
		"large bitmap": {large, emHigh, 20},
		"small SVG":    {svg("black"), emHigh, 20},
		"white SVG":    {svg("white"), emHigh, 20},
	} {
		for _, palette := range []color.Palette{nil, four, {color.Black, color.White}} {
			extras := &text.Extras{Icons: map[rune]text.Icon{0x80: {Picture: c.picture, Name: name}}}
			o := text.Options{Fonts: dejaVu(t), Px: 20, Palette: palette}
			table, _ := tableOf("", o, &text.TableOptions{Extras: extras})
			if g := table.Glyphs[0]; g.Dots.Rect != c.ink || g.Advance != c.advance || g.Name != name {
				t.Errorf("%s is at %v and advances by %d", name, g.Dots.Rect, g.Advance)
			}
		}
	}
}

func TestSixteenLevels(t *testing.T) {
	var sixteen color.Palette
	for level := range 16 {
		sixteen = append(sixteen, color.Gray{Y: uint8(255 - 17*level)})
	}
	o := text.Options{Px: 14, Palette: sixteen, Size: image.Pt(40, 16)}
	m := render("Sow", o)
	used := map[uint8]bool{}
	for _, level := range m.Pix {
		used[level] = true
	}
	if len(used) < 14 {
		t.Errorf("only %d levels are used", len(used))
	}
	table, _ := tableOf("Sow", o, nil)
	if got := dots(Must(table.Sample("Sow", nil)).Unpack()); table.Levels != 16 || got != dots(m) {
		t.Errorf("the table has %d levels and %d dots, and the text %d", table.Levels, got, dots(m))
	}
}
