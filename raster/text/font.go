package text

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/fontfile"
	"github.com/lcdimg/lcdimg/internal/glyph"
	"github.com/lcdimg/lcdimg/internal/input"
)

// Font is a loaded font. It is safe for concurrent use.
type Font struct {
	name string
	// px is the size of a font that has only one, or 0.
	px int
	// open returns the font at a size, for one goroutine.
	open func(px int, gray bool) engine
}

// engine is a font at one size.
type engine interface {
	// size returns the pixels per em in use, which a bitmap font may not be free to choose.
	size() int
	metrics() metrics
	has(r rune) bool
	// shape appends a run's glyphs from left to right.
	shape(glyphs []shaped, r run) []shaped
	draw(id int) *glyph.Bitmap
}

type metrics struct{ ascent, descent, lineHeight int }

// FontOptions adjust the reading of a font file. Nil means the defaults.
type FontOptions struct {
	// Index picks a font of a collection (TTC), counted from 0.
	Index int
	// Encoding names the code page of a BDF file's own text. It rarely matters.
	Encoding string
}

// OpenFont is ReadFont for a file.
func OpenFont(path string, o *FontOptions) (*Font, error) {
	return input.Use(path, func(r io.Reader) (*Font, error) { return ReadFont(path, r, o) })
}

// ReadFont reads a TTF, OTF, TTC, WOFF, BDF or PCF font, gzipped or not, which it
// tells apart by content. The name is for later messages.
func ReadFont(name string, r io.Reader, o *FontOptions) (f *Font, err error) {
	if o == nil {
		o = new(FontOptions)
	}
	data, err := input.ReadAll(r)
	if err != nil {
		return nil, err
	}
	file, err := fontfile.Read(data, o.Index, o.Encoding)
	if err != nil {
		return nil, err
	}
	if file.Bitmap != nil {
		return bitmapFont(name, file.Bitmap), nil
	}
	return outlineFont(name, file.Tables)
}

// FromFace makes a Font of any face, at that face's size. The name is for messages.
func FromFace(name string, face font.Face) (f *Font, err error) {
	if face == nil {
		return nil, errors.New("the face is nil")
	}
	defer guard(name, &err)
	return faceFont(name, face), nil
}

// guard turns a panic in a font engine, which trusts its file, into an error.
func guard(name string, err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the font %s is damaged: %v", name, cause)
	}
}

var (
	smallFont  = sync.OnceValue(func() *Font { return faceFont("the built-in 5x8 font", cgromfont.M2.Face()) })
	normalFont = sync.OnceValue(func() *Font {
		// The tests hold this file to be readable.
		file, _ := fontfile.Read(goregular.TTF, 0, "")
		f, _ := outlineFont("the built-in Go font", file.Tables)
		return f
	})
)

// builtIn returns the fonts that read best at a size.
func builtIn(px int) []*Font {
	if px < 11 {
		return []*Font{smallFont(), normalFont()}
	}
	return []*Font{normalFont(), smallFont()}
}
