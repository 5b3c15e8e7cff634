package job

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/charset"
	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/limit"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
)

// Fonts loads each font once, for any number of jobs. Its zero value is ready.
type Fonts struct{ loaders sync.Map }

// Read hands a file, or standard input for "-", to read, and notes it as an input.
func Read[T any](j *Job, path string, read func(io.Reader) (T, error)) (T, error) {
	if path != "-" {
		j.Inputs = append(j.Inputs, path)
		return input.Use(path, read)
	}
	j.Inputs = append(j.Inputs, "/dev/stdin") // which may be a file that an output names
	v, err := read(os.Stdin)
	if err != nil {
		err = fmt.Errorf("standard input: %w", err)
	}
	return v, err
}

// ReadText reads a text file in the job's encoding.
func (j *Job) ReadText(path string) (string, error) {
	return Read(j, path, func(r io.Reader) (string, error) { return input.ReadText(r, j.Word("encoding")) })
}

// ReadPicture reads a picture's first frame.
func (j *Job) ReadPicture(path string) (image.Image, error) {
	return Read(j, path, func(r io.Reader) (image.Image, error) { return raster.Decode(r, &j.decoding) })
}

// Made is what a job made.
type Made struct {
	*sink.Asset
	// Extras are outputs that do not come from the asset: the contact sheet.
	Extras []file.Output
}

// Make reads the inputs and converts them.
func (j *Job) Make(fonts *Fonts) (m Made, err error) {
	if err := j.loadFonts(fonts); err != nil {
		return m, err
	}
	verb, sources := "text", []string{}
	for _, s := range j.Sources[:min(len(j.Sources), 4)] {
		if j.Kind == Image {
			s = filepath.Base(s)
		}
		sources = append(sources, quoted(norm.NFC.String(s)))
	}
	if len(j.Sources) > len(sources) {
		sources = append(sources, "...")
	}
	switch j.Kind {
	case Image:
		verb = "image"
		m, err = j.makeImage()
	case Text:
		m.Asset, err = j.makeText()
	default:
		verb = "font"
		m.Asset, err = j.makeFont()
	}
	if err != nil {
		return m, err
	}
	m.Name, m.Settings = j.Name(), j.describe(verb, sources)
	m.Storage = sink.Storage{Init: j.On("init"), Compress: j.On("compress"), Delta: j.On("delta")}
	m.Warnings = append(m.Warnings, j.notes...)
	return m, nil
}

func stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// Name returns the asset's name: --name, or else that of its one picture, of its
// first output, or of its text file or font.
func (j *Job) Name() string {
	isFile := func(path string) bool {
		return path != "" && path != "-" && !strings.HasPrefix(path, "/dev/") && !strings.Contains(path, Placeholder)
	}
	switch first := append(j.Values["output"], "")[0]; {
	case j.Has("name"):
		return j.Word("name")
	case j.Kind == Image && len(j.Sources) == 1 && isFile(j.Sources[0]):
		return stem(j.Sources[0])
	case isFile(first) && !j.Shared:
		return stem(first)
	case j.Kind == Image && j.On("test-pattern"):
		return "test_pattern"
	case j.Kind == Image && isFile(j.Sources[0]):
		return stem(j.Sources[0])
	case j.Kind == Font:
		return strings.TrimSuffix(strings.ToLower(stem(append(j.Values["font"], "font")[0]))+"_"+j.Word("px"), "_")
	case isFile(j.Word("file")):
		return stem(j.Word("file"))
	case j.Kind == Text:
		return "text"
	}
	return "image"
}

