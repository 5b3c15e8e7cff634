// Buffer turns a picture into an SSD1815's display memory, and prints the middle of each page.
//
//	go run ./examples/buffer testdata/logo.png
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: buffer PICTURE")
	}
	picture, err := raster.Open(os.Args[1], nil)
	if err != nil {
		log.Fatal(err)
	}
	p, err := panel.Lookup("ssd1815")
	if err != nil {
		log.Fatal(err)
	}
	buffer, err := lcdimg.Convert(picture, &lcdimg.Options{Panel: &p})
	if err != nil {
		log.Fatal(err)
	}
	width := buffer.Rect.Dx()
	for page := range buffer.Rect.Dy() / 8 {
		fmt.Printf("page %d: ... % X ...\n", page, buffer.Pix[page*width+width/2:][:8])
	}
}
