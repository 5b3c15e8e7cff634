package job

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/raster"
)

// Files is where a job's inputs are. Paths are as the user gave them. A
// [testing/fstest.MapFS] is one that lies in memory.
type Files interface {
	Open(path string) (fs.File, error)
	Stat(path string) (fs.FileInfo, error)
	Glob(pattern string) ([]string, error)
}

// Disk is the Files of the operating system, with "-" for standard input.
type Disk struct{}

// Open opens a file for reading.
func (Disk) Open(path string) (fs.File, error) {
	if path == "-" {
		return standardInput{os.Stdin}, nil
	}
	return os.Open(path)
}

// Stat describes a file.
func (Disk) Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }

// Glob returns the paths that match a pattern.
func (Disk) Glob(pattern string) ([]string, error) { return filepath.Glob(pattern) }

// standardInput is not ours to close.
type standardInput struct{ *os.File }

func (standardInput) Close() error { return nil }

func orDisk(files Files) Files {
	if files == nil {
		return Disk{}
	}
	return files
}

// nameOf is what messages call an input.
func nameOf(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// read hands a file to parse, and puts its name before any error.
func read[T any](files Files, path string, parse func(io.Reader) (T, error)) (result T, err error) {
	f, err := files.Open(path)
	if err == nil {
		result, err = parse(f)
		_ = f.Close() // only read
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", nameOf(path), input.Cause(err))
	}
	return result, nil
}

// ReadText reads a text file. encoding names its legacy code page, if it has one.
func ReadText(files Files, path, encoding string) (string, error) {
	return read(files, path, func(r io.Reader) (string, error) { return input.ReadText(r, encoding) })
}

// readAnimation reads a picture file's frames. Its warnings name the file.
func (j *Job) readAnimation(path string, o raster.DecodeOptions) (*raster.Animation, error) {
	return j.readPicture(path, o, raster.DecodeAll)
}

// readStill reads a picture's first frame or page.
func (j *Job) readStill(path string) (m image.Image, warnings []string, err error) {
	a, err := j.readPicture(path, j.decoding, decodeFirst)
	if err != nil {
		return nil, nil, err
	}
	return a.Frames[0], a.Warnings, nil
}

type decoder func(io.Reader, *raster.DecodeOptions) (*raster.Animation, error)

func (j *Job) readPicture(path string, o raster.DecodeOptions, decode decoder) (*raster.Animation, error) {
	outliner, err := j.outliner()
	if err != nil {
		return nil, err
	}
	o.Fonts = outliner
	a, err := read(j.inputs, path, func(r io.Reader) (*raster.Animation, error) { return decode(r, &o) })
	if err != nil {
		return nil, err
	}
	a.Warnings = about(nameOf(path), a.Warnings)
	return a, nil
}

const onlyTheFirst = "it holds several pictures, and only the first is used"

// decodeFirst decodes the first frame or page, and says if there is a second.
func decodeFirst(r io.Reader, o *raster.DecodeOptions) (*raster.Animation, error) {
	var seen bytes.Buffer // a pipe can be read only once
	o.Frame = new(0)
	a, err := raster.DecodeAll(io.TeeReader(r, &seen), o)
	if err != nil {
		return nil, err
	}
	o.Frame = new(1)
	if _, err := raster.DecodeAll(io.MultiReader(&seen, r), o); err == nil {
		a.Warnings = append(a.Warnings, onlyTheFirst)
	}
	return a, nil
}

// about puts a file's name before each message.
func about(name string, messages []string) []string {
	var named []string
	for _, message := range messages {
		named = append(named, name+": "+message)
	}
	return named
}

// Inputs returns the files that the jobs read, without reading any.
func Inputs(jobs ...*Job) []string {
	var paths []string
	for _, j := range jobs {
		paths = append(paths, j.panelFiles...)
		if j.Kind != Text {
			paths = append(paths, j.Sources...)
		}
		for _, s := range Settings {
			if s.Type != InputFile {
				continue
			}
			for _, value := range j.Values[s.Name] {
				_, path, _ := s.SplitPath(j.inputs, value)
				if s.Name == "font" {
					path = j.fontSource(value).file()
				}
				paths = append(paths, path)
			}
		}
	}
	for i, path := range paths {
		if path == "-" {
			paths[i] = "/dev/stdin" // which may be a file that an output names
		}
	}
	return paths
}

// splitGlyphs splits the "CHAR=" off a picture of one glyph.
func splitGlyphs(_ Files, value string) (before, path, after string) {
	if value == "" {
		return "", "", ""
	}
	// The search starts at the second byte, because the character may itself be "=".
	sign := strings.IndexByte(value[1:], '=') + 1
	if _, err := parseCharacter(value[:sign]); err != nil {
		return "", value, ""
	}
	return value[:sign+1], value[sign+1:], ""
}

func exists(files Files, path string) bool {
	_, err := files.Stat(path)
	return err == nil
}
