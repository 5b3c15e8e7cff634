package text

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/golang/freetype/truetype"
	imagefont "golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/lcdimg/lcdimg/internal/fontfile"
	"github.com/lcdimg/lcdimg/internal/glyph"
)

// outlineFile is an OpenType font. go-text maps characters and shapes them;
// golang/freetype, whose own character map is not to be trusted, only hints.
type outlineFile struct {
	tables  fontfile.Tables
	font    *font.Font
	hinter  *truetype.Font // or nil
	strikes []fontfile.Strike
	scales  bool // it has outlines
}

func outlineFont(name string, tables fontfile.Tables) (f *Font, err error) {
	defer guard(name, &err)
	file := &outlineFile{tables: tables, strikes: tables.Strikes(), scales: len(tables["glyf"])+len(tables["CFF "])+len(tables["CFF2"]) > 0}
	if !file.scales && len(file.strikes) == 0 {
		return nil, errors.New("it has neither outlines nor black-and-white bitmaps")
	}
	shaping := maps.Clone(tables)
	for _, tag := range []string{"EBLC", "EBDT", "bloc", "bdat", "CBLC", "CBDT", "sbix", "SVG ", "COLR", "post"} {
		delete(shaping, tag)
	}
	loader, err := opentype.NewLoader(bytes.NewReader(shaping.File()))
	if err == nil {
		file.font, err = font.NewFont(loader)
	}
	if err != nil {
		return nil, fmt.Errorf("the font is damaged: %w", err)
	}
	if len(tables["glyf"]) > 0 {
		file.hinter, _ = truetype.Parse(tables.ForHinter().File()) // without it, glyphs are fitted
	}
	f = &Font{name: name, open: file.open}
	if !file.scales {
		f.px = file.strikes[0].Px
	}
	return f, nil
}

// Beyond this size hints change nothing that shows, and the hinter's numbers could overflow.
const largestHinted = 200

type outlineEngine struct {
	*outlineFile
	px          int
	gray        bool
	strike      *fontfile.Strike
	face        *font.Face
	hinted      truetype.GlyphBuf
	dropout     func() glyph.Dropout
	heightsOnly func() bool
	fitter      *glyph.Fitter
	shaper      *harfbuzz.Font
	buffer      *harfbuzz.Buffer
}

func (f *outlineFile) open(px int, gray bool) engine {
	e := &outlineEngine{outlineFile: f, px: px, gray: gray, face: font.NewFace(f.font)}
	e.dropout, e.heightsOnly = sync.OnceValue(e.scanType), sync.OnceValue(e.hintsOnlyHeights)
	away := func(s *fontfile.Strike) int { return max(px-s.Px, 1000*(s.Px-px)) } // smaller is better than larger
	for i := range f.strikes {
		if s := &f.strikes[i]; s.Px == px || !f.scales && (e.strike == nil || away(s) < away(e.strike)) {
			e.strike, e.px = s, s.Px
		}
	}
	return e
}

func (e *outlineEngine) size() int { return e.px }

// scaled converts font units to an outline's.
func (e *outlineEngine) scaled(units float32) int64 {
	return int64(math.Round(float64(units) * float64(e.px*glyph.Pixel) / float64(e.font.Upem())))
}

func (e *outlineEngine) metrics() metrics {
	if s := e.strike; s != nil && s.Ascent > 0 && s.Descent >= 0 {
		return metrics{s.Ascent, s.Descent, s.Ascent + s.Descent}
	}
	extents, ok := e.face.FontHExtents()
	ascent, descent := glyph.Round(e.scaled(extents.Ascender)), glyph.Round(e.scaled(-extents.Descender))
	if !ok || ascent+descent < 1 {
		ascent, descent = e.px-e.px/5, e.px/5
	}
	return metrics{ascent, descent, ascent + descent + max(glyph.Round(e.scaled(extents.LineGap)), 0)}
}

func (e *outlineEngine) has(r rune) bool {
	id, ok := e.face.NominalGlyph(r)
	return ok && id != 0 && (e.scales || e.strike.Glyph(int(id)) != nil)
}

