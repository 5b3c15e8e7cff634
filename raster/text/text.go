// Package text draws strings in real fonts for small displays, and makes glyph
// tables for firmware.
//
// With two levels, outlines are hinted and sampled at pixel centres with dropout
// control, as C FreeType does. Glyphs with no usable hints are fitted to the
// pixel grid. With four levels they are anti-aliased, and never dithered.
package text

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"unicode/utf8"

	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/pack"
	"github.com/lcdimg/lcdimg/raster"
)

// Largest as Options.Px asks for the largest size at which the text fits.
const Largest = -1

const (
	usualPx   = 12
	largestPx = 1000
)

// Overflow says what happens to text that does not fit.
type Overflow string

// The choices. The default is Refuse.
const (
	Refuse   Overflow = "error"    // it is an error
	Ellipsis Overflow = "ellipsis" // the rest is left out, and … shows that
	Clip     Overflow = "clip"     // the rest is left out
)

// ParseOverflow reads an overflow's name as people type it. "" is Refuse.
func ParseOverflow(s string) (Overflow, error) {
	return names.MatchOr("overflow", Overflow(s), Refuse, []Overflow{Refuse, Ellipsis, Clip})
}

// Options describe the type and the box. The zero value is the built-in font at
// 12 px, black on white, in a picture that is tight around the ink.
type Options struct {
	// Fonts are tried in order for each character. Nil means the built-in ones.
	Fonts []*Font
	// Px is pixels per em, or Largest. Zero means 12, or a bitmap font's own size.
	// A bitmap font can only be enlarged by a whole factor.
	Px int
	// Palette holds the shades of the 2 or 4 levels, from paper to ink. Nil means white, black.
	Palette color.Palette
	// Replacement is drawn for a character that no font has. With zero, that is a [*MissingError].
	Replacement rune
	NoKerning   bool
	// LetterSpacing and LineSpacing add pixels, or take them away.
	LetterSpacing, LineSpacing int

	// Size is the box. A zero side is tight around the ink.
	Size image.Point
	// Align defaults to the top left, or the top right for right-to-left text.
	Align raster.Align
	// NoWrap breaks lines only at newlines.
	NoWrap   bool
	Overflow Overflow
}

func (o *Options) settled() (s Options, err error) {
	if o != nil {
		s = *o
	}
	if s.Fonts, s.Palette = slices.Clone(s.Fonts), slices.Clone(s.Palette); slices.ContainsFunc(s.Fonts, func(f *Font) bool { return f == nil || f.open == nil }) {
		return s, errors.New("a font is nil")
	}
	levels, err := pack.New(image.Rect(0, 0, 1, 1), pack.Pages, s.Palette)
	if err != nil {
		return s, err
	}
	if s.Palette = levels.Palette; s.Px == 0 && len(s.Fonts) > 0 {
		s.Px = min(s.Fonts[0].px, largestPx)
	}
	switch s.Px = cmp.Or(s.Px, usualPx); {
	case s.Px < Largest || s.Px > largestPx:
		return s, fmt.Errorf("%d px is outside 1 to %d", s.Px, largestPx)
	case s.Px == Largest && s.Size == image.Point{}:
		return s, errors.New("the largest size that fits needs a box: give Options.Size or Options.Panel")
	case min(s.LetterSpacing, s.LineSpacing) < -largestPx || max(s.LetterSpacing, s.LineSpacing) > largestPx:
		return s, fmt.Errorf("a spacing is outside -%d to %d", largestPx, largestPx)
	}
	var errs [2]error
	s.Align, errs[0] = raster.ParseAlign(string(s.Align))
	s.Overflow, errs[1] = ParseOverflow(string(s.Overflow))
	return s, cmp.Or(errs[0], errs[1], limit.Result(image.Pt(cmp.Or(s.Size.X, 1), cmp.Or(s.Size.Y, 1))))
}

// Result is drawn text.
type Result struct {
	// Picture's pixels are levels: 0 is paper.
	Picture *image.Paletted
	// Px is the size that the first font was drawn at.
	Px int
	// Cut is the number of characters, spaces aside, that did not fit.
	Cut int
}

// Render draws text. Nil options are the defaults.
func Render(text string, o *Options) (*Result, error) {
	r, err := NewRenderer(o)
	if err != nil {
		return nil, err
	}
	return r.Render(text)
}

// A Renderer is Render for a render loop: it keeps its glyphs and its memory. It
// is not safe for concurrent use.
type Renderer struct {
	options Options
	chains  map[int]*chain // by size
	page    page
	picture image.Paletted
	result  Result
}

// NewRenderer checks the options. Nil options are the defaults.
func NewRenderer(o *Options) (*Renderer, error) {
	s, err := o.settled()
	if err != nil {
		return nil, err
	}
	r := &Renderer{options: s, chains: map[int]*chain{}}
	r.page.options, r.picture.Palette = &r.options, s.Palette
	return r, nil
}

func (r *Renderer) use(px int) {
	if r.chains[px] == nil {
		r.chains[px] = newChain(r.options.Fonts, px, r.options.Palette)
	}
	r.page.chain = r.chains[px]
}

