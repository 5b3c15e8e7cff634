// Dashboard draws a live reading and its graph on an emulated OLED, which it
// shows in the terminal. One line moves it to a real display.
//
//	go run ./examples/dashboard
package main

import (
	"flag"
	"fmt"
	"image"
	"image/draw"
	"log"
	"math"
	"os"
	"time"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/emulator"
	"github.com/lcdimg/lcdimg/sink/file"
	"github.com/lcdimg/lcdimg/sink/hardware"
)

func main() {
	frames := flag.Int("frames", 100, "how many frames to show")
	flag.Parse()
	p := must(panel.Lookup("ssd1306"))

	bus := emulated(p) // for a real display: bus := wired(p)

	display := must(sink.NewDriver(bus, p))
	heading := must(text.NewRenderer(&text.Options{
		Px: 18, Size: image.Pt(128, 22), Align: raster.Center, Palette: p.Palette(panel.Gray{}),
	}))
	frame := image.NewGray(display.Bounds())
	reading := func(t int) float64 { return 21 + 3*math.Sin(float64(t)/11) + math.Sin(float64(t)/3) }
	for t := range *frames {
		clear(frame.Pix)
		title := must(heading.Render(fmt.Sprintf("%.1f °C", reading(t))))
		draw.Draw(frame, frame.Rect, title.Picture, image.Point{}, draw.Src)
		for x := 0; x < 128; x += 2 {
			height := int(4 * (reading(t+x/2-63) - 16))
			draw.Draw(frame, image.Rect(x, 64-height, x+1, 64), image.White, image.Point{}, draw.Src)
		}
		check(display.Draw(frame.Rect, frame, image.Point{})) // sends only what changed
		check(bus.Wait(100 * time.Millisecond))
	}
}

// emulated returns a bus whose glass is redrawn in the terminal at each wait.
func emulated(p panel.Panel) sink.Bus {
	var e *emulator.Emulator
	e = must(emulator.New(p, &emulator.Options{OnWait: func(d time.Duration) {
		fmt.Print("\x1b[H\x1b[2J")
		check(file.Terminal{Writer: os.Stdout, Glass: file.OLED}.Play([]image.Image{e.Image()}, nil))
		time.Sleep(d)
	}}))
	return e
}

func wired(p panel.Panel) sink.Bus { //nolint:unused // the other choice in main
	return must(hardware.Open("spi:SPI0.0,dc=GPIO25,reset=GPIO24", p.Controller))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
