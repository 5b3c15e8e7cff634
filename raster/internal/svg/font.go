package svg

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// OutlineFunc is the method of raster.Outliner.
type OutlineFunc func(text string, families []string, weight int, italic bool) (
	path sfnt.Segments, advance fixed.Int26_6, warnings []string)

// outlineEm is the size of an OutlineFunc's text.
const outlineEm = fixed.Int26_6(1024 << 6)

// font is the part of a style that sets text.
type font struct {
	families         string
	size             float64
	weight           int
	isItalic         bool
	anchor, baseline string
	letterSpacing    float64
	wordSpacing      float64
	keepsSpace       bool
}

func (f *font) setSize(value string) {
	keywords := []string{"xx-small", "x-small", "small", "medium", "large", "x-large", "xx-large"}
	size, ok := parseLength(value, f.size, f.size)
	switch {
	case ok && size >= 0:
		f.size = size
	case value == "larger":
		f.size = mul(f.size, 1.2)
	case value == "smaller":
		f.size /= 1.2
	case slices.Contains(keywords, value):
		f.size = []float64{9, 10, 13, 16, 18, 24, 32}[slices.Index(keywords, value)]
	}
}

func (f *font) set(property, value string) {
	switch property {
	case "font-family":
		f.families = value
	case "font-weight":
		f.weight = 400
		if weight, _, isNumber := quantity(value); isNumber {
			f.weight = whole(clamp(weight, 1, 1000))
		} else if strings.HasPrefix(value, "bold") {
			f.weight = 700
		}
	case "font-style":
		f.isItalic = value != "normal"
	case "text-anchor":
		f.anchor = value
	case "dominant-baseline":
		f.baseline = value
	case "letter-spacing":
		f.letterSpacing, _ = parseLength(value, f.size, f.size)
	case "word-spacing":
		f.wordSpacing, _ = parseLength(value, f.size, f.size)
	case "space":
		f.keepsSpace = value == "preserve"
	}
}

func (f *font) familyList() (names []string) {
	for name := range strings.SplitSeq(f.families, ",") {
		if name := strings.Trim(name, space+`"'`); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// drop returns how far below its position the text's baseline lies, by the proportions of a usual font.
func (f *font) drop() float64 {
	switch f.baseline {
	case "middle":
		return mul(f.size, 0.26)
	case "central":
		return mul(f.size, 0.35)
	case "hanging":
		return mul(f.size, 0.72)
	case "text-before-edge", "text-top":
		return mul(f.size, 0.92)
	case "text-after-edge", "text-bottom", "ideographic":
		return mul(f.size, -0.22)
	}
	return 0
}

var (
	// The tests hold these files to be readable.
	regularFont = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(goregular.TTF) })
	boldFont    = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(gobold.TTF) })
)

// builtInOutline sets text in the Go font, which has Latin, Greek and Cyrillic and needs no shaping.
func builtInOutline(text string, families []string, weight int, italic bool) (
	outline sfnt.Segments, advance fixed.Int26_6, warnings []string,
) {
	const advice = "give a font to DecodeOptions.Fonts, or convert the text to paths"
	f, _ := regularFont()
	if weight >= 600 {
		f, _ = boldFont()
	}
	if len(families) > 0 && !slices.Contains([]string{"go", "sans", "sans-serif"}, strings.ToLower(families[0])) {
		warnings = append(warnings, fmt.Sprintf("text in %s is drawn in the Go font: %s", quoted(families[0]), advice))
	}
	var buffer sfnt.Buffer
	var missing []rune
	for _, r := range norm.NFC.String(text) { // the font has no combining marks
		// Any fault gives glyph 0, the box for a missing character, or no outline.
		glyph, _ := f.GlyphIndex(&buffer, r)
		if glyph == 0 {
			missing = append(missing, r)
		}
		segments, _ := f.LoadGlyph(&buffer, glyph, outlineEm, nil)
		for _, s := range segments {
			for i := range s.Args {
				if italic {
					s.Args[i].X -= s.Args[i].Y / 5
				}
				s.Args[i].X += advance
			}
			outline = append(outline, s)
		}
		width, _ := f.GlyphAdvance(&buffer, glyph, outlineEm, xfont.HintingNone)
		advance += width
	}
	if len(missing) > 0 {
		warnings = append(warnings, fmt.Sprintf("the Go font lacks %s: %s", quoted(string(missing)), advice))
	}
	return outline, advance, warnings
}

// addOutline adds the shapes of an OutlineFunc.
func (p *path) addOutline(outline sfnt.Segments, m matrix) {
	for i, s := range outline {
		at := func(i int) point { return m.apply(point{float64(s.Args[i].X), float64(s.Args[i].Y)}) }
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			p.move(at(0))
		case sfnt.SegmentOpLineTo:
			p.line(at(0))
		case sfnt.SegmentOpQuadTo:
			p.quadratic(at(0), at(1))
		case sfnt.SegmentOpCubeTo:
			p.cubic(at(0), at(1), at(2))
		}
		if i+1 == len(outline) || outline[i+1].Op == sfnt.SegmentOpMoveTo {
			p.close()
		}
	}
}
