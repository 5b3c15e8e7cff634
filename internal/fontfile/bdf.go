package fontfile

import (
	"encoding/hex"
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"

	"github.com/lcdimg/lcdimg/internal/glyph"
	"github.com/lcdimg/lcdimg/internal/input"
)

type bdfReader struct {
	font              BitmapFont
	registry, variant string
	toRune            func(int) (rune, bool)
	ended             bool

	// The glyph being read.
	code, advance int
	area          image.Rectangle
	inBitmap      bool
	rows          int
	bits          []byte
}

func readBDF(data []byte, encoding string) (*BitmapFont, error) {
	text, err := input.Source(data, encoding)
	if err != nil {
		return nil, err
	}
	r, n := &bdfReader{font: BitmapFont{Glyphs: map[rune]*glyph.Bitmap{}}}, 0
	for line := range strings.Lines(text) {
		n++
		if words := strings.Fields(line); len(words) > 0 && !r.ended {
			if err := r.line(strings.ToUpper(words[0]), words[1:]); err != nil {
				return nil, fmt.Errorf("line %d: %w", n, err)
			}
		}
	}
	if !r.ended {
		return nil, errors.New("the BDF file is cut off: there is no ENDFONT")
	}
	return &r.font, nil
}

func numbers(keyword string, words []string, into ...*int) error {
	for i, v := range into {
		if i >= len(words) {
			return fmt.Errorf("%s needs %d numbers", keyword, len(into))
		}
		n, err := strconv.ParseInt(strings.Trim(words[i], `"`), 10, 24)
		if *v = int(n); err != nil {
			return fmt.Errorf("%s: %.20q is not a usable number", keyword, words[i])
		}
	}
	return nil
}

func (r *bdfReader) line(keyword string, words []string) error {
	if r.inBitmap && keyword != "ENDCHAR" {
		row, err := hex.DecodeString(keyword)
		if width := (r.area.Dx() + 7) / 8; err == nil && len(row) >= width {
			r.bits, r.rows = append(r.bits, row[:width]...), r.rows+1
			return nil
		}
		return fmt.Errorf("%.20q is not a row of %d dots in hexadecimal", keyword, r.area.Dx())
	}
	switch keyword {
	case "PIXEL_SIZE":
		return numbers(keyword, words, &r.font.Px)
	case "FONT_ASCENT":
		return numbers(keyword, words, &r.font.Ascent)
	case "FONT_DESCENT":
		return numbers(keyword, words, &r.font.Descent)
	case "CHARSET_REGISTRY":
		r.registry = strings.Trim(strings.Join(words, " "), `"`)
	case "CHARSET_ENCODING":
		r.variant = strings.Trim(strings.Join(words, " "), `"`)
	case "ENCODING":
		return numbers(keyword, words, &r.code)
	case "DWIDTH":
		return numbers(keyword, words, &r.advance)
	case "BBX":
		var w, h, x, y int
		if err := numbers(keyword, words, &w, &h, &x, &y); err != nil || w < 0 || h < 0 {
			return errors.Join(errors.New("BBX is not a width, a height and two offsets"), err)
		}
		r.area = image.Rect(x, -y-h, x+w, -y)
	case "STARTCHAR":
		r.code, r.area, r.rows, r.bits = -1, image.Rectangle{}, 0, r.bits[:0]
	case "BITMAP":
		r.inBitmap = true
	case "ENDCHAR":
		return r.endGlyph()
	case "ENDFONT":
		r.ended = true
	}
	return nil
}

func (r *bdfReader) endGlyph() error {
	if r.inBitmap = false; r.rows < r.area.Dy() && r.area.Dx() > 0 {
		return fmt.Errorf("the glyph has %d of its %d rows", r.rows, r.area.Dy())
	}
	if r.toRune == nil {
		r.toRune = unicodeOf(r.registry, r.variant)
	}
	g, err := newBitmap(r.area, r.advance, r.bits, (r.area.Dx()+7)&^7)
	if c, ok := r.toRune(r.code); ok && r.code >= 0 && err == nil {
		r.font.Glyphs[c] = g
	}
	r.area, r.rows, r.bits = image.Rectangle{}, 0, r.bits[:0]
	return err
}
