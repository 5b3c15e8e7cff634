package score

import (
	"testing"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestStrokes(t *testing.T) {
	const tee = "#######  ...#...  ...#...  ...#...  ...#..."
	for _, c := range []struct {
		name, result string
		want         Evenness
	}{
		{"the same", tee, Evenness{true, true, true}},
		{"broken", "#######  ...#...  .......  ...#...  ...#...", Evenness{false, true, true}},
		{"a part missing", "#######  ...#...  .......  .......  .......", Evenness{false, true, true}},
		{"a part added", "#######  #..#..#  #..#..#  ...#...  ...#...", Evenness{false, true, true}},
		{"thick", "#######  ..###..  ..###..  ...#...  ...#...", Evenness{true, false, true}},
		{"lopsided", "#######  ..#....  ..#....  ..#....  ..#....", Evenness{true, true, false}},
		{"blank", ".......  .......  .......  .......  .......", Evenness{false, true, false}},
	} {
		got := Strokes(testkit.Picture(tee), testkit.Picture(c.result))
		if got != c.want || got.IsEven() != (c.result == tee) {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}
