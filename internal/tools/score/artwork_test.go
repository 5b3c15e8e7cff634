package score

import (
	"image/color"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func TestArtworkCountsEdgesAndLoneDots(t *testing.T) {
	// The source's edge touches 6 dots, and the result has it. Its speck adds 5 more.
	source := Picture("#...... #...... #......")
	got := Artwork(source, Picture("#...... #...#.. #......"), color.White)
	if want := (Edges{Kept: 1, True: 6.0 / 11, Lone: 1.0 / 21}); got != want || got.IsClean() {
		t.Errorf("%+v, want %+v", got, want)
	}
}
