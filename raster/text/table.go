package text

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"unicode"

	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/pack"
)

// TableOptions shape a glyph table. Nil means a proportional one with no kerning.
type TableOptions struct {
	// Fixed gives every glyph the same cell, large enough for all of their ink.
	Fixed bool
	// Kerning adds the pairs whose adjustment is at least a pixel.
	Kerning bool
	// SkipMissing leaves out characters that no font has, in place of failing.
	SkipMissing bool
}

// Kerning asks the shaper about every pair, so its cost grows with the square of this.
const mostKerned = 1024

// Table makes a glyph table of the characters, from the Renderer's fonts, size,
// palette, replacement and spacing. Control and format characters are left out.
func (r *Renderer) Table(characters []rune, o *TableOptions) (table *pack.Font, err error) {
	defer guard(r.name(), &err)
	if o == nil {
		o = new(TableOptions)
	}
	if r.options.Px == Largest {
		return nil, errors.New("a glyph table needs a size in pixels")
	}
	if o.Fixed && o.Kerning {
		return nil, errors.New("fixed cells cannot be kerned")
	}
	r.use(r.options.Px)
	p := &r.page
	table = &pack.Font{Levels: len(r.options.Palette), Ascent: p.ascent, LineHeight: p.pitch()}
	table.Px = p.faces[0].engine.size()
	characters = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(characters))), func(c rune) bool {
		return unicode.IsControl(c) || isUnseen(c) || o.SkipMissing && p.find([]rune{c}) == nil
	})
	batches := slices.Collect(slices.Chunk(characters, batchSize))
	drawn := make([][]pack.Glyph, len(batches))
	if errs := parallel.Do(len(batches), func(i int) (err error) {
		drawn[i], err = r.drawBatch(batches[i])
		return err
	}); len(errs) > 0 {
		return nil, errs[0]
	}
	table.Glyphs = slices.Concat(drawn...)
	if len(table.Glyphs) == 0 {
		return nil, fmt.Errorf("none of the characters is in %s", p.names())
	}
	if o.Kerning {
		err = p.kern(table)
	}
	if o.Fixed {
		err = fixCells(table)
	}
	return table, err
}

// A batch has its own engines, so the result cannot depend on which core drew it.
const batchSize = 256

func (r *Renderer) drawBatch(characters []rune) (glyphs []pack.Glyph, err error) {
	defer guard(r.name(), &err)
	o := &r.options
	p := &page{shaper: shaper{chain: newChain(o.Fonts, o.Px, o.Palette), options: o}}
	for _, c := range characters {
		l, err := p.setAlone(c)
		if err != nil {
			return nil, err
		}
		g := pack.Glyph{Rune: c, Advance: l.pen}
		if !l.ink.Empty() {
			m := image.NewPaletted(l.ink, o.Palette)
			for _, part := range p.glyphs {
				stamp(m, part, image.Point{})
			}
			if g.Dots, err = pack.Pack(m, pack.Pages); err != nil {
				return nil, err
			}
		}
		glyphs = append(glyphs, g)
	}
	return glyphs, nil
}

// setAlone sets a few characters as the only line.
func (p *page) setAlone(text ...rune) (l line, err error) {
	p.glyphs, p.text = p.glyphs[:0], append(p.text[:0], text...)
	if p.letters, err = p.analyse(p.letters[:0], p.text); err != nil {
		return l, err
	}
	return p.setLine(p.text, p.letters, nil), nil
}

func (p *page) kern(table *pack.Font) error {
	kernable := slices.DeleteFunc(slices.Clone(table.Glyphs), func(g pack.Glyph) bool {
		return unicode.In(g.Rune, unicode.M, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana, unicode.Arabic, unicode.Hebrew)
	})
	if len(kernable) > mostKerned {
		return fmt.Errorf("kerning %d characters is over the limit of %d: choose fewer", len(kernable), mostKerned)
	}
	for _, left := range kernable {
		for _, right := range kernable {
			l, err := p.setAlone(left.Rune, right.Rune)
			if err != nil {
				return err
			}
			if adjust := l.pen - left.Advance - right.Advance; adjust != 0 && l.to == 2 {
				table.Kerning = append(table.Kerning, pack.Kern{Left: left.Rune, Right: right.Rune, Adjust: adjust})
			}
		}
	}
	return nil
}

// fixCells centres each glyph in a cell that all share.
func fixCells(table *pack.Font) error {
	cell, widest := image.Rect(0, -table.Ascent, 1, table.LineHeight-table.Ascent), 0
	for _, g := range table.Glyphs {
		widest = max(widest, g.Advance)
	}
	shift := func(g pack.Glyph) image.Point { return image.Pt((widest-g.Advance)/2, 0) }
	for _, g := range table.Glyphs {
		if cell.Max.X = max(cell.Max.X, widest); g.Dots != nil {
			cell = cell.Union(g.Dots.Rect.Add(shift(g)))
		}
	}
	table.Ascent, table.LineHeight = -cell.Min.Y, cell.Dy()
	for i, g := range table.Glyphs {
		if table.Glyphs[i].Advance = cell.Dx(); g.Dots == nil {
			continue
		}
		dots, err := pack.New(cell.Sub(image.Pt(cell.Min.X, 0)), pack.Pages, g.Dots.Palette)
		if err != nil {
			return err
		}
		m, by := g.Dots.Unpack(), shift(g).Sub(image.Pt(cell.Min.X, 0)).Add(g.Dots.Rect.Min)
		for n, level := range m.Pix {
			dots.SetLevel(by.X+n%m.Stride, by.Y+n/m.Stride, level)
		}
		table.Glyphs[i].Dots = dots
	}
	return nil
}
