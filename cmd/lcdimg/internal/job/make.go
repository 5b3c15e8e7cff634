package job

import (
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
)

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
