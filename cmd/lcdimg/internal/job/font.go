package job

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/raster/text"
)

// Fonts loads each font once, for any number of jobs with the same Files. Its zero value is ready.
type Fonts struct {
	mu      sync.Mutex
	loaders map[fontSource]func() (*text.Font, error)
}

type fontSource struct {
	path    string
	options text.FontOptions
}

func (f *Fonts) load(files Files, source fontSource) (*text.Font, error) {
	f.mu.Lock()
	if f.loaders == nil {
		f.loaders = map[fontSource]func() (*text.Font, error){}
	}
	if f.loaders[source] == nil {
		f.loaders[source] = sync.OnceValues(func() (*text.Font, error) {
			return read(files, source.path, func(r io.Reader) (*text.Font, error) {
				return text.ReadFont(nameOf(source.path), r, &source.options)
			})
		})
	}
	loader := f.loaders[source]
	f.mu.Unlock() // before the reading, so that different fonts load side by side
	return loader()
}

// withFonts returns a copy of the job's options, with its fonts loaded.
func (j *Job) withFonts(fonts *Fonts) (*lcdimg.Options, error) {
	o := j.Options
	for _, value := range j.fontFiles {
		_, path, suffix := splitFont(j.inputs, value)
		index, _ := strconv.Atoi(strings.TrimPrefix(suffix, "#")) // 0 if there is none
		font, err := fonts.load(j.inputs, fontSource{path, text.FontOptions{Index: index, Encoding: j.encoding}})
		if err != nil {
			return nil, err
		}
		o.Text.Fonts = append(o.Text.Fonts, font)
	}
	return &o, nil
}

func (j *Job) makeFont(fonts *Fonts) (m Made, err error) {
	o, err := j.withFonts(fonts)
	if err != nil {
		return m, err
	}
	wanted := map[rune]bool{}
	if err := j.addTypedCharacters(wanted); err != nil {
		return m, err
	}
	m.Notes, err = j.addRanges(wanted, o.Text.Fonts)
	if err != nil {
		return m, err
	}
	m.Asset, err = lcdimg.Font(slices.Collect(maps.Keys(wanted)), &j.table, o)
	if _, isMissing := errors.AsType[*text.MissingError](err); isMissing {
		return m, fmt.Errorf("%w, or leave such characters out with --skip-missing", err)
	}
	if err != nil && len(m.Notes) > 0 {
		return m, fmt.Errorf("%w; %w", err, m.Notes[0]) // which is the likely cause
	}
	return m, err
}

// addTypedCharacters takes each both as it stands and composed, because the
// firmware may be handed the text in either form.
func (j *Job) addTypedCharacters(wanted map[rune]bool) error {
	texts := slices.Clone(j.chars)
	for _, s := range texts {
		if !utf8.ValidString(s) {
			return &SettingError{Name: "chars", Err: errors.New("the text is not UTF-8")}
		}
	}
	for _, path := range j.charFiles {
		s, err := ReadText(j.inputs, path, j.encoding)
		if err != nil {
			return err
		}
		texts = append(texts, s)
	}
	const layoutOnly = "\n\r\t\ufeff"
	for _, s := range texts {
		for _, r := range s + norm.NFC.String(s) {
			if !strings.ContainsRune(layoutOnly, r) {
				wanted[r] = true
			}
		}
	}
	return nil
}

func (j *Job) addRanges(wanted map[rune]bool, fonts []*text.Font) (notes []*SettingError, err error) {
	spans := j.ranges
	if !j.Has("range") && !j.Has("chars") && !j.Has("chars-from") {
		spans = []span{{first: ' ', last: '~'}}
	}
	renderer, err := text.NewRenderer(&text.Options{Fonts: fonts})
	if err != nil {
		return nil, err
	}
	for _, s := range spans {
		if !meansDigits(s, renderer.Has) {
			addSpan(wanted, s, renderer.Has)
			continue
		}
		note, err := j.objectTo("range", fmt.Errorf("in %s the numbers are control codes, which no font here has: "+
			"for the digits themselves, give --chars 0123456789", s.spelled(asTyped)))
		if err != nil {
			return nil, err
		}
		notes = append(notes, note...)
	}
	return notes, nil
}

// meansDigits reports whether a span such as 0-9 is a mistake, and not the codes of an icon font.
func meansDigits(s span, isInFont func(rune) bool) bool {
	if !s.looksLikeCharacters() {
		return false
	}
	hasAll := true
	for r := rune(s.first); r <= rune(s.last); r++ {
		isOftenBlank := r == 0 || r == '\b' || r == '\t' // ordinary TrueType fonts map these
		if isInFont(r) && !isOftenBlank {
			return false
		}
		hasAll = hasAll && isInFont(r)
	}
	return !hasAll
}

// addSpan leaves out the control and unassigned codes that a range merely passes
// over, unless a font has a glyph there, as icon fonts do.
func addSpan(wanted map[rune]bool, s span, isInFont func(rune) bool) {
	var controls []rune
	hasCharacters := false
	for r := rune(s.first); r <= rune(s.last); r++ {
		switch {
		case unicode.IsGraphic(r) || unicode.Is(unicode.Co, r):
			wanted[r] = true
			hasCharacters = true
		case utf8.ValidRune(r) && isInFont(r):
			wanted[r] = true
		case unicode.In(r, unicode.Cc, unicode.Cf):
			controls = append(controls, r)
		}
	}
	if hasCharacters {
		return
	}
	for _, r := range controls { // they were meant, so the table warns that they are missing
		wanted[r] = true
	}
}
