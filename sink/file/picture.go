package file

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"slices"
	"time"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/internal/srgb"
	"github.com/lcdimg/lcdimg/sink"
)

// Glass names the colours of a preview.
type Glass string

// The kinds of glass. The default is Green, or OLED for an asset on an OLED panel.
const (
	Green Glass = "green" // a yellow-green STN display
	Gray  Glass = "gray"  // FSTN with no backlight
	Amber Glass = "amber"
	OLED  Glass = "oled"
)

// Look says how a preview looks.
type Look struct {
	Glass Glass
	// Scale is the pixels from one dot to the next. Zero means 4, or less for a large picture.
	Scale int
}

// tint holds the colours of white, of black, and of the glass between the dots.
type tint struct{ light, dark, between [3]int }

func (g Glass) tint() (tint, error) {
	g, err := names.MatchOr("glass colour", g, Green, []Glass{Green, Gray, Amber, OLED})
	return map[Glass]tint{
		Green: {[3]int{168, 192, 96}, [3]int{22, 36, 24}, [3]int{180, 204, 106}},
		Gray:  {[3]int{194, 200, 190}, [3]int{26, 30, 34}, [3]int{206, 212, 202}},
		Amber: {[3]int{240, 168, 40}, [3]int{44, 22, 10}, [3]int{252, 180, 50}},
		OLED:  {[3]int{236, 244, 255}, [3]int{16, 17, 20}, [3]int{4, 4, 6}},
	}[g], err
}

func blend(a, b [3]int, part int) (mixed [3]int) {
	for i := range mixed {
		mixed[i] = (a[i]*(0xff-part) + b[i]*part) / 0xff
	}
	return mixed
}

func (t tint) of(shade uint8) [3]int { return blend(t.dark, t.light, int(shade)) }

func rgb(c [3]int) color.Color {
	return color.RGBA{R: uint8(c[0]), G: uint8(c[1]), B: uint8(c[2]), A: 0xff}
}

// gapped is a picture of a character display.
type gapped interface{ IsGap(x, y int) bool }

// shadesOf reads a picture's grays, row after row.
func shadesOf(m image.Image) []uint8 {
	b := m.Bounds()
	shades := make([]uint8, b.Dx()*b.Dy())
	shade := func(c color.Color) uint8 { return srgb.To8(srgb.Gray(c, 0xffff)) }
	if p, ok := m.(*image.Paletted); ok {
		var table [256]uint8
		for i, c := range p.Palette[:min(len(p.Palette), 256)] {
			table[i] = shade(c)
		}
		for i := range shades {
			shades[i] = table[p.Pix[i/b.Dx()*p.Stride+i%b.Dx()]]
		}
		return shades
	}
	for i := range shades {
		shades[i] = shade(m.At(b.Min.X+i%b.Dx(), b.Min.Y+i/b.Dx()))
	}
	return shades
}

// Preview returns a picture enlarged and coloured like the glass, with a grid
// between the dots. A nil Look leaves it one gray pixel a dot.
func (l *Look) Preview(m image.Image) (*image.Paletted, error) {
	if err := limit.Image(m); err != nil {
		return nil, err
	}
	size := m.Bounds().Size()
	if size.X*size.Y > limit.Pixels {
		return nil, errors.New("the picture is too large")
	}
	shades := shadesOf(m)
	var index [256]uint8
	for _, s := range shades {
		index[s] = 1
	}
	var used []uint8
	for s := range index {
		if index[s] != 0 {
			index[s], used = uint8(len(used)), append(used, uint8(s))
		}
	}
	if l == nil {
		plain := &image.Paletted{Pix: shades, Stride: size.X, Rect: image.Rectangle{Max: size}}
		for i, s := range shades {
			shades[i] = index[s]
		}
		for _, s := range used {
			plain.Palette = append(plain.Palette, color.Gray{Y: s})
		}
		return plain, nil
	}
	t, err := l.Glass.tint()
	scale := cmp.Or(l.Scale, min(max(4096/max(size.X, size.Y), 1), 4))
	if err != nil || scale < 1 || scale > 64 || max(size.X, size.Y)*scale > 2*limit.Side || len(used) > 127 {
		return nil, cmp.Or(err, fmt.Errorf("cannot preview %dx%d dots in %d shades at a scale of %d", size.X, size.Y, len(used), scale))
	}
	// Each shade has a colour for the dot and a fainter one for the line beside it.
	palette := color.Palette{rgb(t.between)}
	for _, s := range used {
		palette = append(palette, rgb(t.of(s)), rgb(blend(t.of(s), t.between, 110)))
	}
	const margin = 3 // dots
	out := image.NewPaletted(image.Rectangle{Max: size.Add(image.Pt(2*margin, 2*margin)).Mul(scale)}, palette)
	cells, hasGaps := m.(gapped)
	for i, s := range shades {
		x, y := i%size.X, i/size.X
		for n := 0; n < scale*scale && (!hasGaps || !cells.IsGap(x, y)); n++ {
			c := 1 + 2*index[s]
			if scale > 2 && (n%scale == scale-1 || n/scale == scale-1) {
				c++
			}
			out.Pix[out.PixOffset((x+margin)*scale+n%scale, (y+margin)*scale+n/scale)] = c
		}
	}
	return out, nil
}

