package job

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/internal/source"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file"
)

// Placeholder stands for the asset's name in an output's path.
const Placeholder = "{name}"

func named(path, name string) string {
	return strings.ReplaceAll(path, Placeholder, source.Identifier(name))
}

// Files returns the outputs and the preview. Their paths may hold the Placeholder.
func (j *Job) Files() (files []file.File) {
	for _, path := range j.Values["output"] {
		f := file.File{Path: path, Format: file.Format(j.Word("format")), Package: j.Word("package")}
		// --format gfx is a kind of header, so it leaves a specimen beside it alone.
		if format, _ := f.ResolvedFormat(); format == file.GFX && f.Format != "" {
			if own, _ := (file.File{Path: path}).ResolvedFormat(); own != file.CHeader {
				f.Format = ""
			}
		}
		// Under go generate, the file beside the directive belongs to its package.
		if filepath.Dir(path) == "." {
			f.Package = cmp.Or(f.Package, os.Getenv("GOPACKAGE"))
		}
		files = append(files, f)
	}
	if j.Has("preview") {
		files = append(files, file.File{Path: j.Word("preview"), Look: &j.Look})
	}
	return files
}

// Render returns the files of jobs and what each made. Assets that name the same
// path go into one file. Their names must differ.
func Render(jobs []*Job, made []Made) (outputs []file.Output, err error) {
	type group struct {
		file.File
		assets []*sink.Asset
	}
	var groups []*group
	byPath, owners := map[string]*group{}, map[string]*Job{}
	for i, j := range jobs {
		a := made[i].Asset
		id := strings.ToLower(source.Identifier(a.Name))
		if other := owners[id]; other != nil && j.Kind != Decode {
			return nil, fmt.Errorf("name collision: %s and %s are both called %s: give one another name", other.origin(), j.origin(), id)
		}
		owners[id], outputs = j, append(outputs, made[i].Extras...)
		for _, f := range j.Files() {
			f.Path = named(f.Path, a.Name)
			key := fmt.Sprint(filepath.Clean(f.Path), f.Look != nil)
			if byPath[key] == nil {
				byPath[key] = &group{File: f}
				groups = append(groups, byPath[key])
			}
			if g := byPath[key]; len(g.assets) == 0 || g.assets[len(g.assets)-1] != a {
				g.assets = append(g.assets, a)
			}
		}
	}
	rendered := make([][]file.Output, len(groups))
	if errs := parallel.Do(len(groups), func(i int) (err error) {
		rendered[i], err = groups[i].Render(groups[i].assets...)
		return err
	}); len(errs) > 0 {
		return nil, errs[0]
	}
	// A header that was asked for beside its .c file is that file's header.
	paired := map[string]bool{}
	for _, files := range rendered {
		if len(files) == 2 {
			paired[filepath.Clean(files[1].Path)] = true
		}
	}
	for _, files := range rendered {
		if len(files) == 2 || !paired[filepath.Clean(files[0].Path)] {
			outputs = append(outputs, files...)
		}
	}
	return outputs, nil
}

// origin says which asset a message is about.
func (j *Job) origin() string {
	if j.Kind == Image && len(j.Sources) > 0 {
		return strings.TrimSpace(j.Sources[0] + " " + j.Place)
	}
	return cmp.Or(j.Place, j.Name())
}

// Warnings returns those of the assets and the outputs, each once.
func Warnings(made []Made, outputs []file.Output) (all []string) {
	seen := map[string]bool{}
	add := func(warnings []string) {
		for _, w := range warnings {
			if !seen[w] {
				seen[w], all = true, append(all, w)
			}
		}
	}
	for _, m := range made {
		add(m.Warnings)
	}
	for _, out := range outputs {
		add(out.Warnings)
	}
	return all
}