func (j *Job) loadFonts(fonts *Fonts) error {
	for _, word := range j.Values["font"] {
		path, o := word, &text.FontOptions{Encoding: j.Word("encoding")}
		if at := strings.LastIndexByte(word, '#'); at > 0 {
			if _, err := os.Stat(word); err != nil {
				if index, err := strconv.Atoi(word[at+1:]); err == nil {
					path, o.Index = word[:at], index
				}
			}
		}
		j.Inputs = append(j.Inputs, path)
		load, _ := fonts.loaders.LoadOrStore(word, sync.OnceValues(func() (*text.Font, error) {
			if path == "-" {
				return Read(j, path, func(r io.Reader) (*text.Font, error) { return text.ReadFont("standard input", r, o) })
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

// readFrames joins the frames of all sources, cutting sheets up.
func (j *Job) readFrames() (*raster.Animation, error) {
	joined, pixels := new(raster.Animation), int64(0)
	for _, path := range j.Sources {
		a, err := Read(j, path, func(r io.Reader) (*raster.Animation, error) {
			if !j.Has("grid") && (!j.Has("frame") || j.frame > 0) {
				return raster.DecodeAll(r, &j.decoding)
			}
			m, err := raster.Decode(r, &j.decoding)
			frames := []image.Image{m}
			if err == nil && j.Has("grid") {
				frames, err = j.grid.Cut(m)
			}
			return &raster.Animation{Frames: frames}, err
		})
		if err != nil {
			return nil, err
		}
		size := a.Frames[0].Bounds().Size()
		most := cmp.Or(int64(j.decoding.MaxMegapixels)*1e6, limit.Pixels)
		if pixels += int64(len(a.Frames)) * int64(size.X) * int64(size.Y); pixels > most {
			return nil, fmt.Errorf("%s: the frames are over the limit of %d megapixels for an animation: raise it with --max-megapixels", path, most/1e6)
		}
		if first := append(joined.Frames, a.Frames[0])[0].Bounds().Size(); size != first && j.Options.Panel == nil && min(j.Options.Size.X, j.Options.Size.Y) == 0 {
			return nil, fmt.Errorf("%s: it is %dx%d, but the first frame is %dx%d: give --size, or --separate to make each file an asset of its own", path, size.X, size.Y, first.X, first.Y)
		}
		for i, m := range a.Frames {
			if joined.Frames, joined.Delays = append(joined.Frames, m), append(joined.Delays, j.delay); j.delay == 0 && i < len(a.Delays) {
				joined.Delays[len(joined.Delays)-1] = a.Delays[i]
			}
		}
	}
	if j.Has("frame") {
		if j.frame >= len(joined.Frames) {
			return nil, fmt.Errorf("%s: there is no frame %d: it has %d, counted from 0", j.Sources[0], j.frame, len(joined.Frames))
		}
		joined.Frames = joined.Frames[j.frame:][:1]
	}
	return joined, nil
}

func (j *Job) makeImage() (m Made, err error) {
	if j.On("test-pattern") {
		m.Asset, err = lcdimg.TestPattern(&j.Options)
		return m, err
	}
	frames, err := j.readFrames()
	if err != nil {
		return m, err
	}
	name := j.Sources[0]
	if name == "-" {
		name = "standard input"
	}
	if m.Asset, err = lcdimg.Animation(frames, &j.Options); err != nil {
		return m, fmt.Errorf("%s: %w", name, err)
	}
	for i, w := range m.Warnings {
		m.Warnings[i] = name + ": " + w
	}
	if j.Has("compare") {
		sheet, err := lcdimg.ContactSheet(frames.Frames[0], &j.Options)
		if err != nil {
			return m, fmt.Errorf("%s: %w", name, err)
		}
		m.Extras = []file.Output{{Path: named(j.Word("compare"), j.Name())}}
		m.Extras[0].Data, err = (*file.Look)(nil).Encode([]image.Image{sheet}, nil, file.PNG)
		return m, err
	}
	return m, nil
}

// SplitGlyphs splits a --glyphs value into its "CHAR=", if it has one, and its path.
func SplitGlyphs(word string) (prefix, path string) {
	if at := strings.IndexByte(word[min(1, len(word)):], '=') + 1; at > 0 {
		if _, err := parseCharacter(word[:at]); err == nil {
			return word[:at+1], word[at+1:]
		}
	}
	return "", word
}

func (j *Job) loadGlyphs() error {
	for _, word := range j.Values["glyphs"] {
		prefix, path := SplitGlyphs(word)
		glyphs, err := Read(j, path, func(r io.Reader) (map[rune]cgromfont.Glyph, error) {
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
	if err != nil && j.Has("file") {
		err = fmt.Errorf("%s: %w", j.Word("file"), err)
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
	characters := make([]rune, 0, len(wanted))
	for r := range wanted {
		characters = append(characters, r)
	}
	a, err := lcdimg.Font(characters, &text.TableOptions{Fixed: j.On("fixed"), Kerning: j.On("kerning"), SkipMissing: j.On("skip-missing")}, &j.Options)
	if _, ok := errors.AsType[*text.MissingError](err); ok {
		err = fmt.Errorf("%w, or leave such characters out with --skip-missing", err)
	}
	return a, err
}
