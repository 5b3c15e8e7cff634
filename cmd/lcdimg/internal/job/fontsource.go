package job

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lcdimg/lcdimg"
	"github.com/lcdimg/lcdimg/raster"
	"github.com/lcdimg/lcdimg/raster/text"
)

// Fonts loads each font once, for any number of jobs with the same Files. Its zero value is ready.
type Fonts struct {
	mu      sync.Mutex
	loaders map[fontSource]func() (*text.Font, error)
}

// fontSource is a value of --font, taken apart.
type fontSource struct {
	path string
	// name is set if there is no such file, and the path may be an installed font's name.
	name    string
	options text.FontOptions
}

func (f *Fonts) load(files Files, source fontSource) (*text.Font, error) {
	f.mu.Lock()
	if f.loaders == nil {
		f.loaders = map[fontSource]func() (*text.Font, error){}
	}
	if f.loaders[source] == nil {
		f.loaders[source] = sync.OnceValues(func() (*text.Font, error) { return source.read(files) })
	}
	loader := f.loaders[source]
	f.mu.Unlock() // before the reading, so that different fonts load side by side
	return loader()
}

func (s fontSource) read(files Files) (*text.Font, error) {
	if s.name != "" {
		path, found, err := findInstalled(s.name)
		if err != nil {
			return nil, fmt.Errorf("%s: no such file, and %w", s.path, err)
		}
		files, s.path, s.options.Index = Disk{}, path, found.Index
		s.options.Style = strings.Trim(found.Style+","+s.options.Style, ",")
	}
	return read(files, s.path, func(r io.Reader) (*text.Font, error) {
		return text.ReadFont(nameOf(s.path), r, &s.options)
	})
}

// installed remembers where fonts were found, so that a run reads, guards and watches the same file.
var installed sync.Map

func findInstalled(name string) (path string, o text.FontOptions, err error) {
	known, _ := installed.Load(name)
	if source, isKnown := known.(fontSource); isKnown && exists(Disk{}, source.path) {
		return source.path, source.options, nil
	}
	path, o, err = text.FindFont(name)
	if err == nil {
		installed.Store(name, fontSource{path: path, options: o})
	}
	return path, o, err
}

// file returns the path that is read, or that would be if it were there.
func (s fontSource) file() string {
	if s.name == "" {
		return s.path
	}
	path, _, err := findInstalled(s.name)
	if err != nil {
		return s.path
	}
	return path
}

func (j *Job) fontSource(value string) fontSource {
	_, path, suffix := splitFont(j.inputs, value)
	s := fontSource{path: path, options: text.FontOptions{Encoding: j.encoding}}
	s.options.Style = strings.TrimPrefix(suffix, "#")
	first, rest, _ := strings.Cut(s.options.Style, ",")
	if index, err := strconv.Atoi(first); err == nil {
		s.options.Index, s.options.Style = index, rest
	}
	name := path
	if j.inManifest { // which has put its folder before the name
		name = filepath.Base(path)
	}
	if path != "-" && path != "" && !looksLikeFile(name) {
		if _, err := j.inputs.Stat(path); errors.Is(err, fs.ErrNotExist) {
			s.name = name
		}
	}
	return s
}

// looksLikeFile reports a folder or an extension. A name may hold a dot too, as in "Gothic 2.0" or "St. Nicholas".
func looksLikeFile(word string) bool {
	extension := strings.TrimPrefix(filepath.Ext(word), ".")
	isExtension := strings.Trim(extension, "0123456789") != "" && !strings.ContainsAny(extension, " ,=")
	return isExtension || strings.ContainsAny(word, `/\`)
}

// splitFont splits off what picks from a file, as "#1" or "#Bold" do, unless it is part of the file's name.
func splitFont(files Files, value string) (before, path, after string) {
	mark := strings.LastIndexByte(value, '#')
	if mark <= 0 || mark == len(value)-1 || looksLikeFile(value[mark:]) || exists(files, value) {
		return "", value, ""
	}
	return "", value[:mark], value[mark:]
}

func (j *Job) storeFont(value string) error {
	if j.Kind == Image && !j.given.Has("font") && !slices.ContainsFunc(j.Sources, isNamedSVG) {
		delete(j.Values, "font") // a manifest's default, which is for its other assets
		return nil
	}
	j.fontFiles = append(j.fontFiles, value)
	if source := j.fontSource(value); j.inManifest && source.file() != source.path {
		j.Notes = append(j.Notes, &SettingError{Name: "font", Err: fmt.Errorf(
			"%q is the installed font %s, so the build depends on this machine: "+
				"to make it the same everywhere, put the file beside the manifest", source.name, source.file())})
	}
	return nil
}

// withFonts returns a copy of the job's options, with its fonts loaded.
func (j *Job) withFonts(fonts *Fonts) (*lcdimg.Options, error) {
	o := j.Options
	for _, value := range j.fontFiles {
		font, err := fonts.load(j.inputs, j.fontSource(value))
		if err != nil {
			return nil, err
		}
		o.Text.Fonts = append(o.Text.Fonts, font)
	}
	return &o, nil
}

// outliner returns what sets the text of an SVG, or nil if no font is given for that.
func (j *Job) outliner() (raster.Outliner, error) {
	if j.Kind != Image || len(j.fontFiles) == 0 || needsSVG(j) != nil {
		return nil, nil
	}
	o, err := j.withFonts(new(Fonts))
	if err != nil {
		return nil, err
	}
	return text.Outliner(o.Text.Fonts...), nil
}

func isNamedSVG(path string) bool {
	return strings.Contains(strings.ToLower(filepath.Base(path)), ".svg")
}

// needsSVG is idle in an image job whose pictures cannot hold text.
func needsSVG(j *Job) error {
	mayBeSVG := func(path string) bool {
		return isNamedSVG(path) || filepath.Ext(path) == "" // as standard input is
	}
	if j.Kind != Image || slices.ContainsFunc(j.Sources, mayBeSVG) {
		return nil
	}
	return errors.New("it is for the text in an SVG, and no picture is one")
}

// checkEncoding objects to --encoding if there is no text file to read, and every font states its character set.
func (j *Job) checkEncoding(fonts []*text.Font) ([]*SettingError, error) {
	readsText := j.Has("file") || j.Has("glyphs") || j.Has("chars-from")
	takesIt := func(f *text.Font) bool { return f.Charset() == "" }
	if !j.Has("encoding") || readsText || len(fonts) == 0 || slices.ContainsFunc(fonts, takesIt) {
		return nil, nil
	}
	reason := fmt.Errorf("%s states its own character set, %s, and no text file is read",
		nameOf(j.fontFiles[0]), fonts[0].Charset())
	return j.objectTo("encoding", reason)
}
