package text_test

import (
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
)

// With the panel's own shades, the letters are lit and the rest stays dark.
func ExampleRender_oled() {
	check := func(err error) {
		if err != nil {
			panic(err)
		}
	}
	oled, err := panel.Lookup("ssd1306")
	check(err)
	glass, err := emulator.New(oled, nil)
	check(err)
	display, err := sink.NewDriver(glass, oled)
	check(err)

	result, err := text.Render("T", &text.Options{Px: 8, Palette: oled.Palette(panel.Gray{})})
	check(err)
	check(display.Draw(display.Bounds(), result.Picture, image.Point{}))

	shown := glass.Image()
	for y := range 3 {
		for x := range 7 {
			light, _, _, _ := shown.At(x, y).RGBA()
			fmt.Printf("%c", ".*"[light>>15])
		}
		fmt.Println()
	}
	// Output:
	// *****..
	// ..*....
	// ..*....
}
