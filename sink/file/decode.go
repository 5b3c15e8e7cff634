package file

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/arrays"
	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/marker"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
)

// DecodeOptions describe bytes that do not describe themselves. Our own source
// files need none of them.
type DecodeOptions struct {
	// Size is that of one frame. A whole number of frames is an animation.
	Size image.Point
	// Panel, in place of Size, says that the bytes are its visible window.
	Panel  *panel.Panel
	Layout pack.Layout
	// Levels is 2 or 4. Zero means the panel's, or 2.
	Levels int
	// Invert says that a set bit is light.
	Invert bool
	// Compressed says that the bytes are run-length coded as by [pack.Compress].
	Compressed bool
	// Array picks one array of a source file by name.
	Array string
	// Encoding names a source file's legacy code page.
	Encoding string
	// Skip is the length of a header before the first frame, in bytes.
	Skip int
}

// Decode turns C, Go, Rust or Python arrays, Intel HEX or raw bytes back into
// assets. The file's name helps to tell them apart. Of someone else's source
// file it returns every array that fits the size.
func Decode(name string, r io.Reader, o *DecodeOptions) ([]*sink.Asset, error) {
	if o == nil {
		o = new(DecodeOptions)
	}
	data, err := input.ReadAll(r)
	if err != nil {
		return nil, err
	}
	if len(data) == 0 {
		return nil, errors.New("the file is empty")
	}
	text, err := input.Source(data, o.Encoding)
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case err != nil && o.Encoding != "":
		return nil, err
	case extension == ".bin" || extension == ".raw" || err != nil || !strings.ContainsAny(text, ",:= \n") || strings.ContainsFunc(text, isBinary):
	case strings.HasPrefix(strings.TrimSpace(text), ":"):
		if data, err = readIntelHex(text); err != nil {
			return nil, err
		}
	default:
		return o.decodeSource(name, text)
	}
	a, err := o.decodeBytes(strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), data)
	if err != nil {
		return nil, err
	}
	return []*sink.Asset{a}, nil
}

