package text_test

import (
	"testing"

	. "github.com/lcdimg/lcdimg/internal/testkit"
	"github.com/lcdimg/lcdimg/raster/text"
)

func TestTableKnowsItsSize(t *testing.T) {
	tiny := []*text.Font{Must(text.OpenFont(Repo("testdata/tiny.bdf"), nil))}
	for want, o := range map[int]text.Options{12: {}, 17: {Px: 17}, 6: {Px: 7, Fonts: tiny}} {
		table := Must(Must(text.NewRenderer(&o)).Table([]rune("i"), nil))
		if table.Px != want {
			t.Errorf("%d px, want %d", table.Px, want)
		}
	}
}
