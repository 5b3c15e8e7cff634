// Drawer feeds lcdimg's scaling and dithering to a display driver that is not
// lcdimg's. Any periph display.Drawer will do; this one is periph's stand-in.
//
//	go run ./examples/drawer testdata/still-life.png
package main

import (
	"image"
	"log"
	"os"

	"periph.io/x/conn/v3/display"
	"periph.io/x/conn/v3/display/displaytest"

	"github.com/lcdimg/lcdimg/dither"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/sink/file"
)

func show(d display.Drawer, path string) error {
	picture, err := raster.Open(path, nil)
	if err != nil {
		return err
	}
	gray, err := raster.Prepare(picture, &raster.Options{Size: d.Bounds().Size(), Fit: raster.FitCover})
	if err != nil {
		return err
	}
	dots, err := dither.Dither(gray, &dither.Options{Method: dither.Best})
	if err != nil {
		return err
	}
	return d.Draw(d.Bounds(), dots, image.Point{})
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: drawer PICTURE")
	}
	device := &displaytest.Drawer{Img: image.NewNRGBA(image.Rect(0, 0, 84, 48))}
	if err := show(device, os.Args[1]); err != nil {
		log.Fatal(err)
	}
	if err := (file.Terminal{Writer: os.Stdout}).Play([]image.Image{device.Img}, nil); err != nil {
		log.Fatal(err)
	}
}
