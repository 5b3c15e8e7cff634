package job

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/sink/file"
)

var templateSetting = Setting{
	Name: "template", Type: InputFile, Arg: "FILE",
	Help:     "write each output but a .png or .gif through this Go text/template",
	Commands: assets | Decode, Delivery: true,
	store:  checkTemplate,
	rivals: func(string) []string { return []string{"format", "for"} },
	idle:   needsTemplatedOutput,
}

func checkTemplate(j *Job, path string) error {
	if path == "" {
		return errors.New("the path is empty")
	}
	if j.Has("format") {
		return errors.New("a template is the output's format, so leave out --format")
	}
	return nil
}

func needsTemplatedOutput(j *Job) error {
	if !slices.ContainsFunc(j.outputs, func(path string) bool { return j.templateFor(path) != nil }) {
		return j.unlessOnlyLooking(errors.New("it needs an --output that is no picture; -o - is standard output"))
	}
	return nil
}

// templateFor returns the template of an output, or nil. It has only its name until loadTemplates.
func (j *Job) templateFor(path string) *file.Template {
	if !j.Has("template") {
		return nil
	}
	format, _ := file.File{Path: path}.ResolvedFormat() // a template may write any extension
	if format == file.PNG || format == file.GIF {
		return nil
	}
	return &file.Template{Name: j.Word("template")}
}

// templateKeeps is what a template can reach of an asset: all that a header holds.
func templateKeeps() file.FormatInfo {
	formats := file.Formats()
	return formats[slices.IndexFunc(formats, func(f file.FormatInfo) bool { return f.Format == file.CHeader })]
}

// loadTemplates reads the destinations' templates, each file once.
func loadTemplates(made []Made, destinations []*destination) error {
	loaded := map[string]*file.Template{}
	for _, d := range destinations {
		if err := d.checkOneTemplate(made); err != nil {
			return err
		}
		if d.file.Template == nil {
			continue
		}
		j, path := made[d.members[0]].Job, d.file.Template.Name
		if loaded[path] == nil {
			text, err := read(j.inputs, path, readTemplate)
			if err != nil {
				return err
			}
			loaded[path] = &file.Template{Name: nameOf(path), Text: text}
		}
		d.file.Template = loaded[path]
	}
	return nil
}

// readTemplate takes no code page, because --encoding is for what is drawn.
func readTemplate(r io.Reader) (string, error) {
	data, err := input.ReadAll(r)
	if err != nil {
		return "", err
	}
	text, err := input.Text(data, "")
	if err != nil {
		withoutCodePage, _, _ := strings.Cut(err.Error(), ", or name its code page")
		return "", errors.New(withoutCodePage)
	}
	return text, nil
}

// checkOneTemplate refuses assets that share a file, and disagree on how to write it.
func (d *destination) checkOneTemplate(made []Made) error {
	first := made[d.members[0]].Job
	for _, index := range d.members {
		j := made[index].Job
		isTemplated := first.templateFor(d.file.Path) != nil || j.templateFor(d.file.Path) != nil
		if isTemplated && j.Word("template") != first.Word("template") {
			return fmt.Errorf("%s: %s and %s share this file but not a template: give both the same, or two outputs",
				d.file.Path, first.origin(), j.origin())
		}
	}
	return nil
}
