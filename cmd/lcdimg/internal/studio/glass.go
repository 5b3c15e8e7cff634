package studio

import (
	"image"
	"image/color"
	"image/draw"
	"time"

	"github.com/lcdimg/lcdimg/sink"
)

// glass is pictures for the page to draw dot by dot.
type glass struct {
	Width  int `json:"width"`
	Height int `json:"height"`
	// Frames have a gray for each dot, row after row. A very long animation has only its first ones.
	Frames [][]byte `json:"frames"`
	// Delays are in milliseconds.
	Delays []int64 `json:"delays"`
	// Gaps is laid out like a frame, with 1 between the cells of a character panel.
	Gaps []byte `json:"gaps,omitempty"`
}

// mostDots bounds the frames of a glass together.
const mostDots = 8 << 20

func (g *glass) isFull() bool { return len(g.Frames)*g.Width*g.Height >= mostDots }

func (g *glass) add(m image.Image, delay time.Duration) {
	bounds := m.Bounds()
	g.Width, g.Height = bounds.Dx(), bounds.Dy()
	g.Frames = append(g.Frames, graysOf(m))
	g.Delays = append(g.Delays, delay.Milliseconds())
	cells, hasCells := m.(interface{ IsGap(x, y int) bool })
	if !hasCells || g.Gaps != nil {
		return
	}
	g.Gaps = make([]byte, g.Width*g.Height)
	for i := range g.Gaps {
		if cells.IsGap(bounds.Min.X+i%g.Width, bounds.Min.Y+i/g.Width) {
			g.Gaps[i] = 1
		}
	}
}

func stillGlass(m image.Image) *glass {
	g := new(glass)
	g.add(m, 0)
	return g
}

func graysOf(m image.Image) []byte {
	grays := image.NewGray(m.Bounds())
	levels, isPaletted := m.(*image.Paletted)
	if !isPaletted {
		draw.Draw(grays, grays.Rect, m, grays.Rect.Min, draw.Src)
		return grays.Pix
	}
	var grayOf [256]byte
	for level, c := range levels.Palette {
		grayOf[level] = color.GrayModel.Convert(c).(color.Gray).Y
	}
	width := grays.Stride
	for y := range grays.Rect.Dy() {
		for x, level := range levels.Pix[y*levels.Stride:][:width] {
			grays.Pix[y*width+x] = grayOf[level]
		}
	}
	return grays.Pix
}

// glassOf returns an asset's frames, as they lie on its panel.
func glassOf(a *sink.Asset, frames []sink.Frame) *glass {
	g := new(glass)
	for _, f := range frames {
		if g.isFull() {
			break
		}
		g.add(onPanel(a, f), f.Delay)
	}
	return g
}

// onPanel puts a picture that covers a part of the panel among unlit dots.
func onPanel(a *sink.Asset, f sink.Frame) image.Image {
	if a.Panel == nil || f.Screen != nil || f.Picture.Rect.Size() == a.Panel.Wiring.Size {
		return f.Image()
	}
	part := f.Picture
	place := image.Rectangle{Max: part.Rect.Size()}.Add(a.At)
	whole := image.NewPaletted(place.Union(image.Rectangle{Max: a.Panel.Wiring.Size}), part.Palette)
	for y := range place.Dy() {
		copy(whole.Pix[whole.PixOffset(place.Min.X, place.Min.Y+y):], part.Pix[y*part.Stride:][:place.Dx()])
	}
	return whole
}
