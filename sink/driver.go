package sink

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/panel"
)

// Driver runs a graphic display. It satisfies [Sink], periph's display.Drawer
// and TinyGo's Displayer, and is safe for concurrent use.
//
// The first call that sends anything initialises the chip. After that, only what
// changed is sent. If a write fails, the next call resets the chip and sends
// everything again.
type Driver struct {
	link
	place *pack.Map
	glass *image.Paletted // upright levels
}

// NewDriver checks the panel, and sends nothing yet.
func NewDriver(bus Bus, p panel.Panel) (*Driver, error) {
	d := new(Driver)
	err := d.connect(bus, p)
	if err == nil {
		d.place, err = p.Map()
	}
	if err != nil {
		return nil, err
	}
	d.glass = image.NewPaletted(image.Rectangle{Max: p.Wiring.Size}, p.Palette(panel.Gray{}))
	return d, nil
}

// paint changes the picture and sends the difference.
func (d *Driver) paint(edit func(s *panel.State) error) error {
	return d.change(func(s *panel.State) error { return errors.Join(edit(s), d.store(s)) })
}

func (d *Driver) store(s *panel.State) error { return d.place.Place(s.RAM, d.glass, image.Point{}) }

// Write shows an asset at its place, and plays it once if it is an animation.
// Dots outside a frame's mask keep what they had before the asset.
func (d *Driver) Write(a *Asset) error {
	var under []byte
	return d.play(a, func(s *panel.State, f Frame) error {
		if f.Picture == nil || len(f.Picture.Palette) > len(d.glass.Palette) {
			return fmt.Errorf("the %s cannot show this asset: it is for another kind of panel", d.panel.Controller)
		}
		if !(image.Rectangle{Min: a.At, Max: a.At.Add(f.Picture.Rect.Size())}).In(d.glass.Rect) {
			return fmt.Errorf("%dx%d at %d,%d does not fit the glass of %dx%d", f.Picture.Rect.Dx(), f.Picture.Rect.Dy(), a.At.X, a.At.Y, d.glass.Rect.Dx(), d.glass.Rect.Dy())
		}
		if len(f.Picture.Palette) == 4 && s.Gray != a.Gray {
			s.Gray, d.glass.Palette = a.Gray, d.panel.Palette(a.Gray)
		}
		if a.Icons != nil {
			s.Icons = slices.Clone(a.Icons)
		}
		if f.Mask != nil && under == nil {
			under = slices.Clone(d.glass.Pix)
		}
		copy(d.glass.Pix, under)
		opaque, err := a.opaque(f)
		if err != nil {
			return err
		}
		scale, w := uint8((len(d.glass.Palette)-1)/(len(f.Picture.Palette)-1)), f.Picture.Rect.Dx()
		for y := range f.Picture.Rect.Dy() {
			row := d.glass.Pix[d.glass.PixOffset(a.At.X, a.At.Y+y):]
			for x, level := range f.Picture.Pix[y*f.Picture.Stride:][:w] {
				if opaque == nil || opaque.Pix[y*opaque.Stride+x] != 0 {
					row[x] = level * scale
				}
			}
		}
		return d.store(s)
	})
}

// opaque returns a frame's mask upright, or nil.
func (a *Asset) opaque(f Frame) (*image.Paletted, error) {
	if f.Mask == nil {
		return nil, nil
	}
	area := image.Rectangle{Max: f.Picture.Rect.Size()}
	var place *pack.Map
	var err error
	if size := f.Mask.Rect.Size(); a.Panel == nil {
		place, err = pack.NewMap(pack.RAM{Columns: size.X, Lines: size.Y, Levels: 2}, pack.Wiring{Size: size}, pack.Registers{})
	} else {
		area = area.Add(a.At)
		place, err = a.Panel.Map()
	}
	if err != nil {
		return nil, err
	}
	return place.View(f.Mask, area)
}

// Draw copies the part of src that starts at sp to a rectangle of the glass, and
// sends it. Each pixel takes the nearest shade, so dither photographs first.
func (d *Driver) Draw(r image.Rectangle, src image.Image, sp image.Point) error {
	if _, flat := src.(*image.Uniform); !flat {
		if err := limit.Image(src); err != nil {
			return err
		}
	}
	return d.paint(func(*panel.State) error {
		shift := sp.Sub(r.Min)
		r = r.Intersect(d.glass.Rect).Intersect(src.Bounds().Sub(shift))
		level := func(x, y int) uint8 { return pack.Nearest(d.glass.Palette, src.At(x, y)) }
		if indexed, ok := src.(image.PalettedImage); ok {
			if palette, ok := src.ColorModel().(color.Palette); ok {
				var levels [256]uint8
				for i, c := range palette[:min(len(palette), 256)] {
					levels[i] = pack.Nearest(d.glass.Palette, c)
				}
				level = func(x, y int) uint8 { return levels[indexed.ColorIndexAt(x, y)] }
			}
		}
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				d.glass.SetColorIndex(x, y, level(x+shift.X, y+shift.Y))
			}
		}
		return nil
	})
}

// Scroll moves the picture up by some rows, or down if they are negative. It
// changes the start line, so only the blank rows that come in are written.
func (d *Driver) Scroll(rows int) error {
	return d.paint(func(s *panel.State) (err error) {
		lines, p, visible := d.panel.Controller.RAM().Lines, d.panel, d.place.Visible()
		rows = min(max(rows, -visible.Dy()), visible.Dy())
		step := rows
		if p.Wiring.MirrorY != p.Registers.COMRemap {
			step = -rows
		}
		s.StartLine = (s.StartLine + step + lines) % lines
		p.Registers.StartLine = s.StartLine
		pix, n := d.glass.Pix[visible.Min.Y*d.glass.Stride:visible.Max.Y*d.glass.Stride], rows*d.glass.Stride
		if n >= 0 {
			clear(pix[copy(pix, pix[n:]):])
		} else {
			copy(pix[-n:], pix)
			clear(pix[:-n])
		}
		d.place, err = p.Map()
		return err
	})
}

// SetIcons switches on the icons above the given columns of the glass, and the others off.
func (d *Driver) SetIcons(on ...int) error {
	return d.change(func(s *panel.State) (err error) { s.Icons, err = d.panel.IconLine(on); return err })
}

// Bounds returns the glass.
func (d *Driver) Bounds() image.Rectangle { return image.Rectangle{Max: d.panel.Wiring.Size} }

// ColorModel returns the shades of the levels, as a [color.Palette].
func (d *Driver) ColorModel() color.Model {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.glass.Palette
}

// Halt is Sleep, under the name that periph uses.
func (d *Driver) Halt() error { return d.Sleep() }

// Size returns the glass's width and height.
func (d *Driver) Size() (x, y int16) {
	return int16(d.panel.Wiring.Size.X), int16(d.panel.Wiring.Size.Y)
}

// SetPixel gives a dot the nearest shade, and sends nothing until Display. As in
// TinyGo's own drivers, alpha is ignored.
func (d *Driver) SetPixel(x, y int16, c color.RGBA) {
	d.mu.Lock()
	defer d.mu.Unlock()
	c.A = 0xff
	d.glass.SetColorIndex(int(x), int(y), pack.Nearest(d.glass.Palette, c))
}

// Display sends what SetPixel changed.
func (d *Driver) Display() error { return d.change(d.store) }