func (e *outlineEngine) draw(id int) *glyph.Bitmap {
	if e.strike != nil {
		if g := e.strike.Glyph(id); g != nil {
			return g
		}
	}
	plain, advance := e.outline(font.GID(id)), e.scaled(e.face.HorizontalAdvance(font.GID(id)))
	lo, hi, inked := plain.Bounds()
	if !inked {
		return &glyph.Bitmap{Advance: glyph.Round(advance)}
	}
	if reach := int64(16*e.px+16) * glyph.Pixel; max(-lo.X, -lo.Y, hi.X, hi.Y) > reach {
		panic("a glyph is far larger than its em") // guard reports it
	}
	if outline, width, ok := e.hint(id, lo, hi); ok && !e.heightsOnly() {
		return e.raster(outline, width, e.dropout())
	}
	if e.fitter == nil {
		e.fitter = glyph.NewFitter(e.px, func(r rune) glyph.Outline {
			if id, ok := e.face.NominalGlyph(r); ok {
				return e.outline(id)
			}
			return nil
		})
	}
	e.fitter.Fit(plain)
	g := e.raster(plain, glyph.Round(advance), glyph.Smart)
	// A glyph with room on both sides must not end up touching its neighbours.
	if g.Trim(); !e.gray && min(lo.X, advance-hi.X) > int64(e.px)*glyph.Pixel/100 && g.Rect.Max.X >= g.Advance {
		if g.Rect.Min.X > 0 {
			g.Rect.Min.X, g.Rect.Max.X = g.Rect.Min.X-1, g.Rect.Max.X-1
		}
		if !e.isMonospaced() {
			g.Advance = max(g.Advance, g.Rect.Max.X+1)
		}
	}
	return g
}

// hintsOnlyHeights recognises hints that were made for smooth screens, by the
// upright stems of an H that they leave off the grid. Such stems would come out uneven.
func (e *outlineEngine) hintsOnlyHeights() bool {
	id, _ := e.face.NominalGlyph('H')
	lo, hi, _ := e.outline(id).Bounds()
	o, _, ok := e.hint(int(id), lo, hi)
	stems, off := 0, 0
	for _, contour := range o {
		for i, p := range contour {
			if q := contour[(i+1)%len(contour)]; p.X == q.X && max(p.Y-q.Y, q.Y-p.Y) > (hi.Y-lo.Y)/5 {
				if stems++; p.X%glyph.Pixel != 0 {
					off++
				}
			}
		}
	}
	return ok && 2*off > stems
}

func (e *outlineEngine) scanType() (rule glyph.Dropout) {
	defer func() { _ = recover() }() // the hinter's panic leaves the default
	rule = glyph.Smart
	var probe truetype.GlyphBuf
	f, err := truetype.Parse(e.tables.ScanTypeProbe().File())
	// A font may switch dropout control off, but then strokes break.
	if err == nil && probe.Load(f, fixed.I(e.px), 0, imagefont.HintingFull) == nil && probe.Points[1].X&2 == 0 {
		rule = glyph.Dropout(probe.Points[1].X & 7)
	}
	return rule
}

// isMonospaced also holds for CJK fonts, whose cells must stay square.
func (e *outlineEngine) isMonospaced() bool {
	narrow, _ := e.face.NominalGlyph('i')
	wide, _ := e.face.NominalGlyph('M')
	return e.face.HorizontalAdvance(narrow) == e.face.HorizontalAdvance(wide) || e.has('中')
}

func (e *outlineEngine) raster(o glyph.Outline, advance int, rule glyph.Dropout) (g *glyph.Bitmap) {
	if e.gray {
		g = o.Gray()
	} else {
		g = o.Mono(rule)
	}
	g.Advance = advance
	return g
}

func (e *outlineEngine) outline(id font.GID) (o glyph.Outline) {
	data, _ := e.face.GlyphDataOutline(id)
	for _, s := range data.Segments {
		if s.Op == opentype.SegmentOpMoveTo || o == nil {
			o = append(o, nil)
		}
		points := s.ArgsSlice()
		for i, p := range points {
			kind := glyph.OnCurve
			if i < len(points)-1 {
				kind = glyph.Kind(len(points) - 1)
			}
			o[len(o)-1] = append(o[len(o)-1], glyph.Point{X: e.scaled(p.X), Y: e.scaled(p.Y), Kind: kind})
		}
	}
	return o
}

