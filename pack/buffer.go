// Package pack turns levels into the bytes of display memory, and back.
//
// A level is the value that the chip stores for a dot: 0 is an unlit dot, and
// the highest level a fully driven one. A [Buffer] holds levels in one of the
// usual layouts, and a [Map] says where in a controller's RAM they must go for
// the picture to stand upright on the glass.
package pack

import (
	"fmt"
	"image"
	"image/color"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/names"
)

// Layout names an order of bits in memory.
type Layout string

// The layouts. The default is Pages.
//
// With four levels, the three page layouts have two bytes for each column of a
// page, the high bit plane first; the row layouts have two bits for each dot.
const (
	Pages    Layout = "pages"     // 8 rows a byte, top row in bit 0, page after page
	PagesMSB Layout = "pages-msb" // the same with the top row in bit 7
	Rows     Layout = "rows"      // leftmost dot in the high bits, each row padded to a byte
	RowsLSB  Layout = "rows-lsb"  // the same with the leftmost dot in the low bits
	Columns  Layout = "columns"   // the bytes of Pages, column after column
)

// ParseLayout reads a layout's name as people type it. "" is Pages.
func ParseLayout(s string) (Layout, error) {
	return names.MatchOr("layout", Layout(s), Pages, []Layout{Pages, PagesMSB, Rows, RowsLSB, Columns})
}

func (l Layout) inRows() bool { return l == Rows || l == RowsLSB }

// Len returns the number of bytes that hold a picture of 2 or 4 levels.
func (l Layout) Len(size image.Point, levels int) int {
	if l.inRows() {
		return (size.X*(levels/2) + 7) / 8 * size.Y
	}
	return (size.Y + 7) / 8 * size.X * (levels / 2)
}

// Buffer is a picture in display memory. It is a [draw.Image].
//
// [draw.Image]: https://pkg.go.dev/image/draw#Image
type Buffer struct {
	// Pix goes to the wire as it is. In Pages with two levels, the dot (x,y),
	// counted from Rect.Min, is bit y%8 of Pix[y/8*Rect.Dx()+x]. Padding is zero.
	Pix    []byte
	Rect   image.Rectangle
	Layout Layout
	// Palette holds the shade of each of the 2 or 4 levels.
	Palette color.Palette
}

// New returns a buffer of level 0. A nil palette means white, black.
func New(r image.Rectangle, layout Layout, palette color.Palette) (*Buffer, error) {
	if palette == nil {
		palette = color.Palette{color.Gray{Y: 0xff}, color.Gray{}}
	}
	layout, err := ParseLayout(string(layout))
	if err != nil {
		return nil, err
	}
	b := &Buffer{Rect: r, Layout: layout, Palette: palette}
	if err := b.checkFormat(); err != nil {
		return nil, err
	}
	b.Pix = make([]byte, layout.Len(r.Size(), len(palette)))
	return b, nil
}

func (b *Buffer) checkFormat() error {
	if n := len(b.Palette); n != 2 && n != 4 {
		return fmt.Errorf("a buffer has 2 or 4 levels, not %d", n)
	}
	for _, c := range b.Palette {
		if c == nil {
			return fmt.Errorf("the palette %v has a nil colour", b.Palette)
		}
	}
	return limit.Result(b.Rect.Size())
}

// Check reports whether the fields agree with each other.
func (b *Buffer) Check() error {
	if err := limit.Image(b); err != nil {
		return err
	}
	if err := b.checkFormat(); err != nil {
		return err
	}
	if size := b.Rect.Size(); len(b.Pix) != b.Layout.Len(size, len(b.Palette)) {
		return fmt.Errorf("%dx%d at %d levels takes %d bytes, not %d", size.X, size.Y, len(b.Palette), b.Layout.Len(size, len(b.Palette)), len(b.Pix))
	}
	return nil
}

// Pack stores a picture whose pixels are levels, as package dither returns it.
func Pack(src *image.Paletted, layout Layout) (*Buffer, error) {
	if err := limit.Image(src); err != nil {
		return nil, err
	}
	b, err := New(src.Rect, layout, src.Palette)
	if err != nil {
		return nil, err
	}
	return b, b.Load(src)
}

