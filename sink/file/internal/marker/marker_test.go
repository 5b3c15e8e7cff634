package marker

import (
	"maps"
	"slices"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/panel"
)

func TestAMarkerIsFoundInEachLanguagesComment(t *testing.T) {
	m := Marker{"name": "logo"}
	m.SetInts("size", 8, -1)
	const want = "lcdimg-asset/1 name=logo size=8,-1"
	if m.String() != want {
		t.Fatal(m)
	}
	found := Must(Find("// " + want + "\n# " + want + "\n * " + want + "\nx = \"" + want + "\"\n"))
	if len(found) != 3 {
		t.Fatalf("found %v: a string is no comment", found)
	}
	for _, got := range found {
		if !maps.Equal(got, m) {
			t.Error(got)
		}
	}
}

func TestANewerVersionIsRefused(t *testing.T) {
	_, err := Find("// lcdimg-asset/2 name=a\n")
	WantError(t, err, `"2"`, "newer")
}

func TestMissingAndUnreadableNumbersAreZero(t *testing.T) {
	if got := (Marker{"a": "7,x"}).Ints("a", 3); !slices.Equal(got, []int{7, 0, 0}) {
		t.Error(got)
	}
}

func TestEveryPanelComesBack(t *testing.T) {
	for _, want := range panel.All() {
		if !want.Controller.IsCharacter() {
			want.Shades = []panel.Shade{{Duty: 0, Gray: 250}, {Duty: 1, Gray: 20}}
		}
		got, err := Must(Find("# " + OfPanel(want).String()))[0].Panel()
		NoError(t, err)
		if got.Controller != want.Controller || got.Wiring != want.Wiring || got.Interleaved != want.Interleaved {
			t.Errorf("%s came back as %+v", want.Name, got)
		}
		if got.Text != want.Text || !slices.Equal(got.Shades, want.Shades) {
			t.Errorf("%s came back as %+v", want.Name, got)
		}
	}
	_, err := Marker{"controller": "none"}.Panel()
	WantError(t, err, "none")
}
