package pack_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"pgregory.net/rapid"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
)

func TestMain(m *testing.M) { Seeded(m) }

func ExampleBuffer() {
	b, err := pack.New(image.Rect(0, 0, 4, 10), pack.Pages, nil)
	if err != nil {
		panic(err)
	}
	draw.Draw(b, image.Rect(1, 6, 3, 9), image.Black, image.Point{}, draw.Src)
	fmt.Printf("% X\n", b.Pix)
	// Output: 00 C0 C0 00 00 01 01 00
}

var (
	two  = color.Palette{color.Gray{Y: 255}, color.Gray{}}
	four = color.Palette{color.Gray{Y: 255}, color.Gray{Y: 170}, color.Gray{Y: 85}, color.Gray{}}
)

func levels(art string, p color.Palette) *image.Paletted {
	src := Picture(art)
	m := image.NewPaletted(src.Rect, p)
	draw.Draw(m, m.Rect, src, image.Point{}, draw.Src)
	return m
}

func TestLayoutsByHand(t *testing.T) {
	tall := levels("#. ## .. .. .. .. .. .. .#", two)
	grays := levels("-+#.# +....", four)
	for layout, want := range map[pack.Layout][2]string{
		pack.Pages:    {"03 02 00 01", "02 01 01 00 01 01 00 00 01 01"},
		pack.PagesMSB: {"C0 40 00 80", "40 80 80 00 80 80 00 00 80 80"},
		pack.Columns:  {"03 00 02 01", "02 01 01 00 01 01 00 00 01 01"},
		pack.Rows:     {"80 C0 00 00 00 00 00 00 40", "6C C0 80 00"},
		pack.RowsLSB:  {"01 03 00 00 00 00 00 00 02", "39 03 02 00"},
	} {
		for i, src := range []*image.Paletted{tall, grays} {
			if got := fmt.Sprintf("% X", Must(pack.Pack(src, layout)).Pix); got != want[i] {
				t.Errorf("%s: %s, want %s", layout, got, want[i])
			}
		}
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corner := image.Pt(rapid.IntRange(-9, 9).Draw(t, "x"), rapid.IntRange(-9, 9).Draw(t, "y"))
		size := image.Pt(rapid.IntRange(1, 21).Draw(t, "w"), rapid.IntRange(1, 21).Draw(t, "h"))
		palette := rapid.SampledFrom([]color.Palette{two, four}).Draw(t, "palette")
		src := RandomLevels(image.Rectangle{Max: size}.Add(corner), palette, rapid.Uint64().Draw(t, "seed"))
		layouts := []pack.Layout{pack.Pages, pack.PagesMSB, pack.Rows, pack.RowsLSB, pack.Columns}
		layout := rapid.SampledFrom(layouts).Draw(t, "layout")
		packed, drawn := Must(pack.Pack(src, layout)), Must(pack.New(src.Rect, layout, src.Palette))
		draw.Draw(drawn, drawn.Rect, src, corner, draw.Src)
		Same(t, packed.Unpack(), src)
		if !bytes.Equal(packed.Pix, drawn.Pix) {
			t.Fatal("Load and Set disagree")
		}
	})
}

var ssd1815 = pack.RAM{Columns: 132, Lines: 64, Levels: 2, Offset: pack.OffsetFromCenter}

func TestMapByTheDatasheets(t *testing.T) {
	ssd1306 := pack.RAM{Columns: 128, Lines: 64, Levels: 2, Offset: pack.OffsetAgainstScan}
	for _, c := range []struct {
		ram       pack.RAM
		registers pack.Registers
		top, line int // the first driven ROW, and the line that it shows
	}{
		{ssd1815, pack.Registers{Mux: 54}, 5, 0},
		{ssd1815, pack.Registers{Mux: 49}, 7, 0},
		{ssd1815, pack.Registers{Mux: 32, COMRemap: true}, 16, 31},
		{ssd1815, pack.Registers{Mux: 32, DisplayOffset: 16}, 0, 0},
		{ssd1815, pack.Registers{Mux: 49, DisplayOffset: 64 - 8}, 15, 0},
		{ssd1815, pack.Registers{StartLine: 0x38}, 0, 0x38},
		{ssd1306, pack.Registers{DisplayOffset: 8}, 0, 8},
		{ssd1306, pack.Registers{Mux: 48, COMRemap: true, DisplayOffset: 8, StartLine: 16}, 8, 63},
	} {
		m := Must(pack.NewMap(c.ram, pack.Wiring{Size: image.Pt(128, 64)}, c.registers))
		if p, _ := m.Locate(m.Visible().Min); m.Visible().Min.Y != c.top || p.Y != c.line {
			t.Errorf("%+v: ROW%d shows line %d", c.registers, m.Visible().Min.Y, p.Y)
		}
	}
	m := Must(pack.NewMap(ssd1815, pack.Wiring{Size: image.Pt(112, 64)}, pack.Registers{SegRemap: true}))
	if got := m.Window(m.Visible(), pack.Pages); got != image.Rect(20, 0, 132, 64) {
		t.Errorf("a remapped 112-wide glass is at %v", got)
	}
}