// hint runs the glyph's TrueType instructions. It reports false if there are
// none, if the hinter fails or panics, or if the result lies far from the
// unhinted box lo to hi.
func (e *outlineEngine) hint(id int, lo, hi glyph.Point) (o glyph.Outline, advance int, ok bool) {
	if e.hinter == nil || e.px > largestHinted || !e.tables.Instructed(id) {
		return nil, 0, false
	}
	defer func() {
		if _ = recover(); !ok {
			e.hinted = truetype.GlyphBuf{} // its state is spoilt
		}
	}()
	if e.hinted.Load(e.hinter, fixed.I(e.px), truetype.Index(id), imagefont.HintingFull) != nil {
		return nil, 0, false
	}
	start := 0
	for _, end := range e.hinted.Ends {
		contour := make([]glyph.Point, end-start)
		for i, p := range e.hinted.Points[start:end] {
			contour[i] = glyph.Point{X: int64(p.X) * glyph.Pixel / 64, Y: int64(p.Y) * glyph.Pixel / 64, Kind: glyph.Kind(^p.Flags & 1)}
		}
		o, start = append(o, contour), end
	}
	newLo, newHi, inked := o.Bounds()
	slack := int64(3+e.px/8) * glyph.Pixel
	return o, e.hinted.AdvanceWidth.Round(), inked && max(lo.X-newLo.X, lo.Y-newLo.Y, newHi.X-hi.X, newHi.Y-hi.Y) <= slack
}

// Optional ligatures are off: at these sizes they read worse than the letters,
// and a glyph table has none.
var (
	kerned   = []harfbuzz.Feature{featureOff("liga"), featureOff("clig")}
	unkerned = []harfbuzz.Feature{featureOff("liga"), featureOff("clig"), featureOff("kern")}
)

func featureOff(tag string) harfbuzz.Feature {
	return harfbuzz.Feature{Tag: opentype.MustNewTag(tag), Start: harfbuzz.FeatureGlobalStart, End: harfbuzz.FeatureGlobalEnd}
}

// shape works in font units, and keeps only what the font adds to the plain
// advances, because hinting has its own idea of those.
func (e *outlineEngine) shape(glyphs []shaped, r run) []shaped {
	if e.shaper == nil {
		e.shaper, e.buffer = harfbuzz.NewFont(e.face), harfbuzz.NewBuffer()
	}
	b, features := e.buffer, unkerned
	b.Clear()
	b.Flags = harfbuzz.RemoveDefaultIgnorables
	b.AddRunes(r.text, r.start, r.end-r.start)
	if b.Props.Script, b.Props.Direction = r.script, harfbuzz.LeftToRight; r.backward {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	if r.kerning {
		features = kerned
	}
	b.Shape(e.shaper, features)
	var pen, base, plainEnd float32 // the last full glyph's origin, and where its own advance ends
	for i, p := range b.Pos {
		g, at := shaped{id: int(b.Info[i].Glyph), cluster: b.Info[i].Cluster}, pen+float32(p.XOffset)
		g.offset.Y = -glyph.Round(e.scaled(float32(p.YOffset)))
		switch {
		case p.XAdvance != 0:
			// Kerning is rounded toward zero a little, so that small letters do not touch.
			kern := e.scaled(at - plainEnd)
			if g.kern = int((max(kern, -kern) + glyph.Pixel/4) / glyph.Pixel); kern < 0 {
				g.kern = -g.kern
			}
			base, plainEnd = at, at+e.face.HorizontalAdvance(b.Info[i].Glyph)
		case r.backward: // the mark comes before its letter
			g.mark, g.offset.X = true, glyph.Round(e.scaled(at-plainEnd))
		default:
			g.mark, g.onBase, g.offset.X = true, i > 0, glyph.Round(e.scaled(at-base))
		}
		glyphs, pen = append(glyphs, g), pen+float32(p.XAdvance)
	}
	return glyphs
}
