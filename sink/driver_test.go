package sink_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"sync"
	"testing"
	"time"

	"periph.io/x/conn/v3/display"
	"pgregory.net/rapid"

	"github.com/lcdimg/lcdimg/internal/depth"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/internal/tools/testpanels"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

func TestMain(m *testing.M) { Seeded(m) }

var (
	_ display.Drawer = (*sink.Driver)(nil)
	_ interface {    // TinyGo's Displayer
		Size() (x, y int16)
		SetPixel(x, y int16, c color.RGBA)
		Display() error
	} = (*sink.Driver)(nil)
)

// printer is a bus that prints.
type printer struct{ on bool }

func (p *printer) print(kind string, bytes []byte) error {
	if p.on {
		fmt.Printf("%s % X\n", kind, bytes)
	}
	return nil
}

func (p *printer) Command(b []byte) error { return p.print("C", b) }
func (p *printer) Data(b []byte) error    { return p.print("D", b) }
func (*printer) Wait(time.Duration) error { return nil }
func (*printer) Reset() error             { return nil }

func ExampleDriver() {
	p, err := panel.Lookup("sh1106")
	if err != nil {
		panic(err)
	}
	bus := new(printer)
	d, err := sink.NewDriver(bus, p)
	if err == nil {
		err = d.Wake()
	}
	bus.on = true
	// Only the change is sent. This glass starts at column 2, so x = 14 is column 0x10.
	fmt.Println(err, d.Draw(image.Rect(14, 8, 17, 10), image.White, image.Point{}))
	// Output:
	// C B1 11 00
	// D 03 03 03
	// <nil> <nil>
}

// spy passes everything on to an emulator, counts bytes, and can fail.
type spy struct {
	*emulator.Emulator
	data     int
	failIn   int // the transfer that fails, counted from 1
	observer func()
}

func (s *spy) send(to func([]byte) error, p []byte) error {
	if s.failIn--; s.failIn == 0 {
		return errors.Join(to(p[:len(p)/2]), errors.New("the wire fell off"))
	}
	err := to(p)
	if s.observer != nil {
		s.observer()
	}
	return err
}

func (s *spy) Command(p []byte) error { return s.send(s.Emulator.Command, p) }
func (s *spy) Data(p []byte) error    { s.data += len(p); return s.send(s.Emulator.Data, p) }

func watch(p panel.Panel) *spy { return &spy{Emulator: Must(emulator.New(p, nil))} }

func quiet(t Fataler, s *spy) {
	t.Helper()
	if w := s.Warnings(); len(w) > 0 {
		t.Fatalf("warnings: %v", w)
	}
}

// forEachPanel runs a property on every graphic, or every character, panel of the table.
func forEachPanel(t *testing.T, character bool, property func(*rapid.T, panel.Panel)) {
	for _, p := range testpanels.Sample() {
		if p.Controller.IsCharacter() == character {
			t.Run(p.Name, func(t *testing.T) { rapid.Check(t, func(t *rapid.T) { property(t, p) }) })
		}
	}
}

// rewired returns p with random glass and registers, or as it is.
func rewired(t *rapid.T, p panel.Panel) panel.Panel {
	in := func(lo, hi int) int { return rapid.IntRange(lo, hi).Draw(t, "n") }
	for ram := p.Controller.RAM(); in(0, 9) > 0; {
		q := p
		w, r := &q.Wiring, &q.Registers
		w.Size = image.Pt(in(1, ram.Columns), in(1, ram.Lines))
		w.FirstSEG, w.FirstROW = in(0, ram.Columns-w.Size.X), in(0, ram.Lines-w.Size.Y)
		w.MirrorX, w.MirrorY = in(0, 1) == 1, in(0, 1) == 1
		*r = pack.Registers{}
		if !ram.NoRemap {
			r.SegRemap, r.COMRemap = in(0, 1) == 1, in(0, 1) == 1
		}
		if !ram.NoStartLine {
			r.StartLine = in(0, ram.Lines-1)
		}
		if ram.FoldLine > 0 {
			w.FirstROW = 0
		}
		if ram.Folds(*w) {
			w.FirstSEG, w.Size.X = 0, in(1, 8)*ram.ColumnDots
		}
		if ram.Offset != pack.OffsetNone && in(0, 3) > 0 {
			r.Mux, r.DisplayOffset = in(ram.MinMux, ram.Lines), (ram.Lines+in(-20, 20))%ram.Lines
		}
		if ram.Offset == pack.OffsetMuxOnly {
			r.DisplayOffset = 0
		}
		if ram.Transposed {
			w.FirstSEG, w.FirstROW = w.FirstROW, w.FirstSEG
		}
		if q.Check() == nil {
			return q
		}
	}
	return p
}

