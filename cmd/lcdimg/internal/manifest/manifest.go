// Package manifest reads lcdimg.toml into jobs.
package manifest

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/internal/input"
)

// Version is the newest format version.
const Version = 1

// Manifest is a read manifest.
type Manifest struct {
	Jobs []*job.Job
	// Budget is the most bytes of flash for all assets, or 0.
	Budget int
	// Folders are those that a glob looked in: a new file there changes the build.
	Folders []string
}

// section is a kind of table.
type section struct {
	name string
	kind job.Kind
	// sources are the keys that stand for the command's arguments.
	sources []string
}

var sections = []section{
	{"image", job.Image, []string{"file", "frames"}},
	{"text", job.Text, []string{"text"}},
	{"screen", job.Text, []string{"text"}},
	{"font", job.Font, []string{"file"}},
}

// Load reads a manifest. encoding names its legacy code page, if it has one.
func Load(path, encoding string) (*Manifest, error) {
	text, err := input.Use(path, func(r io.Reader) (string, error) { return input.ReadText(r, encoding) })
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

type parser struct {
	Manifest
	path     string
	lines    lineIndex
	defaults job.Values
}

// Parse is Load for a text. Paths in it are relative to the manifest's own.
func Parse(path, text string) (*Manifest, error) {
	var top table
	if _, err := toml.Decode(text, &top); err != nil {
		if syntax, ok := errors.AsType[toml.ParseError](err); ok {
			return nil, fmt.Errorf("%s: line %d: %s", path, syntax.Position.Line, syntax.Message)
		}
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p := &parser{path: path, lines: indexLines(text)}
	if err := p.read(top); err != nil {
		return nil, err
	}
	return &p.Manifest, nil
}

func (p *parser) errorf(at place, format string, args ...any) error {
	return fmt.Errorf("%s: line %d: %w", p.path, p.lines.find(at), fmt.Errorf(format, args...))
}

func (p *parser) read(top table) (err error) {
	// A newer format may have keys that we do not know, so the version comes first.
	if v, ok := top["version"].(int64); ok && v > Version {
		return p.errorf(place{key: "version"}, "it has format version %d, and this lcdimg reads only up to %d: use a newer one", v, Version)
	}
	if top, err = p.fold(place{}, top, []string{"version", "budget", "defaults", "image", "text", "screen", "font"}); err != nil {
		return err
	}
	if fmt.Sprint(top["version"]) != strconv.Itoa(Version) {
		return p.errorf(place{key: "version"}, "the manifest must start with its format version: version = %d", Version)
	}
	if budget, ok := top["budget"]; ok {
		if p.Budget, err = ParseBudget(fmt.Sprint(budget)); err != nil {
			return p.errorf(place{key: "budget"}, "budget: %w", err)
		}
	}
	if defaults, given := top["defaults"]; given {
		t, ok := defaults.(table)
		if !ok {
			return p.errorf(place{key: "defaults"}, "write the defaults as one [defaults] table")
		}
		known := slices.DeleteFunc(keysFor(job.Image|job.Text|job.Font), func(key string) bool { return key == "name" || key == "file" })
		if p.defaults, err = p.values(place{table: "defaults"}, t, known); err != nil {
			return err
		}
	}
	for _, s := range sections {
		tables, ok := tablesOf(top[s.name])
		if !ok {
			return p.errorf(place{key: s.name}, "write each %s as a [[%[1]s]] table", s.name)
		}
		for i, t := range tables {
			if err := p.asset(s, place{table: s.name, index: i}, t); err != nil {
				return err
			}
		}
	}
	if len(p.Jobs) == 0 {
		return fmt.Errorf("%s: it has no assets: add an [[image]], [[text]], [[screen]] or [[font]]", p.path)
	}
	return nil
}

func (p *parser) asset(s section, at place, t table) error {
	given, err := p.values(at, t, keysFor(s.kind, s.sources...))
	if err != nil {
		return err
	}
	take := func(key string) []string { defer delete(given, key); return given[key] }
	if given.Has("chars-from") {
		if given["chars-from"], err = p.expand(at.of("chars-from"), given["chars-from"]); err != nil {
			return err
		}
	}
	groups := [][]string{take("text")} // the sources of each job
	switch {
	case s.kind == job.Font && given.Has("file"):
		given["font"] = append(take("file"), given["font"]...)
	case s.kind == job.Image && given.Has("file") && given.Has("frames"):
		return p.errorf(at, "an image has either file or frames, not both")
	case s.kind == job.Image && given.Has("frames"):
		groups[0], err = p.expand(at.of("frames"), take("frames"))
	case s.kind == job.Image && given.Has("file"):
		var paths []string
		paths, err = p.expand(at.of("file"), take("file"))
		groups = slices.Collect(slices.Chunk(paths, 1))
	case s.kind == job.Image && !given.On("test-pattern"):
		return p.errorf(at, "an image needs a file or frames")
	case s.kind == job.Text && groups[0] == nil && !given.Has("file") && !given.Has("bar"):
		return p.errorf(at, "a %s needs a text or a file", s.name)
	}
	if err != nil {
		return err
	}
	first, err := p.job(s, at, given, groups[0])
	for i := 0; i < len(groups) && err == nil; i++ {
		j := *first
		j.Sources = groups[i]
		p.Jobs = append(p.Jobs, &j)
	}
	return err
}

func (p *parser) job(s section, at place, given job.Values, sources []string) (*job.Job, error) {
	j, err := job.New(s.kind, given, p.defaults, sources, nil)
	if bad, ok := errors.AsType[*job.SettingError](err); ok && bad.Name != "" {
		if !given.Has(bad.Name) {
			at = place{table: "defaults"}
		}
		return nil, p.errorf(at.of(bad.Name), "%s: %w", bad.Name, bad.Err)
	}
	switch {
	case err != nil:
		return nil, p.errorf(at, "%w", err)
	case s.name == "screen" && (j.Options.Panel == nil || !j.Options.Panel.Controller.IsCharacter()):
		return nil, p.errorf(at, "a screen needs a character panel, such as panel = \"ssd1803\"")
	case !j.Has("output"):
		return nil, p.errorf(at, "the %s has no output: give it one, or put one such as output = \"assets.h\" under [defaults]", s.name)
	}
	j.Place, j.Shared = fmt.Sprintf("(line %d)", p.lines.find(at)), !given.Has("output")
	return j, nil
}

// ParseBudget reads a number of bytes. k, kB and KiB all mean 1024, as they do for flash.
func ParseBudget(s string) (int, error) {
	number, unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(strings.ReplaceAll(s, " ", "")), "b"), "i"), 1.0
	if rest, ok := strings.CutSuffix(number, "k"); ok {
		number, unit = rest, 1<<10
	} else if rest, ok := strings.CutSuffix(number, "m"); ok {
		number, unit = rest, 1<<20
	}
	n, err := strconv.ParseFloat(number, 64)
	if err != nil || !(n*unit >= 1 && n*unit <= 1<<30) {
		return 0, fmt.Errorf("%q is not a size such as 24000 or 24KiB", s)
	}
	return int(n * unit), nil
}