func isBinary(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\n\v\f", r) }

func (o *DecodeOptions) decodeSource(name, text string) (assets []*sink.Asset, err error) {
	markers, err := marker.Find(text)
	if err != nil {
		return nil, err
	}
	parsed, err := arrays.Parse(text, arrays.Guess(name, text))
	if err != nil {
		return nil, err
	}
	if len(markers) > 0 {
		return o.decodeOurs(markers, parsed)
	}
	if len(parsed) == 0 {
		return nil, errors.New("it holds no array of bytes")
	}
	all := parsed
	if o.Array != "" {
		var known []string
		for _, a := range all {
			known = append(known, names.Fold(a.Name))
		}
		found, err := names.Match("array", o.Array, known)
		if err != nil {
			return nil, err
		}
		all = all[slices.Index(known, found):][:1]
	}
	var misfits []error
	for _, array := range all {
		var a *sink.Asset
		data, err := array.Bytes()
		if err == nil {
			a, err = o.decodeBytes(array.Name, data)
		}
		if err == nil {
			assets = append(assets, a)
		} else if len(misfits) < 8 {
			misfits = append(misfits, fmt.Errorf("the array %s: %w", array.Name, err))
		}
	}
	if len(assets) == 0 {
		return nil, errors.Join(misfits...)
	}
	// An array that is exactly one frame is far likelier to be meant than a multiple.
	if stills := slices.DeleteFunc(slices.Clone(assets), func(a *sink.Asset) bool { return len(a.Frames) > 1 }); len(stills) > 0 {
		assets = stills
	}
	return assets, nil
}

// form is how bytes become a picture.
type form struct {
	window     image.Rectangle
	layout     pack.Layout
	palette    color.Palette
	compressed bool
	upright    func(*pack.Buffer) (*image.Paletted, error)
}

// wholePanels are the panels whose whole window a bare binary is taken for, by its length.
var wholePanels = map[int]string{1056: "ssd1815", 2048: "ssd1850", 2560: "ssd1851", 1024: "sansa-m200", 144: "ssd1803"}

func (o *DecodeOptions) decodeBytes(name string, data []byte) (a *sink.Asset, err error) {
	a = &sink.Asset{Name: name}
	if o.Skip < 0 || o.Skip >= len(data) {
		return nil, fmt.Errorf("DecodeOptions.Skip is %d, but there are %d bytes", o.Skip, len(data))
	}
	data = data[o.Skip:]
	p, levels, sized := o.Panel, o.Levels, o.Size != image.Point{}
	layout, err := pack.ParseLayout(string(o.Layout))
	if err != nil {
		return nil, err
	}
	if guess, ok := wholePanels[len(data)]; ok && p == nil && !sized && layout == pack.Pages && levels == 0 {
		known, _ := panel.Lookup(guess)
		p, a.Warnings = &known, []string{fmt.Sprintf("%d bytes are taken as a whole %dx%d %s screen: give DecodeOptions.Size or DecodeOptions.Panel if they are not", len(data), known.Wiring.Size.X, known.Wiring.Size.Y, known.Controller)}
	}
	if p != nil && p.Controller.IsCharacter() {
		return a, screensFromBinary(a, *p, data)
	}
	if p != nil {
		levels = cmp.Or(levels, p.Controller.RAM().Levels)
	}
	if levels = cmp.Or(levels, 2); levels != 2 && levels != 4 {
		return nil, fmt.Errorf("there are 2 or 4 levels, not %d", levels)
	}
	f := form{window: image.Rectangle{Max: o.Size}, layout: layout, palette: evenPalette(levels), compressed: o.Compressed}
	if p != nil && levels == p.Controller.RAM().Levels {
		f.palette = p.Palette(panel.Gray{})
	}
	if p != nil && !sized {
		m, err := p.Map()
		if err != nil {
			return nil, err
		}
		f.window, sized = m.Window(m.Visible(), layout), true
		f.upright = func(b *pack.Buffer) (*image.Paletted, error) { return m.View(b, image.Rectangle{Max: p.Wiring.Size}) }
	}
	if o.Invert {
		slices.Reverse(f.palette)
	}
	if !sized {
		return nil, fmt.Errorf("its %d bytes do not say their size: give DecodeOptions.Size%s", len(data), suggestSizes(len(data), o.Size, layout, levels))
	}
	if err := limit.Result(f.window.Size()); err != nil {
		return nil, err
	}
	if n := layout.Len(f.window.Size(), levels); !f.compressed && len(data)%n != 0 {
		return nil, fmt.Errorf("%dx%d as %s takes %d bytes, but there are %d%s", f.window.Dx(), f.window.Dy(), layout, n, len(data), suggestSizes(len(data), f.window.Size(), layout, levels))
	}
	return a, f.addFrames(a, data)
}

// split cuts data into frames of n bytes, unpacking it if need be.
func split(data []byte, n int, compressed bool) (frames [][]byte, err error) {
	frame := make([]byte, n)
	for len(data) > 0 {
		switch {
		case len(frames) >= limit.Frames || (len(frames)+1)*n > limit.Pixels/8:
			return nil, fmt.Errorf("it is over the limit of %d frames or %d megapixels", limit.Frames, limit.Pixels/1_000_000)
		case compressed:
			if data, err = pack.Decompress(frame, data); err != nil {
				return nil, err
			}
		case len(data) < n:
			return nil, fmt.Errorf("a frame takes %d bytes, but only %d are left", n, len(data))
		default:
			data = data[copy(frame, data):]
		}
		frames = append(frames, slices.Clone(frame))
	}
	return frames, nil
}

func (f form) addFrames(a *sink.Asset, data []byte) error {
	blank, err := pack.New(f.window, f.layout, f.palette)
	if err != nil {
		return err
	}
	frames, err := split(data, len(blank.Pix), f.compressed)
	for i := 0; i < len(frames) && err == nil; i++ {
		b := *blank
		b.Pix = frames[i]
		frame := sink.Frame{Picture: b.Unpack(), Buffer: &b}
		if f.upright != nil {
			frame.Picture, err = f.upright(&b)
		}
		a.Frames = append(a.Frames, frame)
	}
	return cmp.Or(err, a.Check())
}