// Encode returns a PNG of the frames one below the other, or a GIF that plays
// them. Each is drawn as by Preview. Delays may be nil.
func (l *Look) Encode(frames []image.Image, delays []time.Duration, format Format) ([]byte, error) {
	for _, m := range frames {
		if err := limit.Image(m); err != nil || m.Bounds().Size() != frames[0].Bounds().Size() {
			return nil, cmp.Or(err, errors.New("the frames differ in size"))
		}
	}
	var b bytes.Buffer
	switch {
	case len(frames) == 0:
		return nil, errors.New("there is no picture")
	case format == PNG:
		m, err := l.Preview(stacked(frames))
		if err == nil {
			err = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&b, m)
		}
		return b.Bytes(), err
	case format != GIF:
		return nil, errors.New("a picture is a .png or a .gif")
	}
	animation := &gif.GIF{Delay: make([]int, len(frames))}
	for i, frame := range frames {
		m, err := l.Preview(frame)
		if err != nil {
			return nil, err
		}
		if animation.Image = append(animation.Image, m); i < len(delays) {
			animation.Delay[i] = int(min(max((delays[i].Milliseconds()+9)/10, 0), 0xffff))
		}
	}
	err := gif.EncodeAll(&b, animation)
	return b.Bytes(), err
}

// stack is pictures of one size, one below the other.
type stack struct {
	image.Image
	frames []image.Image
}

func stacked(frames []image.Image) image.Image {
	if len(frames) == 1 {
		return frames[0]
	}
	return stack{frames[0], frames}
}

func (s stack) Bounds() image.Rectangle {
	return image.Rect(0, 0, s.Image.Bounds().Dx(), s.Image.Bounds().Dy()*len(s.frames))
}

func (s stack) At(x, y int) color.Color {
	h := s.Image.Bounds().Dy()
	corner := s.frames[y/h].Bounds().Min
	return s.frames[y/h].At(corner.X+x, corner.Y+y%h)
}

func framesOf(a *sink.Asset) (frames []image.Image, delays []time.Duration, err error) {
	if a.Font != nil {
		sheet, err := specimen(a.Font)
		return []image.Image{sheet}, []time.Duration{0}, err
	}
	for _, f := range a.Frames {
		frames, delays = append(frames, f.Image()), append(delays, f.Delay)
	}
	return frames, delays, nil
}

// sheetOf returns all frames as one picture, which is levels if they are.
func sheetOf(a *sink.Asset) (image.Image, error) {
	frames, _, err := framesOf(a)
	if err != nil {
		return nil, err
	}
	first, ok := frames[0].(*image.Paletted)
	if !ok {
		return stacked(frames), nil
	}
	sheet := &image.Paletted{Stride: first.Rect.Dx(), Rect: stack{first, frames}.Bounds(), Palette: first.Palette}
	for _, m := range frames {
		for row := range slices.Chunk(m.(*image.Paletted).Pix, m.(*image.Paletted).Stride) {
			sheet.Pix = append(sheet.Pix, row[:min(len(row), sheet.Stride)]...)
		}
	}
	return sheet, nil
}

// forAsset fills in the glass that suits the asset's panel.
func (l *Look) forAsset(a *sink.Asset) *Look {
	if l != nil && l.Glass == "" && a.Panel != nil && a.Panel.Controller.IsOLED() {
		return &Look{OLED, l.Scale}
	}
	return l
}

func renderPNG(f File, a *sink.Asset) (Output, error) { return renderPicture(f.Look, a, PNG) }

func renderGIF(f File, a *sink.Asset) (Output, error) { return renderPicture(f.Look, a, GIF) }

func renderPicture(l *Look, a *sink.Asset, format Format) (Output, error) {
	frames, delays, err := framesOf(a)
	if err != nil {
		return Output{}, err
	}
	data, err := l.forAsset(a).Encode(frames, delays, format)
	return Output{Data: data}, err
}
