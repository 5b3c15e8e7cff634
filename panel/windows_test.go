package panel_test

import (
	"image"
	"math/rand/v2"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
)

// afterInit returns an updater whose chip is blank, and that state.
func afterInit(name string, overhead panel.Overhead) (*panel.Updater, *panel.State) {
	u := Must(panel.NewUpdater(Must(panel.Lookup(name)), overhead))
	s := u.Blank()
	Must(u.Update(s))
	return u, s
}

// The bytes are worked out from the datasheets. Dots are in RAM's coordinates.
func TestTheBytesForAFewDots(t *testing.T) {
	for _, c := range []struct {
		name string
		dots []image.Point
		want string
	}{
		{"ssd1327", []image.Point{{5, 9}}, "15 02 02 75 09 09 d:01"},
		{"ssd1327", []image.Point{{4, 9}, {9, 9}}, "15 02 04 75 09 09 d:10 00 01"},
		{"ssd1327", []image.Point{{4, 9}, {40, 9}}, "15 02 02 75 09 09 d:10 15 14 14 d:10"},
		{"ssd1327", []image.Point{{4, 9}, {4, 11}}, "15 02 02 75 09 0B d:10 00 10"},
		{"ssd1327", []image.Point{{4, 9}, {4, 90}}, "15 02 02 75 09 09 d:10 75 5A 5A d:10"},
		{"ssd1322", []image.Point{{118, 3}}, "15 d:1D 1D 75 d:03 03 5C d:00 10"},
		{"st75256", []image.Point{{200, 6}}, "15 d:C8 C8 75 d:01 01 5C d:10"},
		{"st7920", []image.Point{{17, 2}}, "82 81 d:40 d:00"},
		{"st7920", []image.Point{{127, 2}, {0, 34}}, "82 87 d:00 d:01 d:80 d:00"},
		{"pcd8544", []image.Point{{83, 0}, {0, 9}}, "D3 d:01 02"},
		{"sh1107", []image.Point{{0x23, 127}}, "12 03 d:80"},
	} {
		u, s := afterInit(c.name, panel.Overhead{})
		for _, dot := range c.dots {
			s.RAM.SetLevel(dot.X, dot.Y, 1)
		}
		if got := wire(Must(u.Update(s)), panel.Command, panel.Data); got != c.want {
			t.Errorf("%s %v: %s, want %s", c.name, c.dots, got, c.want)
		}
		if again := Must(u.Update(s)); len(again) > 0 {
			t.Errorf("%s sends %v for no change", c.name, again)
		}
	}
}

// cheapestBands tries every way to cut the rows from one on into bands, and every set
// of columns to write in each. A row is a bit for each changed byte of an SSD1327.
func cheapestBands(rows []int, width int, overhead panel.Overhead) int {
	if len(rows) == 0 {
		return 0
	}
	if rows[0] == 0 {
		return cheapestBands(rows[1:], width, overhead)
	}
	least, changed := 1<<30, 0
	for i, row := range rows {
		changed |= row
		rest := cheapestBands(rows[i+1:], width, overhead)
		for written := changed; written < 1<<width; written = (written + 1) | changed {
			cost := 3
			for column := range width {
				cost += written >> column & 1 * (i + 1)
				startsWindow := written<<1>>column&3 == 2
				if startsWindow {
					cost += 3 + overhead.Command + overhead.Data
				}
			}
			least = min(least, cost+rest)
		}
	}
	return least
}

func TestWindowsCostNoMoreThanTheBestBands(t *testing.T) {
	const width, height = 9, 6
	r := rand.New(rand.NewPCG(1, 2))
	for _, overhead := range []panel.Overhead{{}, {Command: 2, Data: 2}} {
		u, s := afterInit("ssd1327", overhead)
		for range 60 {
			rows := make([]int, height)
			for range 1 + r.IntN(8) {
				x, y := r.IntN(width), r.IntN(height)
				if rows[y]>>x&1 == 0 {
					rows[y] |= 1 << x
					s.RAM.Pix[64*y+x]++
				}
			}
			update := Must(u.Update(s))
			if got, want := wireBytes(update, overhead), cheapestBands(rows, width, overhead); got > want {
				t.Fatalf("%d bytes, want %d: %s", got, want, wire(update, panel.Command, panel.Data))
			}
		}
	}
}

func TestWhatEachControllerRefuses(t *testing.T) {
	for _, c := range []struct {
		name, want string
		edit       func(p *panel.Panel)
	}{
		{"sh1107", "interleaved", func(p *panel.Panel) { p.Interleaved = true }},
		{"sh1107", "only 64 of the glass's 128 columns", func(p *panel.Panel) { p.Registers.Mux = 64 }},
		{"pcd8544", "start line", func(p *panel.Panel) { p.Registers.StartLine = 1 }},
		{"st75256", "no display offset", func(p *panel.Panel) { p.Registers.DisplayOffset = 1 }},
		{"st75256", "contrast 361", func(p *panel.Panel) { p.Drive.Contrast = 361 }},
		{"st7920", "not 192", func(p *panel.Panel) { p.Wiring.Size.X = 192 }},
		{"st7920", "SEG0", func(p *panel.Panel) { p.Wiring.FirstSEG = 16 }},
	} {
		p := Must(panel.Lookup(c.name))
		c.edit(&p)
		WantError(t, p.Check(), c.want)
	}
}
