package job

import (
	"fmt"
	"image"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/raster"
)

// Inputs returns the files that the jobs read, without reading any.
func Inputs(jobs ...*Job) (paths []string) {
	var files []Setting
	for _, s := range Settings {
		if s.Has(Input) {
			files = append(files, s)
		}
	}
	for _, j := range jobs {
		if j.Kind != Text {
			paths = append(paths, j.Sources...)
		}
		for _, s := range files {
			for _, path := range j.Values[s.Name] {
				switch s.Name {
				case "font":
					path, _ = splitFont(path)
				case "glyphs":
					_, path = SplitGlyphs(path)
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

// splitFont splits a --font value into its path and the index after a "#".
func splitFont(word string) (path string, index int) {
	if at := strings.LastIndexByte(word, '#'); at > 0 {
		if _, err := os.Stat(word); err != nil {
			if index, err := strconv.Atoi(word[at+1:]); err == nil {
				return word[:at], index
			}
		}
	}
	return word, 0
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

// Read hands a file, or standard input for "-", to read.
func Read[T any](path string, read func(io.Reader) (T, error)) (T, error) {
	if path != "-" {
		return input.Use(path, read)
	}
	v, err := read(os.Stdin)
	if err != nil {
		err = fmt.Errorf("standard input: %w", err)
	}
	return v, err
}

// ReadText reads a text file in the job's encoding.
func (j *Job) ReadText(path string) (string, error) {
	return Read(path, func(r io.Reader) (string, error) { return input.ReadText(r, j.Word("encoding")) })
}

// ReadPicture reads a picture's first frame.
func (j *Job) ReadPicture(path string) (image.Image, error) {
	return Read(path, func(r io.Reader) (image.Image, error) { return raster.Decode(r, &j.decoding) })
}
