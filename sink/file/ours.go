package file

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"time"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/arrays"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/marker"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// plainName is the same for an array in every language.
func plainName(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// decodeOurs reads the assets of a file that we generated.
func (o *DecodeOptions) decodeOurs(markers []marker.Marker, all []arrays.Array) (assets []*sink.Asset, err error) {
	exact, plain := map[string]arrays.Array{}, map[string]arrays.Array{}
	for _, a := range all {
		exact[strings.ToLower(a.Name)], plain[plainName(a.Name)] = a, a
	}
	for _, m := range markers {
		if o.Array != "" && plainName(o.Array) != plainName(m["name"]) {
			continue
		}
		a := &sink.Asset{Name: m["name"]}
		if err := rebuild(a, m, func(suffix string) arrays.Array {
			if found, ok := exact[strings.ToLower(a.Name+suffix)]; ok {
				return found
			}
			return plain[plainName(a.Name+suffix)]
		}); err != nil {
			return nil, fmt.Errorf("the asset %s: %w", a.Name, err)
		}
		assets = append(assets, a)
	}
	if len(assets) == 0 {
		return nil, fmt.Errorf("it holds no asset %q", o.Array)
	}
	return assets, nil
}

func rebuild(a *sink.Asset, m marker.Marker, array func(suffix string) arrays.Array) error {
	data, err := array("").Bytes()
	if err != nil || len(data) == 0 {
		return cmp.Or(err, errors.New("its array is missing: for the header of a pair, decode the .c file beside it"))
	}
	size, compressed := m.Ints("size", 3), m["compressed"] == "1"
	switch m["kind"] {
	case "font":
		a.Font, err = readFont(data)
		return err
	case "screen":
		p := panel.Panel{Controller: panel.SSD1803, Wiring: pack.Wiring{Size: image.Pt(size[0], size[1])}, Text: panel.Text{ROM: cgromfont.ROM(m["rom"]), SixDots: size[2] == 6}}
		glyphs, _ := array("_cgram").Bytes() // too few are reported below
		err = addScreens(a, p, data, glyphs, compressed)
	default:
		f := form{window: image.Rect(0, 0, size[0], size[1]), layout: pack.Layout(m["layout"]), compressed: compressed}
		for _, shade := range m.Ints("shades", 2) {
			f.palette = append(f.palette, color.Gray{Y: uint8(shade)})
		}
		if w := m.Ints("window", 4); w[2] > 0 {
			f.upright = placed(f.window, m.Ints("place", 7))
			f.window = image.Rect(w[0], w[1], w[0]+w[2], w[1]+w[3])
		}
		err = f.addFrames(a, data)
	}
	if want := max(m.Ints("frames", 1)[0], 1); err == nil && len(a.Frames) != want {
		return fmt.Errorf("it has %d of its %d frames", len(a.Frames), want)
	}
	for i, ms := range array("_delays").Values {
		if i < len(a.Frames) {
			a.Frames[i].Delay = time.Duration(ms) * time.Millisecond
		}
	}
	return err
}

// placed undoes the placement that addWindow describes.
func placed(area image.Rectangle, place []int) func(*pack.Buffer) (*image.Paletted, error) {
	column, right, line, down, lines, top, rows := place[0], place[1], place[2], place[3], max(place[4], 1), place[5], place[6]
	return func(b *pack.Buffer) (*image.Paletted, error) {
		if err := limit.Result(area.Size()); err != nil || area.Dx() > b.Rect.Dx() || area.Dy() > 256 {
			return nil, cmp.Or(err, errors.New("its size does not suit its window"))
		}
		m := image.NewPaletted(area, b.Palette)
		for i := range m.Pix {
			if y := i/m.Stride - top; y >= 0 && y < rows {
				m.Pix[i] = b.ColorIndexAt(column+i%m.Stride*right, ((line+y*down)%lines+lines)%lines)
			}
		}
		return m, nil
	}
}

const cgramBytes = 64

func screensFromBinary(a *sink.Asset, p panel.Panel, data []byte) error {
	cells := p.Wiring.Size.X * p.Wiring.Size.Y
	if err := p.Check(); err != nil || len(data)%(cells+cgramBytes) != 0 {
		return cmp.Or(err, fmt.Errorf("a screen takes %d bytes and its glyphs %d, but there are %d", cells, cgramBytes, len(data)))
	}
	codes := len(data) / (cells + cgramBytes) * cells
	return addScreens(a, p, data[:codes], data[codes:], false)
}

func addScreens(a *sink.Asset, p panel.Panel, codes, glyphs []byte, compressed bool) error {
	blank, err := p.NewScreen()
	if err != nil {
		return err
	}
	frames, err := split(codes, len(blank.Codes), compressed)
	if err != nil || len(glyphs) != cgramBytes*len(frames) {
		return cmp.Or(err, errors.New("its glyphs are missing"))
	}
	for i, frame := range frames {
		s := blank.Clone()
		s.Codes = frame
		for slot, rows := range slices.Collect(slices.Chunk(glyphs[i*cgramBytes:][:cgramBytes], 8)) {
			s.CGRAM[slot] = cgromfont.Glyph(rows)
		}
		a.Frames = append(a.Frames, sink.Frame{Screen: s})
	}
	a.Panel = &p
	return a.Check()
}
