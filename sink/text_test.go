package sink_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

// remodelled returns p in a random mode with random glass, or as it is.
func remodelled(t *rapid.T, p panel.Panel) panel.Panel {
	in := func(lo, hi int) int { return rapid.IntRange(lo, hi).Draw(t, "n") }
	for in(0, 19) > 0 {
		q := p
		q.Wiring.Size, q.Wiring.FirstSEG = image.Pt(in(1, 40), in(1, 4)), in(0, 4)
		q.Text = panel.Text{Lines: in(0, 4)}
		if p.Controller == panel.HD44780 {
			q.Text.ROM, q.Text.Fold = []cgromfont.ROM{"a00", "a02"}[in(0, 1)], in(0, 1)*in(1, 24)
		} else {
			q.Text.ROM = []cgromfont.ROM{"m1", "m2"}[in(0, 1)]
			q.Text.SixDots, q.Text.IELow = in(0, 1) == 1, in(0, 2) == 2
			q.Wiring.MirrorX, q.Wiring.MirrorY = in(0, 1) == 1, in(0, 2) == 2
		}
		if q.Check() == nil {
			return q
		}
	}
	return p
}

func encoderFor(p panel.Panel) *charset.Encoder {
	return Must(charset.NewEncoder(&charset.Options{
		ROM: p.Text.ROM, Columns: p.Wiring.Size.X, Rows: p.Wiring.Size.Y, SixDots: p.Text.SixDots, NoWrap: true,
	}))
}

func TestEachCellShowsItsCharacterOrAReportedStandIn(t *testing.T) {
	letters := append(cgromfont.Runes(), []rune("日本語ẤỮ")...)
	forEachPanel(t, true, func(t *rapid.T, p panel.Panel) {
		p = remodelled(t, p)
		bus, encoder := watch(p), encoderFor(p)
		d := Must(sink.NewTextDriver(bus, p))
		for range 3 {
			rows := make([]string, p.Wiring.Size.Y)
			for y := range rows {
				rows[y] = string(rapid.SliceOfN(rapid.SampledFrom(letters), 0, p.Wiring.Size.X).Draw(t, "row"))
			}
			result := encoder.Encode(strings.Join(rows, "\n"))
			NoError(t, d.Show(result.Screen))
			Same(t, bus.Image(), result.Screen)
			for y, row := range rows {
				var want []rune
				for _, r := range row {
					isForIt := func(s charset.Substitution) bool { return s.Text == string(r) }
					if i := slices.IndexFunc(result.Substitutions, isForIt); i >= 0 {
						want = append(want, []rune(result.Substitutions[i].Shown)...)
					} else {
						want = append(want, r)
					}
				}
				for x, r := range want[:min(len(want), p.Wiring.Size.X)] {
					if g, ok := p.Text.ROM.Glyph(r); !ok || result.Screen.Cell(x, y) != g {
						t.Fatalf("cell %d,%d does not show %c", x, y, r)
					}
				}
			}
		}
		quiet(t, bus)
	})
}

func TestAPartLiesWhereItDoesOnTheWholeGlass(t *testing.T) {
	forEachPanel(t, true, func(t *rapid.T, p panel.Panel) {
		in := func(lo, hi int) int { return rapid.IntRange(lo, hi).Draw(t, "n") }
		size := p.Wiring.Size
		corner := image.Pt(in(0, size.X-1), in(0, size.Y-1))
		cells := image.Rect(corner.X, corner.Y, in(corner.X+1, size.X), in(corner.Y+1, size.Y))
		part := Must(p.Part(cells))

		// As firmware does it, from the table of addresses.
		whole := Must(emulator.New(p, nil))
		NoError(t, Must(sink.NewTextDriver(whole, part)).Wake())
		addresses := Must(part.RowAddresses())
		run := cells.Dx() * cells.Dy() / len(addresses)
		for i, address := range addresses {
			NoError(t, whole.Command([]byte{0x80 | address}))
			for n := range run {
				NoError(t, whole.Data([]byte{'0' + byte((i*run+n)%10)}))
			}
		}
		for y, row := range strings.Split(whole.Text(), "\n") {
			for x, got := range row {
				want := ' '
				if image.Pt(x, y).In(cells) {
					want = '0' + rune((y-corner.Y)*cells.Dx()+x-corner.X)%10
				}
				if got != want {
					t.Fatalf("the cells %v give\n%s", cells, whole.Text())
				}
			}
		}
	})
}

