package lcdimg_test

import (
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
)

func ExampleConvert() {
	picture, err := raster.Open("testdata/still-life.png", nil)
	if err != nil {
		panic(err)
	}
	p, err := panel.Lookup("ssd1850")
	if err != nil {
		panic(err)
	}
	buffer, err := lcdimg.Convert(picture, &lcdimg.Options{Panel: &p})
	if err != nil {
		panic(err)
	}
	fmt.Println(buffer.Rect, len(buffer.Pix), "bytes")
	// Output: (0,0)-(128,64) 2048 bytes
}

func ExampleConverter() {
	converter, err := lcdimg.NewConverter(nil)
	if err != nil {
		panic(err)
	}
	frame := image.NewGray(image.Rect(0, 0, 3, 8)) // black
	for x := range 3 {
		frame.Pix[x] = 0xff
		buffer, err := converter.Convert(frame)
		fmt.Printf("% X %v\n", buffer.Pix, err)
	}
	// Output:
	// FE FF FF <nil>
	// FE FE FF <nil>
	// FE FE FE <nil>
}

func ExampleText() {
	p, err := panel.Lookup("ssd1803")
	if err != nil {
		panic(err)
	}
	asset, err := lcdimg.Text("Größe €", &lcdimg.Options{Panel: &p})
	if err != nil {
		panic(err)
	}
	fmt.Printf("% X\n", asset.Frames[0].Screen.Codes[:7])
	// Output: 47 72 7C BE 65 20 08
}