func TestThePictureStandsUprightOnTheGlass(t *testing.T) {
	forEachPanel(t, false, func(t *rapid.T, p panel.Panel) {
		p = rewired(t, p)
		bus := watch(p)
		d, visible := Must(sink.NewDriver(bus, p)), Must(p.Map()).Visible()
		want := image.NewPaletted(d.Bounds(), p.Palette(panel.Gray{}))
		for range 3 {
			in := func(hi int) int { return rapid.IntRange(0, hi).Draw(t, "edge") }
			ram := p.Controller.RAM()
			area := image.Rect(in(ram.Columns), in(ram.Lines), in(ram.Columns), in(ram.Lines))
			src := RandomLevels(d.Bounds(), want.Palette, rapid.Uint64().Draw(t, "seed"))
			NoError(t, d.Draw(area, src, area.Min))
			copyLevels(want, area.Intersect(visible), src, 0)
			Same(t, bus.Image(), want)

			rows, moved := in(20)-10, image.NewPaletted(want.Rect, want.Palette)
			copyLevels(moved, visible.Intersect(visible.Sub(image.Pt(0, rows))), want, rows)
			bus.data, want = 0, moved
			NoError(t, d.Scroll(rows))
			Same(t, bus.Image(), want)
			redraws := ram.NoStartLine || ram.Transposed
			if !redraws && bus.data > 3*ram.Columns*depth.Bits(ram.Levels) {
				t.Fatalf("scrolling %d rows wrote %d bytes", rows, bus.data)
			}
		}
		quiet(t, bus)
	})
}

func copyLevels(dst *image.Paletted, r image.Rectangle, src *image.Paletted, dy int) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		copy(dst.Pix[dst.PixOffset(r.Min.X, y):][:r.Dx()], src.Pix[src.PixOffset(r.Min.X, y+dy):])
	}
}

func TestEveryGraySettingShowsItsDuties(t *testing.T) {
	p := Must(panel.Lookup("ssd1850"))
	p.Wiring.Size = image.Pt(4, 1)
	bus := watch(p)
	d := Must(sink.NewDriver(bus, p))
	for _, g := range panel.Grays() {
		picture := &image.Paletted{Pix: []byte{0, 1, 2, 3}, Stride: 4, Rect: d.Bounds(), Palette: p.Palette(g)}
		frame := sink.Frame{Picture: picture, Buffer: Must(pack.Pack(picture, ""))}
		NoError(t, d.Write(&sink.Asset{Gray: g, Frames: []sink.Frame{frame}}))
		Same(t, bus.Image(), picture)
		quiet(t, bus)
	}
}

func TestRAMIsClearedBeforeTheDisplayTurnsOn(t *testing.T) {
	p := Must(panel.Lookup("ssd1851"))
	bus := watch(p)
	NoError(t, Must(sink.NewDriver(bus, p)).Draw(image.Rect(0, 0, 128, 80), image.Black, image.Point{}))
	blank := image.NewGray(image.Rect(0, 0, 128, 80))
	draw.Draw(blank, blank.Rect, image.White, image.Point{}, draw.Src)
	bus.observer = func() { Same(t, bus.Image(), blank) }
	NoError(t, Must(sink.NewDriver(bus, p)).Wake())
	quiet(t, bus)
}

func TestARetrySendsWhatIsMissing(t *testing.T) {
	p := Must(panel.Lookup("ssd1815"))
	bus := watch(p)
	d := Must(sink.NewDriver(bus, p))
	want := RandomLevels(d.Bounds(), p.Palette(panel.Gray{}), 1)
	NoError(t, d.Wake())
	bus.failIn = 6
	WantError(t, d.Draw(want.Rect, want, image.Point{}), "fell off")
	NoError(t, d.Display())
	Same(t, bus.Image(), want)
}

func TestConcurrentUse(t *testing.T) {
	p := Must(panel.Lookup("ssd1815"))
	bus := watch(p)
	d := Must(sink.NewDriver(bus, p))
	var wg sync.WaitGroup
	errs := make([]error, 4)
	for i := range errs {
		wg.Go(func() { errs[i] = d.Draw(image.Rect(33*i, 0, 33*i+33, 64), image.Black, image.Point{}) })
	}
	wg.Wait()
	NoError(t, errors.Join(errs...))
	if slices.Contains(bus.Image().(*image.Paletted).Pix, 0) {
		t.Error("a part is missing")
	}
}
