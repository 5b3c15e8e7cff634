package text

import (
	"image"
	"image/draw"
	"slices"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/lcdimg/lcdimg/internal/fontfile"
	"github.com/lcdimg/lcdimg/internal/glyph"
)

// fixedEngine is a font of one size, in which a glyph's ID is its character. It
// can be enlarged by a whole factor.
type fixedEngine struct {
	px, factor int
	measures   metrics
	glyph      func(r rune) *glyph.Bitmap // nil if missing
	kern       func(left, right rune) int
	known      map[rune]bool
}

func fixedFont(name string, base fixedEngine) *Font {
	return &Font{name: name, px: base.px, open: func(px int, _ bool) engine {
		e := base
		e.factor, e.known = max(px/e.px, 1), map[rune]bool{}
		return &e
	}}
}

func bitmapFont(name string, f *fontfile.BitmapFont) *Font {
	return fixedFont(name, fixedEngine{
		px: f.Px, measures: metrics{f.Ascent, f.Descent, f.Ascent + f.Descent},
		glyph: func(r rune) *glyph.Bitmap { return f.Glyphs[r] },
		kern:  func(_, _ rune) int { return 0 },
	})
}

func faceFont(name string, face font.Face) *Font {
	var mu sync.Mutex // faces need not be safe for concurrent use
	m := face.Metrics()
	ascent, descent := m.Ascent.Ceil(), m.Descent.Ceil()
	return fixedFont(name, fixedEngine{
		px: max(ascent+descent, 1), measures: metrics{ascent, descent, max(m.Height.Ceil(), ascent+descent)},
		glyph: func(r rune) *glyph.Bitmap {
			mu.Lock()
			defer mu.Unlock()
			area, mask, at, advance, ok := face.Glyph(fixed.Point26_6{}, r)
			if !ok {
				return nil
			}
			g := &glyph.Bitmap{Alpha: *image.NewAlpha(area), Advance: advance.Round()}
			if mask != nil {
				draw.Draw(&g.Alpha, area, mask, at, draw.Src)
			}
			return g
		},
		kern: func(left, right rune) int {
			mu.Lock()
			defer mu.Unlock()
			return face.Kern(left, right).Round()
		},
	})
}

func (e *fixedEngine) size() int { return e.px * e.factor }

func (e *fixedEngine) metrics() metrics {
	return metrics{e.measures.ascent * e.factor, e.measures.descent * e.factor, e.measures.lineHeight * e.factor}
}

func (e *fixedEngine) has(r rune) bool {
	ok, asked := e.known[r]
	if !asked {
		ok = e.glyph(r) != nil
		e.known[r] = ok
	}
	return ok
}

func (e *fixedEngine) draw(id int) *glyph.Bitmap { return e.glyph(rune(id)).Enlarged(e.factor) }

func (e *fixedEngine) shape(glyphs []shaped, r run) []shaped {
	first := len(glyphs)
	for i := r.start; i < r.end; i++ {
		c := r.text[i]
		if !e.has(c) { // only a character that is never drawn
			continue
		}
		g := shaped{id: int(c), cluster: i}
		if r.kerning && i > r.start && !r.backward {
			g.kern = e.kern(r.text[i-1], c) * e.factor
		}
		glyphs = append(glyphs, g)
	}
	if r.backward {
		slices.Reverse(glyphs[first:])
	}
	return glyphs
}
