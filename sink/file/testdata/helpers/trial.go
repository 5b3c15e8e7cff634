// The trials of helpers_test.go.
package main

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/sink"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type bus struct{}

func send(kind string, p []byte) error {
	for _, value := range p {
		fmt.Printf("%s%02x", kind, value)
	}
	return nil
}

func (bus) Command(p []byte) error { return send("C", p) }
func (bus) Data(p []byte) error    { return send("D", p) }

func (bus) Wait(d time.Duration) error {
	_, err := fmt.Print("W", d.Microseconds())
	return err
}

func (bus) Reset() error {
	_, err := fmt.Print("R")
	return err
}

func main() {
	for _, table := range [][]byte{One, Two, Four} {
		font := must(pack.ParseFont(table))
		for _, levels := range []int{2, 4, 16} {
			palette := slices.Repeat(color.Palette{color.Black}, levels)
			for _, layout := range []pack.Layout{pack.Pages, pack.PagesMSB, pack.Columns, pack.Rows, pack.RowsLSB} {
				screen := must(pack.New(image.Rect(0, 0, 29, 19), layout, palette))
				for _, at := range []image.Point{{1, 2}, {-7, 9}, {20, 5}, {9, -6}, {-400, -100}} {
					fmt.Print(font.Draw(screen, at, "AVé€#😀\nVA?"), " ")
				}
				fmt.Printf("%x\n", screen.Pix)
			}
		}
	}
	for _, data := range [][]byte{Runs, Deltas} {
		frame := make([]byte, RunsSize)
		for len(data) > 0 {
			data = must(pack.Decompress(frame, data))
			fmt.Printf("%x\n", frame)
		}
	}
	for _, table := range [][]byte{INIT_TABLES} {
		must(0, sink.RunInit(bus{}, table))
		fmt.Println()
	}
	fmt.Println(OneGlyphWiFi, OneTextWiFi, must(pack.ParseFont(One)).Draw(nil, image.Point{}, "AV"))
}
