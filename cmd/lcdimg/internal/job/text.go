package job

import (
	"errors"
	"fmt"
	"image"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
)

// Fonts loads each font once, for any number of jobs. Its zero value is ready.
type Fonts struct{ loaders sync.Map }

func (j *Job) loadFonts(fonts *Fonts) error {
	for _, word := range j.Values["font"] {
		path, index := splitFont(word)
		o := &text.FontOptions{Index: index, Encoding: j.Word("encoding")}
		load, _ := fonts.loaders.LoadOrStore(word, sync.OnceValues(func() (*text.Font, error) {
			if path == "-" {
				return Read(path, func(r io.Reader) (*text.Font, error) { return text.ReadFont("standard input", r, o) })
			}
			return text.OpenFont(path, o)
		}))
		f, err := load.(func() (*text.Font, error))()
		if err != nil {
			return err
		}
		j.Options.Text.Fonts = append(j.Options.Text.Fonts, f)
	}
	return nil
}

func (j *Job) loadGlyphs() error {
	for _, word := range j.Values["glyphs"] {
		prefix, path := SplitGlyphs(word)
		glyphs, err := Read(path, func(r io.Reader) (map[rune]cgromfont.Glyph, error) {
			if prefix == "" {
				return charset.ReadGlyphs(r, j.Word("encoding"))
			}
			c, _ := parseCharacter(prefix[:len(prefix)-1])
			m, err := raster.Decode(r, &j.decoding)
			if err != nil {
				return nil, err
			}
			g, err := charset.GlyphOf(m)
			return map[rune]cgromfont.Glyph{c: g}, err
		})
		if err != nil {
			return err
		}
		maps.Copy(glyphs, j.Options.Glyphs) // the first to bind a character wins
		j.Options.Glyphs = glyphs
	}
	return nil
}

func (j *Job) makeText() (a *sink.Asset, err error) {
	s, o := strings.Join(j.Sources, "\n"), &j.Options
	if j.Has("file") {
		s, err = j.ReadText(j.Word("file"))
	}
	if err == nil {
		err = j.loadGlyphs()
	}
	if err == nil && j.On("big") {
		s, err = charset.BigDigits(strings.TrimSuffix(s, "\n"))
	}
	if err != nil {
		return nil, err
	}
	for _, fraction := range j.bars {
		e, err := lcdimg.NewEncoder(o)
		if err != nil {
			return nil, err
		}
		if s != "" && !strings.HasSuffix(s, "\n") {
			s += "\n"
		}
		s += e.Bar(fraction, o.Panel.Wiring.Size.X)
	}
	if j.Has("over") {
		var picture image.Image
		if picture, err = j.ReadPicture(j.Word("over")); err != nil {
			return nil, err
		}
		a, err = lcdimg.TextOver(s, picture, o)
	} else {
		a, err = lcdimg.Text(s, o)
	}
	switch {
	case !j.Has("file"):
	case err != nil:
		err = fmt.Errorf("%s: %w", j.Word("file"), err)
	case strings.TrimSpace(s) == "":
		a.Warnings = append(a.Warnings, j.Word("file")+" holds no text, so the result is blank")
	}
	return a, err
}

func (j *Job) makeFont() (*sink.Asset, error) {
	wanted, spans := map[rune]bool{}, j.ranges
	texts := j.Values["chars"]
	if len(spans) == 0 && len(texts) == 0 && !j.Has("chars-from") {
		spans = [][2]int{{0x20, 0x7e}}
	}
	for _, path := range j.Values["chars-from"] {
		s, err := j.ReadText(path)
		if err != nil {
			return nil, err
		}
		texts = append(texts[:len(texts):len(texts)], s)
	}
	for _, s := range texts {
		if !utf8.ValidString(s) {
			return nil, &SettingError{"chars", errors.New("the text is not UTF-8")}
		}
		for _, r := range norm.NFC.String(s) {
			wanted[r] = true
		}
	}
	for _, span := range spans {
		for r := rune(span[0]); r <= rune(span[1]); r++ {
			if unicode.IsGraphic(r) || unicode.Is(unicode.Co, r) { // a range may span unassigned codes
				wanted[r] = true
			}
		}
	}
	a, err := lcdimg.Font(slices.Collect(maps.Keys(wanted)), &text.TableOptions{Fixed: j.On("fixed"), Kerning: j.On("kerning"), SkipMissing: j.On("skip-missing")}, &j.Options)
	if _, ok := errors.AsType[*text.MissingError](err); ok {
		err = fmt.Errorf("%w, or leave such characters out with --skip-missing", err)
	}
	return a, err
}
