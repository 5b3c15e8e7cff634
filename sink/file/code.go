package file

import (
	"fmt"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"

	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file/internal/source"
)

// unitsOf makes the assets' tables, and starts an output with their sizes and warnings.
func unitsOf(assets []*sink.Asset) ([]source.Unit, Output, error) {
	all := make([]*tables, len(assets))
	errs := parallel.Do(len(assets), func(i int) (err error) {
		all[i], err = tablesOf(assets[i])
		return err
	})
	if len(errs) > 0 {
		return nil, Output{}, errs[0]
	}
	units := make([]source.Unit, len(assets))
	out := Output{Flash: make([]int, len(assets))}
	for i, t := range all {
		t.Comments = []string{"Settings: " + assets[i].Settings, t.marker.String()}
		t.Comments = append(t.Comments, movedGlyphComments(assets[i].Font)...)
		units[i] = t.Unit
		out.Flash[i] = t.Size()
		out.Warnings = append(out.Warnings, t.warnings...)
	}
	return units, out, nil
}

// heading returns the two comments that say where a file comes from. The format makes a line a comment.
func heading(format string, a *sink.Asset) string {
	return fmt.Sprintf(format+format, source.Generated, source.Comment("Settings: "+a.Settings))
}

// avrLargest is the largest object that avr-gcc accepts.
const avrLargest = 32767

// warnIfTooLargeForAVR checks one array of C.
func (out *Output) warnIfTooLargeForAVR(array string, size int) {
	if size > avrLargest {
		out.warn("the array %s has %d bytes, so it will not compile for AVR, whose limit is %d",
			array, size, avrLargest)
	}
}

func (out *Output) warn(format string, args ...any) {
	out.Warnings = append(out.Warnings, fmt.Sprintf(format, args...))
}

// cUnitsOf is unitsOf with the warnings that only C needs.
func cUnitsOf(assets []*sink.Asset) ([]source.Unit, Output, error) {
	units, out, err := unitsOf(assets)
	for _, u := range units {
		for _, array := range u.Arrays {
			out.warnIfTooLargeForAVR(u.NameOf(array.Suffix), array.Size())
		}
	}
	return units, out, err
}

func renderHeader(_ File, assets []*sink.Asset) ([]Output, error) {
	units, out, err := cUnitsOf(assets)
	if err != nil {
		return nil, err
	}
	out.Data, err = source.Header(units)
	return []Output{out}, err
}

func renderPair(f File, assets []*sink.Asset) ([]Output, error) {
	units, code, err := cUnitsOf(assets)
	if err != nil {
		return nil, err
	}
	var header []byte
	code.Data, header, err = source.Pair(units)
	return f.withHeader(code, header), err
}

// withHeader returns a .c file, and its header beside it.
func (f File) withHeader(code Output, header []byte) []Output {
	if isStream(f.Path) {
		return []Output{code} // a stream has no "beside"
	}
	return []Output{code, {Path: strings.TrimSuffix(f.Path, filepath.Ext(f.Path)) + ".h", Data: header}}
}

func (f File) packageClause() (string, error) {
	name := f.goPackage()
	if !token.IsIdentifier(name) || name == "_" {
		return "", fmt.Errorf("%q is not a Go package name", name)
	}
	return "\npackage " + name + "\n", nil
}

func renderGo(f File, assets []*sink.Asset) ([]Output, error) {
	clause, err := f.packageClause()
	if err != nil {
		return nil, err
	}
	return renderIn(source.Go, clause, assets)
}

func renderRust(_ File, assets []*sink.Asset) ([]Output, error) {
	return renderIn(source.Rust, "", assets)
}

func renderPython(_ File, assets []*sink.Asset) ([]Output, error) {
	return renderIn(source.Python, "", assets)
}

func renderIn(language source.Language, preamble string, assets []*sink.Asset) ([]Output, error) {
	units, out, err := unitsOf(assets)
	if err != nil {
		return nil, err
	}
	out.Data, err = language.File(preamble, units)
	return []Output{out}, err
}

func (f File) goPackage() string {
	const fallback = "assets"
	if f.Package != "" {
		return f.Package
	}
	if isStream(f.Path) {
		return fallback
	}
	siblings, _ := filepath.Glob(filepath.Join(filepath.Dir(f.Path), "*.go")) // a bad pattern finds none
	for _, path := range siblings {
		if path == filepath.Clean(f.Path) || strings.HasSuffix(path, "_test.go") {
			continue
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly)
		if err == nil {
			return parsed.Name.Name
		}
	}
	return fallback
}