// Load replaces the content with the levels of a picture of the same size. It
// does not allocate. An index past the buffer's levels is taken modulo their number.
func (b *Buffer) Load(src *image.Paletted) error {
	if err := b.Check(); err != nil {
		return err
	}
	if err := limit.Image(src); err != nil {
		return err
	}
	w, h := b.Rect.Dx(), b.Rect.Dy()
	if src.Rect.Size() != b.Rect.Size() {
		return fmt.Errorf("a picture of %dx%d does not fill a buffer of %dx%d", src.Rect.Dx(), src.Rect.Dy(), w, h)
	}
	clear(b.Pix)
	for y := range h {
		row := src.Pix[y*src.Stride:][:w]
		if b.Layout == Pages {
			b.addRow(0, y, row, false, 1)
			continue
		}
		for x, level := range row {
			b.SetLevel(b.Rect.Min.X+x, b.Rect.Min.Y+y, level)
		}
	}
	return nil
}

// addRow sets the bits of a run of levels, each times scale, in a Pages buffer
// whose bits are clear there. x and y count from Rect.Min.
func (b *Buffer) addRow(x, y int, levels []byte, reversed bool, scale byte) {
	planes, shift := len(b.Palette)/2, uint(y)%8
	page := b.Pix[(y/8*b.Rect.Dx()+x)*planes:][:len(levels)*planes]
	at, step := 0, planes
	if reversed {
		at, step = len(page)-planes, -planes
	}
	if planes == 1 {
		for _, level := range levels {
			page[at] |= level & 1 << shift
			at += step
		}
		return
	}
	for _, level := range levels {
		page[at] |= level * scale >> 1 & 1 << shift
		page[at+1] |= level * scale & 1 << shift
		at += step
	}
}

// Unpack returns the levels, a byte each.
func (b *Buffer) Unpack() *image.Paletted {
	if b.Check() != nil {
		return &image.Paletted{}
	}
	m := image.NewPaletted(b.Rect, b.Palette)
	for i := range m.Pix {
		m.Pix[i] = b.ColorIndexAt(b.Rect.Min.X+i%m.Stride, b.Rect.Min.Y+i/m.Stride)
	}
	return m
}

// locate returns the byte and the bit of one plane of a dot; plane 0 is the low bit.
func (b *Buffer) locate(x, y, plane int) (index int, mask byte) {
	if !image.Pt(x, y).In(b.Rect) {
		return 0, 0
	}
	x, y = x-b.Rect.Min.X, y-b.Rect.Min.Y
	planes := len(b.Palette) / 2
	index, bit := (y/8*b.Rect.Dx()+x)*planes+planes-1-plane, y%8
	switch b.Layout {
	case PagesMSB:
		bit = 7 - bit
	case Columns:
		index = (x*((b.Rect.Dy()+7)/8)+y/8)*planes + planes - 1 - plane
	case Rows:
		index, bit = (b.Rect.Dx()*planes+7)/8*y+x*planes/8, 8-planes-x*planes%8+plane
	case RowsLSB:
		index, bit = (b.Rect.Dx()*planes+7)/8*y+x*planes/8, x*planes%8+plane
	}
	if index < 0 || index >= len(b.Pix) {
		return 0, 0
	}
	return index, 1 << (bit & 7)
}

// ColorIndexAt returns the level at (x,y), or 0 outside the buffer.
func (b *Buffer) ColorIndexAt(x, y int) (level uint8) {
	for plane := range min(len(b.Palette)/2, 2) {
		if index, mask := b.locate(x, y, plane); mask != 0 && b.Pix[index]&mask != 0 {
			level |= 1 << plane
		}
	}
	return level
}

// SetLevel stores a level at (x,y). Outside the buffer it does nothing.
func (b *Buffer) SetLevel(x, y int, level uint8) {
	for plane := range min(len(b.Palette)/2, 2) {
		if index, mask := b.locate(x, y, plane); mask != 0 {
			b.Pix[index] = b.Pix[index]&^mask | mask*(level>>plane&1)
		}
	}
}

// ColorModel returns the palette.
func (b *Buffer) ColorModel() color.Model { return b.Palette }

// Bounds returns Rect.
func (b *Buffer) Bounds() image.Rectangle { return b.Rect }

// At returns the shade at (x,y).
func (b *Buffer) At(x, y int) color.Color {
	if len(b.Palette) == 0 {
		return color.Transparent
	}
	return b.Palette[b.ColorIndexAt(x, y)]
}

// Set stores the level whose shade is nearest to c. Transparent is level 0.
func (b *Buffer) Set(x, y int, c color.Color) { b.SetLevel(x, y, Nearest(b.Palette, c)) }
