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
	"github.com/lcdimg/lcdimg/sink"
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

func (j *Job) makeFont(fonts *Fonts) (*sink.Asset, error) {
	o, err := j.withFonts(fonts)
	if err != nil {
		return nil, err
	}
	wanted := map[rune]bool{}
	if err := j.addTypedCharacters(wanted); err != nil {
		return nil, err
	}
	if err := j.addRanges(wanted, o.Text.Fonts); err != nil {
		return nil, err
	}
	a, err := lcdimg.Font(slices.Collect(maps.Keys(wanted)), &j.table, o)
	if _, isMissing := errors.AsType[*text.MissingError](err); isMissing {
		return nil, fmt.Errorf("%w, or leave such characters out with --skip-missing", err)
	}
	return a, err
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

func (j *Job) addRanges(wanted map[rune]bool, fonts []*text.Font) error {
	spans := j.ranges
	if !j.Has("range") && !j.Has("chars") && !j.Has("chars-from") {
		spans = []span{{first: ' ', last: '~'}}
	}
	for _, s := range spans {
		for r := rune(s.first); r <= rune(s.last); r++ {
			if isCharacter(r) {
				wanted[r] = true
			}
		}
	}
	return nil
}

// isCharacter is false for the control and unassigned codes that a range may span.
func isCharacter(r rune) bool { return unicode.IsGraphic(r) || unicode.Is(unicode.Co, r) }