func TestImpossibleMaps(t *testing.T) {
	glass := pack.Wiring{Size: image.Pt(128, 16)}
	for want, r := range map[string]pack.Registers{
		"start line 64":  {StartLine: 64},
		"ratio 65":       {Mux: 65},
		"off the chip":   {DisplayOffset: 1},
		"ROW16 to ROW47": {Mux: 32},
	} {
		_, err := pack.NewMap(ssd1815, glass, r)
		WantError(t, err, want)
	}
	glass.FirstSEG = 5
	_, err := pack.NewMap(ssd1815, glass, pack.Registers{})
	WantError(t, err, "SEG5")
}

func TestCompress(t *testing.T) {
	got := fmt.Sprintf("% X", pack.Compress([]byte{1, 2, 7, 7, 7, 7, 8, 9}, []byte{0, 0, 0, 0, 0, 0, 8, 9}))
	if got != "01 01 02 82 07 C1" {
		t.Error(got)
	}
	rapid.Check(t, func(t *rapid.T) {
		seed, n := rapid.Uint64().Draw(t, "seed"), rapid.IntRange(0, 600).Draw(t, "n")
		before, frame := RandomRuns(n, seed), RandomRuns(n, seed+1)
		data := pack.Compress(frame, before)
		if len(data) > n+(n+127)/128 {
			t.Fatalf("%d bytes grew to %d", n, len(data))
		}
		rest := Must(pack.Decompress(before, append(data, 42)))
		if len(rest) != 1 {
			t.Fatalf("% X is left", rest)
		}
		if !bytes.Equal(before, frame) {
			t.Fatalf("% X, want % X", before, frame)
		}
	})
}

func FuzzDecompress(f *testing.F) {
	f.Add([]byte{1, 1, 2, 0x82, 7, 0xc1})
	f.Fuzz(func(t *testing.T, data []byte) {
		frame := make([]byte, 8)
		rest, err := pack.Decompress(frame, data)
		if err == nil && len(pack.Compress(frame, make([]byte, 8))) > len(data)-len(rest) {
			t.Errorf("% X is shorter than Compress manages", data)
		}
	})
}

func TestBrokenBuffersDoNotPanic(t *testing.T) {
	for _, b := range []*pack.Buffer{
		{},
		{Rect: image.Rect(0, 0, 9, 9), Palette: four},
		{Rect: image.Rect(0, 0, 9, 9), Pix: make([]byte, 99), Palette: four[:3]},
	} {
		b.Set(8, 8, nil)
		b.At(8, 8)
		if b.Check() == nil || b.Load(nil) == nil || !b.Unpack().Rect.Empty() {
			t.Errorf("%+v passed", b)
		}
	}
}

func TestAZeroMapExplainsItself(t *testing.T) {
	picture := levels("#.", two)
	b := Must(pack.Pack(picture, pack.Pages))
	var m pack.Map
	WantError(t, m.Place(b, picture, image.Point{}), "pack.NewMap")
	_, err := m.View(b, b.Rect)
	WantError(t, err, "pack.NewMap")
	_, found := m.Locate(image.Point{})
	if found || !m.Visible().Empty() || !m.Window(b.Rect, pack.Pages).Empty() {
		t.Error("it has a glass")
	}
}

func TestPlaceRefusesABufferThatCannotHoldThePicture(t *testing.T) {
	m := Must(pack.NewMap(ssd1815, pack.Wiring{Size: image.Pt(8, 8)}, pack.Registers{}))
	b := Must(pack.New(image.Rect(0, 0, 2, 8), pack.Pages, two))
	WantError(t, m.Place(b, levels("#+", four), image.Point{}), "2 levels", "with 4")
	WantError(t, m.Place(b, levels("#.", two), image.Pt(1, 0)), "cannot hold (1,0)-(3,1)")
}