func TestNoCellEverShowsAWrongGlyph(t *testing.T) {
	p := Must(panel.Lookup("ssd1803"))
	p.Wiring.Size = image.Pt(9, 1)
	bus, encoder := watch(p), encoderFor(p)
	d := Must(sink.NewTextDriver(bus, p))
	before, after := []rune("бджзишюяa"), []rune("aлпфцчъыб")
	NoError(t, d.Show(encoder.Encode(string(before)).Screen))
	bus.observer = func() {
		for x, r := range []rune(bus.Text())[:9] {
			if r != before[x] && r != after[x] && r != ' ' {
				t.Fatalf("the glass shows %s", bus.Text())
			}
		}
	}
	NoError(t, d.Show(encoder.Encode(string(after)).Screen))
	if bus.Text() != string(after)+"\n" {
		t.Error(bus.Text())
	}
}

func TestShiftScrollCursorAndSleep(t *testing.T) {
	for _, c := range []struct {
		name  string
		rows  int
		ieLow bool
	}{
		{"ssd1803", 4, false}, {"ssd1803", 2, false}, {"ssd1803", 2, true},
		{"dogm204", 4, false}, {"dogm204", 2, false},
	} {
		p := Must(panel.Lookup(c.name))
		p.Wiring.Size.Y, p.Text.IELow = c.rows, c.ieLow
		bus := &spy{Emulator: Must(emulator.New(p, &emulator.Options{IconLine: true}))}
		d := Must(sink.NewTextDriver(bus, p))
		check := func(err error, want string) {
			t.Helper()
			if rows := strings.Split(bus.Text(), "\n"); err != nil || rows[0][:4]+"|"+rows[1][:4] != want {
				t.Fatalf("%+v: %q, %v, want %q", c, rows, err, want)
			}
		}
		screen := encoderFor(p).Encode("abcdef\nghijkl").Screen
		NoError(t, screen.SetIcon(1, true, true))
		check(d.Show(screen), "abcd|ghij")
		if y := 9 * c.rows; Shade(bus.Image(), 1, y) != 0 || Shade(bus.BlinkImage(), 1, y) == 0 {
			t.Errorf("%+v: the icon does not blink", c)
		}
		if c.ieLow {
			WantError(t, d.SetShift([4]int{1}), "together")
			WantError(t, d.SetReverse(true), "IE low")
			check(d.SetShift([4]int{-1, -1}), " abc| ghi")
		} else {
			check(d.SetShift([4]int{2, -1}), "cdef| ghi")
		}
		check(d.SetShift([4]int{}), "abcd|ghij")
		check(d.SetScroll(panel.Scroll{Rows: [4]bool{1: true}, Dots: 10}), "abcd|ijkl")
		check(d.SetShift([4]int{1, 1}), "bcde|jkl ")
		check(d.Sleep(), "    |    ")
		check(d.Wake(), "bcde|jkl ")
		check(d.SetCursor(panel.Cursor{Cell: image.Pt(3, 0), Underline: true}), "bcde|jkl ")
		if Shade(bus.Image(), 12, 7) != 0 {
			t.Errorf("%+v: no cursor under the d", c)
		}
		if !c.ieLow && (d.SetReverse(true) != nil || Shade(bus.Image(), 60, 0) != 0) {
			t.Errorf("%+v: not reversed", c)
		}
		quiet(t, bus)
	}
}

func BenchmarkEncodeAndDiff(b *testing.B) {
	p := Must(panel.Lookup("ssd1803"))
	encoder, u := Must(charset.NewEncoder(nil)), Must(panel.NewUpdater(p, panel.Overhead{}))
	state, n := u.Blank(), 0
	texts := [2]string{strings.Repeat("Größe 21°C, 48% RH. \n", 4), strings.Repeat("Pump_#2_runs_at_1450\n", 4)}
	for b.Loop() {
		state.Screen, n = encoder.Encode(texts[n%2]).Screen, n+1
		Must(u.Update(state))
	}
	b.ReportMetric(100*float64(b.Elapsed().Nanoseconds())/float64(b.N)/(80*43e3), "%-of-chip-time")
}
