package panel_test

import (
	"fmt"
	"image"
	"image/draw"
	"os"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"pgregory.net/rapid"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/depth"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
)

// fewest tries every set of columns to write that includes the changed ones.
// Each page offers the same few columns, on both sides of a nibble's carry.
func fewest(changed, first, width, planes, page, column int, overhead panel.Overhead) int {
	least := 1 << 30
	for written := changed; written < 1<<(2*width); written = (written + 1) | changed {
		cost, atPage, atColumn, sending := 0, page, column, false
		for i := range 2 * width {
			if written>>i&1 == 0 {
				continue
			}
			p, c, commands := i/width, first+i%width, 0
			for _, differs := range []bool{p != atPage, c/16 != atColumn/16, c%16 != atColumn%16} {
				if differs {
					commands++
				}
			}
			if commands > 0 {
				cost += commands + overhead.Command
			}
			if commands > 0 || !sending {
				cost += overhead.Data
			}
			cost, atPage, atColumn, sending = cost+planes, p, c+1, true
		}
		least = min(least, cost)
	}
	return least
}

func TestUpdatesEqualTheBruteForceMinimum(t *testing.T) {
	const first, width = 12, 9
	for _, name := range []string{"ssd1815", "ssd1850"} {
		p := Must(panel.Lookup(name))
		rapid.Check(t, func(t *rapid.T) {
			overhead := rapid.SampledFrom([]panel.Overhead{{}, {Data: 2}, {Command: 2, Data: 2}}).Draw(t, "overhead")
			u := Must(panel.NewUpdater(p, overhead))
			s := u.Blank()
			page, column := rapid.IntRange(0, 1).Draw(t, "page"), rapid.IntRange(first, first+width).Draw(t, "column")
			s.RAM.SetLevel(column-1, 8*page, 1) // leaves the counter at column
			Must(u.Update(s))
			changed := 0
			for _, i := range rapid.SliceOfN(rapid.IntRange(0, 2*width-1), 1, 8).Draw(t, "changed") {
				changed |= 1 << i
				s.RAM.SetLevel(first+i%width, i/width*8+1, 1)
			}
			update := Must(u.Update(s))
			got := wireBytes(update, overhead)
			want := fewest(changed, first, width, depth.Bits(len(s.RAM.Palette)), page, column, overhead)
			if got != want {
				t.Fatalf("%d bytes, want %d: %s", got, want, wire(update, panel.Command, panel.Data))
			}
		})
	}
}

// The table in the manual is this test's output.
func TestBytesOnTheWire(t *testing.T) {
	clock := func(text string) func(*pack.Buffer) {
		return func(b *pack.Buffer) {
			(&font.Drawer{Dst: b, Src: image.Black, Face: cgromfont.M1.Face(), Dot: fixed.P(42, 31)}).DrawString(text)
		}
	}
	boxes := func(side int, corners ...image.Point) func(*pack.Buffer) {
		return func(b *pack.Buffer) {
			for _, p := range corners {
				draw.Draw(b, image.Rect(0, 0, side, side).Add(p), image.Black, image.Point{}, draw.Src)
			}
		}
	}
	manual := string(Must(os.ReadFile(Repo("docs/performance.md"))))
	for _, c := range []struct {
		name          string
		before, after func(*pack.Buffer)
	}{
		{"a clock, 12:34:59 to 12:35:00", clock("12:34:59"), clock("12:35:00")},
		{"a 16x16 sprite moves by 2,1", boxes(16, image.Pt(40, 20)), boxes(16, image.Pt(42, 21))},
		{"two 8x8 corners change", boxes(0), boxes(8, image.Pt(0, 0), image.Pt(124, 56))},
	} {
		u := Must(panel.NewUpdater(Must(panel.Lookup("ssd1815")), panel.Overhead{}))
		before, after := u.Blank(), u.Blank()
		c.before(before.RAM)
		c.after(after.RAM)
		var box image.Rectangle // in columns and pages
		for i := range after.RAM.Pix {
			if before.RAM.Pix[i] != after.RAM.Pix[i] {
				box = box.Union(image.Rect(i%132, i/132, i%132+1, i/132+1))
			}
		}
		Must(u.Update(before))
		sent := wireBytes(Must(u.Update(after)), panel.Overhead{})
		row := fmt.Sprintf("| %s | %d | %d | %d |", c.name, sent, box.Dy()*(3+box.Dx()), 8*(3+132))
		if !strings.Contains(manual, row) {
			t.Errorf("docs/performance.md lacks the row %s", row)
		}
	}
}

// wireBytes counts a sequence's bytes, with overhead added for each transfer.
func wireBytes(s panel.Sequence, overhead panel.Overhead) (n int) {
	for _, step := range s {
		switch step.Kind {
		case panel.Command:
			n += len(step.Bytes) + overhead.Command
		case panel.Data:
			n += len(step.Bytes) + overhead.Data
		}
	}
	return n
}
