package job

import "testing"

func TestGoFieldsBecomeFlags(t *testing.T) {
	for message, want := range map[string]string{
		"a position needs a size: give Options.Size":  "a position needs a size: give --size",
		"try Options.Raster.AutoLevels.":              "try --auto-levels.",
		"Options.FullRAM, Options.Dither.Method otsu": "--full-ram, --dither otsu",
		"check Grid.Cell and Grid.Gap":                "check --grid and --grid-gap",
		"use Options.Px text.Largest":                 "use --px fit",
		"Options.png and Grid.PNG: no such file":      "Options.png and Grid.PNG: no such file",
	} {
		if got := InFlags(message); got != want {
			t.Errorf("%q became %q, want %q", message, got, want)
		}
	}
}
