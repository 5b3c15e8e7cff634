package dither_test

import (
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/dither"
)

func ExampleDither() {
	ramp := image.NewGray(image.Rect(0, 0, 16, 2))
	for i := range ramp.Pix {
		ramp.Pix[i] = uint8(i % 16 * 17)
	}
	dots, err := dither.Dither(ramp, &dither.Options{Method: "bayer-2x2"})
	if err != nil {
		panic(err)
	}
	for y := range 2 {
		for x := range 16 {
			fmt.Printf("%c", ".#"[dots.ColorIndexAt(x, y)])
		}
		fmt.Println()
	}
	// Output:
	// ##.#.#.#.#......
	// #######.#.#.#...
}
