package job

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/sink/file"
)

// Placeholder stands for the asset's name in an output's path.
const Placeholder = "{name}"

func hasPlaceholder(path string) bool { return strings.Contains(path, Placeholder) }

func named(path, name string) string {
	return strings.ReplaceAll(path, Placeholder, file.Identifier(name))
}

// files returns the outputs and the preview. Their paths may hold the Placeholder.
func (j *Job) files() []file.File {
	var files []file.File
	for _, path := range j.outputs {
		f := file.File{Path: path, Format: j.formatFor(path), Package: j.goPackage, Template: j.templateFor(path)}
		f.For = j.library().Library
		// Under go generate, the file beside the directive belongs to its package.
		if filepath.Dir(path) == "." {
			f.Package = cmp.Or(f.Package, os.Getenv("GOPACKAGE"))
		}
		files = append(files, f)
	}
	if j.Has("preview") {
		files = append(files, file.File{Path: j.preview, Look: &j.Look})
	}
	return files
}

// formatFor returns --format, except that gfx is a kind of header and leaves a specimen beside it alone.
func (j *Job) formatFor(path string) file.Format {
	asked, _ := file.File{Path: path, Format: j.format}.ResolvedFormat()
	byExtension, _ := file.File{Path: path}.ResolvedFormat()
	if asked == file.GFX && byExtension != file.CHeader && byExtension != file.GFX {
		return ""
	}
	return j.format
}

func (j *Job) checkOutputs() error {
	if err := j.settleLibrary(); err != nil {
		return err
	}
	_, err := file.File{Path: firstOr(j.outputs, "-"), Format: j.format}.ResolvedFormat()
	if err != nil && j.format != "" {
		return &SettingError{Name: "format", Err: err}
	}
	for _, f := range j.files() {
		name := "output"
		if f.Look != nil {
			name = "preview"
		}
		if err := j.checkFile(f); err != nil {
			return &SettingError{Name: name, Err: err}
		}
	}
	if j.Has("compare") && !strings.EqualFold(filepath.Ext(j.contactSheet), ".png") {
		return &SettingError{Name: "compare", Err: errors.New("a contact sheet is a .png")}
	}
	return nil
}

func (j *Job) checkFile(f file.File) error {
	format, err := f.ResolvedFormat()
	switch {
	case f.Look != nil && !slices.Contains([]file.Format{file.PNG, file.GIF}, format):
		return fmt.Errorf("%s: a preview is a .png or a .gif", f.Path)
	case f.Path == "":
		return errors.New("the path is empty")
	case format == file.Trace && j.Options.Panel == nil:
		return fmt.Errorf("%s: a trace needs --panel", f.Path)
	case err == nil && f.For != "":
		if err := j.library().Check(format); err != nil {
			return fmt.Errorf("%s: %w", f.Path, err)
		}
	}
	return err
}
