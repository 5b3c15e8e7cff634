// Package fontfile reads the parts of font files that no library here reads
// safely or at all: containers, bitmap strikes, BDF and PCF.
package fontfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"image"
	"strings"
	"unicode/utf8"

	"github.com/lcdimg/lcdimg/internal/glyph"
	"github.com/lcdimg/lcdimg/internal/input"
)

// File is a font file's content. Exactly one field is set.
type File struct {
	Tables Tables
	Bitmap *BitmapFont
}

// BitmapFont is a font of one size.
type BitmapFont struct {
	Px, Ascent, Descent int
	Glyphs              map[rune]*glyph.Bitmap
}

var errCutOff = errors.New("the font is cut off or damaged")

// Read recognises a font by its content. index picks a font of a collection, and
// encoding is the code page of a BDF file's text.
func Read(data []byte, index int, encoding string) (f File, err error) {
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		r, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = input.ReadAll(r)
		}
		if err != nil {
			return f, fmt.Errorf("unpacking gzip: %w", err)
		}
	}
	switch magic := string(data[:min(4, len(data))]); magic {
	case "":
		return f, errors.New("the file is empty")
	case "\x00\x01\x00\x00", "true", "OTTO", "ttcf", "wOFF":
		f.Tables, err = readTables(data, index)
		return f, err
	case "wOF2":
		return f, errors.New("this is WOFF2, which lcdimg does not read: unpack it first with woff2_decompress FILE")
	case "\x01fcp":
		f.Bitmap, err = readPCF(data)
	default:
		head, _ := input.Source(data[:min(len(data), 1024)], "") // not text, so not BDF
		if !strings.Contains(strings.ToUpper(head), "STARTFONT") {
			return f, errors.New("not a font that lcdimg reads (TTF, OTF, TTC, WOFF, BDF or PCF)")
		}
		f.Bitmap, err = readBDF(data, encoding)
	}
	switch {
	case err != nil:
		return f, err
	case index != 0:
		return f, errors.New("it is not a collection, so it has only font 0")
	case len(f.Bitmap.Glyphs) == 0:
		return f, errors.New("it holds no characters that can be mapped to Unicode")
	}
	return f, f.Bitmap.settle()
}

// largest bounds every measure of a bitmap font.
const largest = 2048

// settle takes what the file does not say from its glyphs.
func (f *BitmapFont) settle() error {
	if f.Ascent+f.Descent <= 0 {
		f.Ascent, f.Descent = 1, 0
		for _, g := range f.Glyphs {
			f.Ascent, f.Descent = max(f.Ascent, -g.Rect.Min.Y), max(f.Descent, g.Rect.Max.Y)
		}
	}
	if f.Px <= 0 {
		f.Px = f.Ascent + f.Descent
	}
	if max(f.Px, f.Ascent, -f.Ascent, f.Descent, -f.Descent) > 2*largest {
		return errors.New("its size is out of range")
	}
	return nil
}

// newBitmap makes a glyph from rows of bits, leftmost first, that are pitch bits apart.
func newBitmap(area image.Rectangle, advance int, bits []byte, pitch int) (*glyph.Bitmap, error) {
	w, h := area.Dx(), area.Dy()
	if w < 0 || h < 0 || !area.In(image.Rect(-largest, -largest, largest, largest)) || max(advance, -advance, w, h) > largest {
		return nil, errors.New("a glyph's size is out of range")
	}
	if w == 0 || h == 0 {
		return &glyph.Bitmap{Advance: advance}, nil
	}
	if pitch*(h-1)+w > 8*len(bits) {
		return nil, errCutOff
	}
	g := &glyph.Bitmap{Alpha: *image.NewAlpha(area), Advance: advance}
	for i := range g.Pix {
		at := i/w*pitch + i%w
		g.Pix[i] = 0xff * (bits[at/8] >> (7 - at%8) & 1)
	}
	return g, nil
}

// unicodeOf returns the mapping from an X font's codes to characters. Of a
// character set that we do not know, it keeps ASCII.
func unicodeOf(registry, variant string) func(code int) (rune, bool) {
	registry, variant = strings.ToLower(registry), strings.ToLower(variant)
	if registry == "" || strings.Contains(registry, "10646") || strings.Contains(registry+variant, "fontspecific") || registry+variant == "iso88591" {
		return func(code int) (rune, bool) { return rune(code), code <= utf8.MaxRune && utf8.ValidRune(rune(code)) }
	}
	family, _, _ := strings.Cut(registry, ".")
	euc := map[string]string{"jisx0208": "euc-jp", "gb2312": "gbk", "ksc5601": "euc-kr"}[family]
	for _, name := range []string{euc, registry + "-" + variant, variant, family} {
		if enc, _ := input.Encoding(name); enc != nil {
			return func(code int) (rune, bool) {
				if euc != "" {
					code |= 0x8080
				}
				text, _ := enc.NewDecoder().Bytes(bytes.TrimPrefix([]byte{byte(code >> 8), byte(code)}, []byte{0}))
				r, size := utf8.DecodeRune(text)
				return r, r != utf8.RuneError && size == len(text)
			}
		}
	}
	return func(code int) (rune, bool) { return rune(code), code < utf8.RuneSelf }
}
