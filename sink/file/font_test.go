package file_test

import (
	"bytes"
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/lcdimg/lcdimg"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
)

const sample = "AVAST\\ Jjg_'€жук😀\nTo?"

func fontAsset(t *testing.T, name string, px, levels int) *sink.Asset {
	fonts := []*text.Font{Must(text.OpenFont(SystemFonts(t, "truetype/dejavu/DejaVuSans.ttf")[0], nil))}
	o := &lcdimg.Options{Levels: levels, Text: text.Options{Fonts: fonts, Px: px}}
	a := Must(lcdimg.Font([]rune(sample), &text.TableOptions{Kerning: true}, o))
	a.Name = name
	return a
}

func TestCDrawsTextLikeGo(t *testing.T) {
	dir, includes, program, want := t.TempDir(), "", "", ""
	fonts := []*sink.Asset{fontAsset(t, "small", 12, 2), fontAsset(t, "gray", 14, 4), fontAsset(t, "huge", 150, 2)}
	for _, a := range fonts {
		write(t, dir+"/"+a.Name+".h", a)
		includes += `#include "` + a.Name + ".h\"\n"
		for _, name := range []string{"ssd1815", "ssd1850"} {
			b := Must(pack.New(image.Rect(0, 0, 90, 37), pack.Pages, on(name).Palette(panel.Gray{})))
			program += "memset(buffer, 0, sizeof buffer);\n"
			// Inside, then over each edge. Later strings fall on earlier ones.
			for _, at := range []image.Point{{1, 2}, {-7, 9}, {50, 5}, {9, -6}, {4, 29}, {-400, -100}} {
				program += fmt.Sprintf("printf(\"%%d \", lcdimg_draw_text(buffer, 90, 37, %d, %d, %d, %s, %q));\n",
					len(b.Palette)/2, at.X, at.Y, a.Name, sample+"#\xe2")
				want += fmt.Sprint(a.Font.Draw(b, at, sample+"#\xe2"), " ")
			}
			program += fmt.Sprintf("for (int i = 0; i < %d; i++) printf(\"%%02x\", buffer[i]);\n", len(b.Pix))
			want += fmt.Sprintf("%x", b.Pix)
		}
	}
	got := compile(t, dir, includes+"static uint8_t buffer[900];\nint main(void) {\n"+program+"return 0; }")
	if got != want {
		t.Errorf("C draws\n%s\nGo draws\n%s", got, want)
	}
}

func drawn(f *pack.Font) *pack.Buffer {
	b := Must(pack.New(image.Rect(0, 0, 200, 40), pack.Pages, nil))
	f.Draw(b, image.Pt(3, 3), sample)
	return b
}

func TestBDFReadsBack(t *testing.T) {
	a, dir := fontAsset(t, "a", 13, 2), t.TempDir()
	a.Font.Kerning = nil
	write(t, dir+"/a.bdf", a)
	o := &lcdimg.Options{Text: text.Options{Fonts: []*text.Font{Must(text.OpenFont(dir+"/a.bdf", nil))}}}
	Same(t, drawn(Must(lcdimg.Font([]rune(sample), nil, o)).Font), drawn(a.Font))
	Run(t, dir, "bdftopcf", "-o", "a.pcf", "a.bdf")
}

func TestAdafruitGFX(t *testing.T) {
	dir := t.TempDir()
	fonts := []*text.Font{Must(text.OpenFont(Repo("testdata/tiny.bdf"), nil))}
	a := Must(lcdimg.Font([]rune("ij."), nil, &lcdimg.Options{Text: text.Options{Fonts: fonts}}))
	a.Name = "tiny"
	NoError(t, file.File{Path: dir + "/tiny.h", Format: file.GFX}.Write(a))
	got := compile(t, dir, gfxTypes+`#include "tiny.h"
int main(void) {
    GFXglyph g = tiny.glyph['j' - tiny.first];
    printf("%d %d %d %d %d %02X %c", g.w, g.h, g.advance, g.x, g.y, tiny.bitmap[g.offset], tiny.last);
    return 0;
}`)
	if got != "2 3 2 -1 -1 58 j" { // the rows 01 01 10, unpadded
		t.Error(got)
	}
	tall := Must(lcdimg.Font([]rune("l"), nil, &lcdimg.Options{Text: text.Options{Px: 200}}))
	_, err := file.File{Path: "x.h", Format: file.GFX}.Render(tall)
	WantError(t, err, "U+006C", "does not fit")
}

func TestTablesDecode(t *testing.T) {
	for _, a := range []*sink.Asset{fontAsset(t, "a", 12, 4), fontAsset(t, "a", 150, 2)} {
		back := Must(file.Decode("a.rs", bytes.NewReader(render("a.rs", a)), nil))[0]
		if !bytes.Equal(render("a.bin", back), render("a.bin", a)) {
			t.Error("the table changed")
		}
		if !bytes.Equal(render("a.png", back), render("a.png", a)) {
			t.Error("the specimen changed")
		}
		Same(t, drawn(back.Font), drawn(a.Font))
	}
}

func TestBDFHasTheSizeThatWasAskedFor(t *testing.T) {
	a := Must(lcdimg.Font([]rune("Ag"), nil, &lcdimg.Options{Text: text.Options{Px: 12}}))
	bdf := string(render("a.bdf", a))
	for _, want := range []string{"\nPIXEL_SIZE 12\n", "\nSIZE 12 72 72\n", "--12-120-72-72-"} {
		if !strings.Contains(bdf, want) {
			t.Errorf("%q is not in\n%s", want, bdf)
		}
	}
}

func TestADamagedTableIsRefused(t *testing.T) {
	// Two ranges, three glyphs and a pair: the records start at 29, the pair at 53 and the dots at 58.
	a := kerned(blocks("a", "ABZ"))
	table := render("a.bin", a)
	decode := func(table []byte) error {
		code := "/* lcdimg-asset/1 kind=font name=a */\nconst char a[] = {"
		for _, b := range table {
			code += fmt.Sprint(b, ",")
		}
		code += "};\n"
		_, err := file.Decode("a.h", strings.NewReader(code), nil)
		return err
	}
	NoError(t, decode(table))
	for n := 1; n < len(table); n++ {
		WantError(t, decode(table[:n]), "damaged")
	}
	for at, want := range map[int]string{
		0: "version 9", 1: "9 bits a dot", 2: "9 bytes a measure", 27: "9 characters for 3 glyphs",
		29: "U+0041 lie past its end", 32: "overlap", 53: "kerning pair",
	} {
		changed := bytes.Clone(table)
		changed[at] = 9
		WantError(t, decode(changed), want)
	}
}

func TestASpecimenShowsTheGlyphOfALineFeed(t *testing.T) {
	if !bytes.Equal(render("a.png", blocks("a", "\n")), render("a.png", blocks("a", "A"))) {
		t.Error("the same glyph looks different under the code 0x0A")
	}
}

func TestAFontThatIsToBeCompressedSaysThatItIsNot(t *testing.T) {
	a := blocks("a", "AB")
	a.Storage.Compress = true
	wantWarnings(t, "a.h", Must(file.File{Path: "a.h"}.Render(a))[0].Warnings, "cannot be compressed")
}