// name is for messages.
func (r *Renderer) name() string {
	if len(r.options.Fonts) == 1 {
		return r.options.Fonts[0].name
	}
	return "chain"
}

// Render is like the function, but the next call overwrites its result.
func (r *Renderer) Render(text string) (result *Result, err error) {
	defer guard(r.name(), &err)
	if !utf8.ValidString(text) {
		return nil, errors.New("the text is not UTF-8")
	}
	o, p := &r.options, &r.page
	// The limit on a result also bounds the work on a text that is far too long.
	px, box := o.Px, image.Pt(o.Size.X, cmp.Or(o.Size.Y, limit.Side))
	if px == Largest {
		px = r.largest(text, box)
	}
	r.use(px)
	if err := p.layOut(text, box); err != nil {
		return nil, err
	}
	if p.cut > 0 && (o.Overflow == Refuse || len(p.lines) == 0) {
		return nil, fmt.Errorf("the text does not fit %dx%d at %d px (%d characters are over): use a smaller Options.Px, Options.Px text.Largest, or Options.Overflow ellipsis", cmp.Or(box.X, limit.Side), box.Y, px, p.cut)
	}
	if err := r.paint(); err != nil {
		return nil, err
	}
	r.result = Result{&r.picture, p.faces[0].engine.size(), p.cut}
	return &r.result, nil
}

// largest finds the largest size at which no word is broken or cut. Hinting makes
// widths uneven, so a few sizes above what bisection finds get a try too.
func (r *Renderer) largest(text string, box image.Point) int {
	const smallest = 6
	fits := func(px int) bool {
		r.use(px)
		return r.page.layOut(text, box) == nil && r.page.cut == 0 && !r.page.brokeWord && r.page.ink().Dy() <= box.Y
	}
	lo, hi := smallest, min(2*box.Y+smallest, largestPx)
	for lo < hi {
		if mid := (lo + hi + 1) / 2; fits(mid) {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	for px := min(lo+3, largestPx); px > lo; px-- {
		if fits(px) {
			return px
		}
	}
	return lo
}

func (r *Renderer) paint() error {
	o, p, m := &r.options, &r.page, &r.picture
	ink, size, indent := p.ink(), o.Size, limit.Side
	for _, l := range p.lines {
		if !l.ink.Empty() {
			indent = min(indent, max(l.ink.Min.X, 0))
		}
	}
	if size.X > 0 || ink.Empty() {
		indent = 0
	}
	for _, l := range p.lines {
		if o.Size.X == 0 {
			size.X = max(size.X, l.width()-indent, 1)
		}
	}
	// The block is the lines' own height if that fits, and else only their ink.
	top, bottom := min(-p.ascent, ink.Min.Y), max((len(p.lines)-1)*p.pitch()+p.descent, ink.Max.Y)
	if bottom-top > size.Y && !ink.Empty() {
		top = min(max(top, ink.Max.Y-size.Y), ink.Min.Y)
		if o.Align != "" && o.Align.Offset(image.Point{}, image.Pt(2, 2)).Y > 0 {
			top = ink.Min.Y
		}
		bottom = ink.Max.Y
	}
	size.Y = cmp.Or(size.Y, max(bottom-top, 1))
	if err := limit.Result(size); err != nil {
		return err
	}
	m.Rect, m.Stride, m.Pix = image.Rectangle{Max: size}, size.X, append(m.Pix[:0], make([]byte, size.X*size.Y)...)
	for n, l := range p.lines {
		align := cmp.Or(o.Align, raster.TopLeft)
		if o.Align == "" && l.rightToLeft {
			align = raster.TopRight
		}
		at := align.Offset(image.Pt(l.width()-indent, bottom-top), size)
		at = image.Pt(at.X-min(l.ink.Min.X, 0)-indent, max(at.Y, 0)-top+n*p.pitch())
		for _, g := range p.glyphs[l.from:l.to] {
			stamp(m, g, at)
		}
	}
	return nil
}

func stamp(m *image.Paletted, g placed, pen image.Point) {
	pen = pen.Add(g.at)
	area := g.Rect.Add(pen).Intersect(m.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := m.Pix[m.PixOffset(area.Min.X, y):][:area.Dx()]
		for x, level := range g.Pix[g.PixOffset(area.Min.X-pen.X, y-pen.Y):][:len(row)] {
			row[x] = max(row[x], level)
		}
	}
}

// Over draws the text onto a picture of the same size and levels. It clears the
// dots next to the ink, so that the text stands out from dithering.
func (r *Result) Over(picture *image.Paletted) error {
	if err := cmp.Or(limit.Image(picture), limit.Image(r.Picture)); err != nil {
		return err
	}
	ink := r.Picture
	if picture.Rect.Size() != ink.Rect.Size() || len(picture.Palette) != len(ink.Palette) {
		return errors.New("the picture and the text differ in size or levels")
	}
	for i, level := range ink.Pix {
		x, y := i%ink.Stride, i/ink.Stride
		for n := range 9 {
			if ink.ColorIndexAt(x+n%3-1, y+n/3-1) != 0 {
				picture.Pix[y*picture.Stride+x] = level
			}
		}
	}
	return nil
}
