package sink_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/lcdimg/lcdimg/cgromfont"
	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

func blankFrame(width, height int) sink.Frame {
	picture := image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{color.White, color.Black})
	return sink.Frame{Picture: picture, Buffer: Must(pack.Pack(picture, pack.Pages))}
}

func TestEachFaultOfAFrameHasItsMessage(t *testing.T) {
	for want, edit := range map[string]func(f *sink.Frame){
		"Frame.Picture: the picture is nil": func(f *sink.Frame) { f.Picture = nil },
		"Frame.Buffer: the picture is nil":  func(f *sink.Frame) { f.Buffer = nil },
		"levels, not 1":                     func(f *sink.Frame) { f.Picture.Palette = color.Palette{color.White} },
		"a nil colour":                      func(f *sink.Frame) { f.Picture.Palette = make(color.Palette, 2) },
		"it has level 2":                    func(f *sink.Frame) { f.Picture.Pix[5] = 2 },
		"its mask has 3 bytes":              func(f *sink.Frame) { f.Mask = blankFrame(3, 8).Buffer },
		"its picture is (0,0)-(4,7)":        func(f *sink.Frame) { *f = blankFrame(4, 7) },
		"its buffer has 8 bytes, not 4":     func(f *sink.Frame) { f.Buffer = blankFrame(4, 9).Buffer },
		"only one of them has a mask":       func(f *sink.Frame) { f.Mask = f.Buffer },
	} {
		a := &sink.Asset{Frames: []sink.Frame{blankFrame(4, 8), blankFrame(4, 8)}}
		NoError(t, a.Check())
		edit(&a.Frames[1])
		WantError(t, a.Check(), "frame 2", want)
	}
}

func TestScreensGoWithCharacterPanels(t *testing.T) {
	p := Must(panel.Lookup("ssd1803"))
	whole := sink.Frame{Screen: Must(p.NewScreen())}
	small := sink.Frame{Screen: Must(cgromfont.NewScreen(cgromfont.M1, 8, 2, false))}
	for want, a := range map[string]*sink.Asset{
		"screens need a character panel":  {Frames: []sink.Frame{whole}},
		"a character panel needs screens": {Panel: &p, Frames: []sink.Frame{blankFrame(4, 8)}},
		"not like the first":              {Panel: &p, Frames: []sink.Frame{whole, small}},
		"the screen is nil":               {Panel: &p, Frames: []sink.Frame{whole, {}}},
	} {
		WantError(t, a.Check(), want)
	}
}

func TestZeroDriversExplainThemselves(t *testing.T) {
	frame := blankFrame(4, 8)
	var d sink.Driver
	d.SetPixel(0, 0, color.RGBA{})
	for _, err := range []error{
		d.Write(&sink.Asset{Frames: []sink.Frame{frame}}),
		d.Draw(frame.Picture.Rect, image.Black, image.Point{}), d.DrawBuffer(frame.Buffer), d.Display(),
		d.Scroll(1), d.SetIcons(1), d.SetContrast(1), d.SetReverse(true), d.Sleep(), d.Wake(), d.Halt(),
	} {
		WantError(t, err, "sink.NewDriver")
	}
	width, height := d.Size()
	if width != 0 || height != 0 || !d.Bounds().Empty() || len(d.ColorModel().(color.Palette)) != 0 {
		t.Error("it has a glass")
	}

	p := Must(panel.Lookup("ssd1803"))
	screen := Must(p.NewScreen())
	var text sink.TextDriver
	for _, err := range []error{
		text.Write(&sink.Asset{Panel: &p, Frames: []sink.Frame{{Screen: screen}}}), text.Show(screen),
		text.SetCursor(panel.Cursor{}), text.SetShift([4]int{}), text.SetScroll(panel.Scroll{}), text.Wake(),
	} {
		WantError(t, err, "sink.NewTextDriver")
	}

	WantError(t, sink.Send(nil, panel.Sequence{{Kind: panel.Reset}}), "the bus is nil")
}
