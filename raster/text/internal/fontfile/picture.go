package fontfile

import (
	"bytes"
	"errors"
	"image"
	_ "image/jpeg" // for sbix
	_ "image/png"
)

// ColourGlyph is a glyph in colour.
type ColourGlyph struct {
	image.Image
	// Px is the picture's pixels per em.
	Px int
	// Corner is where its top left corner lies from the pen on the baseline, with y down.
	Corner image.Point
}

// StoredGlyph is a ColourGlyph that is not decoded yet. Its Corner may be the bottom left one.
type StoredGlyph struct {
	ColourGlyph
	file       []byte
	fromBottom bool
}

const (
	// largestPicture bounds the sides of a glyph in colour.
	largestPicture = 2048
	mostStrikes    = 256
)

// HasPictures reports whether the font has glyphs as bitmaps in colour.
func (t Tables) HasPictures() bool { return len(t["CBDT"]) > 0 || len(t["sbix"]) > 0 }

// Stored returns the largest of a glyph's bitmaps in colour, or nil.
func (t Tables) Stored(id int) (best *StoredGlyph) {
	keep := func(p *StoredGlyph) {
		if p != nil && p.Px > 0 && (best == nil || p.Px > best.Px) {
			best = p
		}
	}
	for _, s := range readStrikes(t["CBLC"], t["CBDT"], 32) {
		keep(s.picture(id))
	}
	sbix := newCursor(t["sbix"])
	for i := range min(sbix.at(4).i32(), mostStrikes) {
		keep(sbixPicture(sbix.at(sbix.at(8+4*i).i32()), id))
	}
	return best
}

func (s Strike) picture(id int) *StoredGlyph {
	const withSmallMetrics, withBigMetrics, bare = 17, 18, 19
	format, metrics, data := s.find(id)
	switch format {
	case withSmallMetrics:
		metrics = data.bytes(smallMetrics)
	case withBigMetrics:
		metrics = data.bytes(bigMetrics)
	case bare:
	default:
		return nil
	}
	file := data.bytes(data.i32())
	if len(metrics) < smallMetrics || len(file) == 0 {
		return nil
	}
	corner := image.Pt(int(int8(metrics[2])), -int(int8(metrics[3])))
	return &StoredGlyph{ColourGlyph: ColourGlyph{Px: s.Px, Corner: corner}, file: file}
}

func sbixPicture(strike *cursor, id int) *StoredGlyph {
	for range 4 { // a glyph may point to another
		start, end := strike.at(4+4*id).i32(), strike.at(8+4*id).i32()
		data := newCursor(strike.at(start).bytes(end - start))
		corner := image.Pt(data.i16(), -data.i16())
		switch string(data.bytes(4)) {
		case "dupe":
			id = data.u16()
		case "png ", "jpg ":
			where := ColourGlyph{Px: strike.at(0).u16(), Corner: corner}
			return &StoredGlyph{ColourGlyph: where, file: data.data, fromBottom: true}
		default:
			return nil
		}
	}
	return nil
}

// Decode unpacks the picture.
func (s *StoredGlyph) Decode() (p ColourGlyph, err error) {
	errDamaged := errors.New("the font is damaged: a glyph's picture cannot be read")
	header, _, err := image.DecodeConfig(bytes.NewReader(s.file))
	if err != nil {
		return p, errDamaged
	}
	if max(header.Width, header.Height) > largestPicture {
		return p, errGlyphSize
	}
	p = s.ColourGlyph
	p.Image, _, err = image.Decode(bytes.NewReader(s.file))
	if err != nil {
		return p, errDamaged
	}
	if s.fromBottom {
		p.Corner.Y -= header.Height
	}
	return p, nil
}
