// Package file writes assets as source code, binaries, pictures and traces,
// draws previews, and reads arrays back.
//
// The same asset always gives the same bytes, and a file is replaced only once
// its whole new content is on disk.
package file

import (
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/internal/source"
	"github.com/lcdimg/lcdimg/sink"
)

// Format names a kind of file. Except for GFX, it is also the extension.
type Format string

// The formats.
const (
	CHeader Format = "h"
	CPair   Format = "c" // a .c file, and a .h beside it
	Go      Format = "go"
	Rust    Format = "rs"
	Python  Format = "py" // also MicroPython
	Binary  Format = "bin"
	Hex     Format = "hex" // Intel HEX
	XBM     Format = "xbm"
	PNG     Format = "png" // one pixel a dot; of a font, a specimen
	GIF     Format = "gif"
	Trace   Format = "trace"
	Text    Format = "txt" // a character display's rows
	BDF     Format = "bdf"
	GFX     Format = "gfx" // a font header for Adafruit GFX
)

var formats = []Format{CHeader, CPair, Go, Rust, Python, Binary, Hex, XBM, PNG, GIF, Trace, Text, BDF, GFX}

var aliases = map[string]Format{"hpp": CHeader, "cpp": CPair, "rust": Rust, "python": Python, "micropython": Python, "raw": Binary, "ihex": Hex, "adafruit": GFX}

// parseFormat reads a format's name or extension as people type it.
func parseFormat(s string) (Format, error) {
	if f, ok := aliases[names.Fold(s)]; ok {
		return f, nil
	}
	return names.Match("format", Format(s), formats)
}

// File is a [sink.Sink] that writes to a path.
type File struct {
	Path string
	// Format defaults to the path's extension, or CHeader if there is none.
	Format Format
	// Package is a Go file's package. It defaults to that of the Go files beside
	// it, or else "assets".
	Package string
	// Look, if set, makes a PNG or GIF an enlarged preview of the glass.
	Look *Look
}

// Output is a file's whole content, not yet written.
type Output struct {
	Path     string
	Data     []byte
	Warnings []string
}

// Write renders the asset and saves it.
func (f File) Write(a *sink.Asset) error {
	outputs, err := f.Render(a)
	if err == nil {
		_, err = Save(context.Background(), outputs, nil)
	}
	return err
}

// ResolvedFormat returns the format that the file will have.
func (f File) ResolvedFormat() (Format, error) {
	name := string(f.Format)
	if name == "" {
		name = strings.TrimPrefix(filepath.Ext(f.Path), ".")
	}
	if name == "" {
		return CHeader, nil
	}
	format, err := parseFormat(name)
	if err != nil {
		return "", fmt.Errorf("%s: %w", f.Path, err)
	}
	return format, nil
}

// Render returns what Write would save: one output, or two for CPair. Source
// code can hold several assets; the other formats hold one.
func (f File) Render(assets ...*sink.Asset) ([]Output, error) {
	format, err := f.ResolvedFormat()
	if err != nil {
		return nil, err
	}
	outputs, err := f.render(format, assets)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Path, err)
	}
	return outputs, nil
}

func (f File) render(format Format, assets []*sink.Asset) ([]Output, error) {
	for _, a := range assets {
		if err := a.Check(); err != nil {
			return nil, err
		}
	}
	switch {
	case len(assets) == 0:
		return nil, errors.New("there is no asset to write")
	case f.Look != nil && format != PNG && format != GIF:
		return nil, errors.New("a preview is a .png or a .gif")
	case slices.Contains([]Format{CHeader, CPair, Go, Rust, Python}, format):
		return f.renderSource(format, assets)
	case len(assets) > 1:
		return nil, fmt.Errorf("a .%s file holds one asset, not %d: put {name} in its path", format, len(assets))
	}
	out, a := Output{Path: f.Path}, assets[0]
	var err error
	switch format {
	case Binary, Hex:
		if out.Data, out.Warnings, err = binaryOf(a); format == Hex {
			out.Data = intelHex(out.Data)
		}
	case PNG, GIF:
		out.Data, err = f.Look.encodeAsset(a, format)
	case XBM:
		out.Data, err = xbmOf(a)
	case Trace:
		out.Data, err = traceOf(a)
	case Text:
		out.Data, err = textOf(a)
	case BDF:
		out.Data, err = bdfOf(a)
	case GFX:
		out.Data, err = gfxOf(a)
	}
	return []Output{out}, err
}

// avrLargest is the largest object that avr-gcc accepts.
const avrLargest = 32767

func (f File) renderSource(format Format, assets []*sink.Asset) (outputs []Output, err error) {
	out, units := Output{Path: f.Path}, make([]source.Unit, len(assets))
	all := make([]*tables, len(assets))
	if errs := parallel.Do(len(assets), func(i int) (err error) {
		if all[i], err = tablesOf(assets[i]); err == nil {
			all[i].Comments = []string{"Settings: " + assets[i].Settings, all[i].marker.String()}
		}
		return err
	}); len(errs) > 0 {
		return nil, errs[0]
	}
	for i, t := range all {
		units[i], out.Warnings = t.Unit, append(out.Warnings, t.warnings...)
		for _, array := range t.Arrays {
			if array.Size() > avrLargest && (format == CHeader || format == CPair) {
				out.Warnings = append(out.Warnings, fmt.Sprintf("the array %s has %d bytes, so it will not compile for AVR, whose limit is %d", source.C.ArrayName(t.Name, array.Suffix), array.Size(), avrLargest))
			}
		}
	}
	switch format {
	case CHeader:
		out.Data, err = source.Header(units)
	case CPair:
		header := Output{Path: strings.TrimSuffix(f.Path, filepath.Ext(f.Path)) + ".h"}
		out.Data, header.Data, err = source.Pair(units)
		if !isStream(f.Path) {
			return []Output{out, header}, err
		}
	case Go:
		name := f.goPackage()
		if !token.IsIdentifier(name) || name == "_" {
			return nil, fmt.Errorf("%q is not a Go package name", name)
		}
		out.Data, err = source.Go.File("\npackage "+name+"\n", units)
	case Rust:
		out.Data, err = source.Rust.File("", units)
	default:
		out.Data, err = source.Python.File("", units)
	}
	return []Output{out}, err
}

func (f File) goPackage() string {
	if f.Package != "" {
		return f.Package
	}
	siblings, _ := filepath.Glob(filepath.Join(filepath.Dir(f.Path), "*.go")) // a bad pattern finds none
	for _, path := range siblings {
		if isStream(f.Path) || path == filepath.Clean(f.Path) || strings.HasSuffix(path, "_test.go") {
			continue
		}
		if parsed, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly); err == nil {
			return parsed.Name.Name
		}
	}
	return "assets"
}
