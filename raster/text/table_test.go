package text_test

import (
	"image"
	"runtime"
	"slices"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/raster/text"
)

// tableOf returns a table and its warnings.
func tableOf(characters string, o text.Options, shape *text.TableOptions) (*pack.Font, string) {
	r := Must(text.NewRenderer(&o))
	table := Must(r.Table([]rune(characters), shape))
	return table, strings.Join(r.Warnings(), "\n")
}

func charactersOf(table *pack.Font) (all string) {
	for _, g := range table.Glyphs {
		all += string(g.Rune)
	}
	return all
}

func wantWords(t *testing.T, got string, parts ...string) {
	t.Helper()
	if len(parts) == 0 && got != "" {
		t.Errorf("unexpected %q", got)
	}
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}

func TestTableKnowsItsSize(t *testing.T) {
	tiny := []*text.Font{Must(text.OpenFont(Repo("testdata/tiny.bdf"), nil))}
	for want, o := range map[int]text.Options{12: {}, 17: {Px: 17}, 6: {Px: 7, Fonts: tiny}} {
		table := Must(Must(text.NewRenderer(&o)).Table([]rune("i"), nil))
		if table.Px != want {
			t.Errorf("%d px, want %d", table.Px, want)
		}
	}
}

func TestIconsAtControlCodesAreKept(t *testing.T) {
	const codes = "\x00\x02\n\x1bB\x7f\u0085\u009b\u00ad\u200e\ufe0f"
	icons := map[rune]string{}
	for i, c := range []rune(codes) {
		icons[c] = "#" + strings.Repeat(".", i) + "#"
	}
	for _, fonts := range [][]*text.Font{bitmapFont(icons, ""), pixelFont(icons, 64, 1024)} {
		table, warnings := tableOf(codes, text.Options{Fonts: fonts}, &text.TableOptions{Kerning: true})
		wantWords(t, warnings)
		if charactersOf(table) != codes {
			t.Fatalf("the table has %q", charactersOf(table))
		}
		for _, g := range table.Glyphs {
			Same(t, g.Dots, Picture(icons[g.Rune]))
			if g.Advance != len(icons[g.Rune])+1 {
				t.Errorf("%U advances by %d", g.Rune, g.Advance)
			}
		}
	}
}

func TestAbsentControlCodesAreNamed(t *testing.T) {
	o := text.Options{Fonts: bitmapFont(map[rune]string{'a': "#", '\r': "."}, "")}
	table, warnings := tableOf("a\x03\u200d\r\n\t", o, nil)
	wantWords(t, warnings, "for U+0003, U+200D in test")
	if charactersOf(table) != "a" {
		t.Errorf("the table has %q", charactersOf(table))
	}
	_, warnings = tableOf("a\x03", o, &text.TableOptions{SkipMissing: true})
	wantWords(t, warnings)

	r := Must(text.NewRenderer(&o))
	if !r.Has('a') || !r.Has('\r') || r.Has(3) || r.Has('\u200d') || r.Has(' ') {
		t.Error("Has differs from the font")
	}
}

func TestCharactersAsTyped(t *testing.T) {
	const kelvin, grave = "\u212a", "\u0300"
	o := text.Options{Fonts: bitmapFont(map[rune]string{'K': "#.# ##.", 'u': "#.# ###", 'ù': "#.. ... #.# ###"}, "")}
	table, warnings := tableOf("Kuù"+kelvin+grave, o, nil)
	wantWords(t, warnings)
	draw := func(s string) *pack.Buffer {
		b := Must(pack.New(image.Rect(0, 0, 12, 4), pack.Pages, nil))
		table.Draw(b, image.Point{}, s)
		return b
	}
	want := Picture("#........... ............ #.#.#.#..... ###.##......")
	Same(t, draw("ùK"), want)
	Same(t, draw("u"+grave+kelvin), want)

	// No glyph can be made for the letters of a Korean syllable, but that must not fail the table.
	o.Fonts = bitmapFont(map[rune]string{'가': "##"}, "")
	_, warnings = tableOf("가\u1100\u1161", o, nil)
	wantWords(t, warnings, "U+1100, U+1161")

	// A font may have a character only in the form that normalising takes away.
	o.Fonts = bitmapFont(map[rune]string{'\u212a': "#.#"}, "")
	Same(t, render(kelvin, o), Picture("#.#"))
}

// allocated returns the bytes that work allocates, which stand for its cost on any machine.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// manyCharacters returns the several hundred letters and signs of the built-in font.
func manyCharacters() (all []rune) {
	r := Must(text.NewRenderer(nil))
	for c := rune(0xc0); c < 0x500; c++ {
		if r.Has(c) {
			all = append(all, c)
		}
	}
	return all
}

func TestHugeTablesAreRefusedBeforeTheyAreDrawn(t *testing.T) {
	characters := manyCharacters()
	for _, c := range []struct {
		px    int
		shape text.TableOptions
	}{{1000, text.TableOptions{}}, {600, text.TableOptions{Fixed: true}}} {
		r := Must(text.NewRenderer(&text.Options{Px: c.px, Palette: four}))
		cost := allocated(func() {
			_, err := r.Table(characters, &c.shape)
			WantError(t, err, "16 MiB", "smaller Options.Px")
		})
		if cost > 8<<20 {
			t.Errorf("%d bytes were allocated at %d px", cost, c.px)
		}
	}
}

func TestHugeTextsAreRefusedBeforeTheyAreDrawn(t *testing.T) {
	long := string(manyCharacters())
	for want, o := range map[string]text.Options{
		"over the limit of 8192": {Px: 1000},
		"does not fit 128x64":    {Px: 1000, Size: image.Pt(128, 64)},
	} {
		cost := allocated(func() {
			_, err := text.Render(long, &o)
			WantError(t, err, want)
		})
		if cost > 100<<20 { // all of the glyphs take over 400 MiB
			t.Errorf("%d bytes were allocated for %+v", cost, o)
		}
	}
	// A font that claims to be 1 px would be enlarged a thousandfold.
	wide := bitmapFont(map[rune]string{'a': strings.Repeat("#", 2000)}, "")
	_, err := text.Render("a", &text.Options{Fonts: wide, Px: 1000})
	WantError(t, err, "2000000x1000", "over the limit")
}

func TestWhatIsOutOfReachChangesNothing(t *testing.T) {
	const words = "ii ij ji "
	tiny := []*text.Font{Must(text.OpenFont(Repo("testdata/tiny.bdf"), nil))}
	for _, noWrap := range []bool{false, true} {
		o := text.Options{Fonts: tiny, Size: image.Pt(30, 9), Overflow: text.Ellipsis, NoWrap: noWrap}
		short := Must(text.Render(strings.Repeat(words, 10), &o))
		long := Must(text.Render(strings.Repeat(words, 1000), &o))
		if !slices.Equal(long.Picture.Pix, short.Picture.Pix) || long.Cut != short.Cut+990*6 {
			t.Errorf("cut: %d and %d\n%s\n%s", short.Cut, long.Cut, Art(short.Picture), Art(long.Picture))
		}
	}
}
