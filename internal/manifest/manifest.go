// Package manifest reads lcdimg.toml into jobs.
package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/lcdimg/lcdimg/internal/input"
	"github.com/lcdimg/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/internal/names"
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

// table is a TOML table, whose values have whatever type the file gave them.
type table = map[string]any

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

// fold matches a table's keys against the known ones.
func (p *parser) fold(at place, t table, known []string) (table, error) {
	folded := table{}
	for _, key := range slices.Sorted(maps.Keys(t)) {
		name := names.Fold(key)
		if _, twice := folded[name]; twice {
			return nil, p.errorf(at.of(name), "the key %q is given twice", name)
		}
		if folded[name] = t[key]; slices.Contains(known, name) {
			continue
		}
		if _, isSetting := job.Lookup(name); isSetting && at.table == "" {
			return nil, p.errorf(at.of(name), "the key %q belongs under [defaults] or in an asset", key)
		} else if isSetting {
			return nil, p.errorf(at.of(name), "the key %q does not apply in [%s]", key, at.table)
		}
		if near := names.Nearest(name, known); near != "" {
			return nil, p.errorf(at.of(name), "unknown key %q: did you mean %q?", key, near)
		}
		return nil, p.errorf(at.of(name), "unknown key %q: the keys are the names of the flags", key)
	}
	return folded, nil
}

func keysFor(kind job.Kind, more ...string) []string {
	more = slices.Clone(more)
	for _, s := range job.Settings {
		if s.Kinds&kind != 0 && !s.Has(job.CommandLine) {
			more = append(more, s.Name)
		}
	}
	return more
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

func tablesOf(v any) (tables []table, ok bool) {
	switch v := v.(type) {
	case nil:
		return nil, true
	case table:
		return []table{v}, true
	case []table:
		return v, true
	case []any:
		for _, element := range v {
			t, ok := element.(table)
			if !ok {
				return nil, false
			}
			tables = append(tables, t)
		}
		return tables, true
	}
	return nil, false
}

// words returns a value as it would be typed. It reports false for a table.
func words(v any) (all []string, ok bool) {
	switch v := v.(type) {
	case string, bool, int64, float64:
		return []string{fmt.Sprint(v)}, true
	case []any:
		for _, element := range v {
			more, ok := words(element)
			if all = append(all, more...); !ok {
				return nil, false
			}
		}
		return all, true
	}
	return nil, false
}

func (p *parser) resolve(path string) string {
	if filepath.IsAbs(path) || path == "" {
		return path
	}
	// Joining keeps "-" from meaning a stream only if something stands before it.
	if path = filepath.Join(filepath.Dir(p.path), filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))); path == "-" {
		return "./-"
	}
	return path
}

func (p *parser) values(at place, t table, known []string) (job.Values, error) {
	t, err := p.fold(at, t, known)
	if err != nil {
		return nil, err
	}
	values := job.Values{}
	for _, key := range slices.Sorted(maps.Keys(t)) {
		s, isSetting := job.Lookup(key)
		all, ok := words(t[key])
		_, isBool := t[key].(bool)
		switch {
		case !ok:
			return nil, p.errorf(at.of(key), "%s takes a string, a number or a list", key)
		case isSetting && isBool != (s.Value == ""):
			return nil, p.errorf(at.of(key), "%s takes %s", key, cmp.Or(s.Value, "true or false"))
		case key == "file" || key == "frames" || s.Has(job.Path):
			for i, word := range all {
				prefix, path := "", word
				if key == "glyphs" {
					prefix, path = job.SplitGlyphs(word)
				}
				all[i] = prefix + p.resolve(path)
			}
		case isSetting && !s.Has(job.List) && len(all) > 1: // such as at = [10, 8]
			all = []string{strings.Join(all, ",")}
		}
		values[key] = all
	}
	return values, nil
}

// expand returns the files that patterns match, each pattern's in natural order.
func (p *parser) expand(at place, patterns []string) (paths []string, err error) {
	folder := filepath.Dir(p.path) + string(filepath.Separator)
	for _, pattern := range patterns {
		rest, inside := strings.CutPrefix(pattern, folder)
		if _, err := os.Stat(pattern); err == nil || !strings.ContainsAny(rest, "*?[") {
			paths = append(paths, pattern)
			continue
		}
		if inside { // the manifest's own folder is no pattern
			pattern = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(folder) + rest
		}
		matches, err := filepath.Glob(pattern)
		// Editors and archivers leave hidden files beside pictures.
		matches = slices.DeleteFunc(matches, func(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") })
		if err != nil || len(matches) == 0 {
			return nil, p.errorf(at, "no file matches %s", pattern)
		}
		folders, _ := filepath.Glob(filepath.Dir(pattern)) // the pattern is sound
		slices.SortFunc(matches, naturally)
		paths, p.Folders = append(paths, matches...), append(p.Folders, folders...)
	}
	return paths, nil
}

// naturally orders names so that frame2 comes before frame10.
func naturally(a, b string) int {
	digits := func(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
	for x, y := a, b; x != "" && y != ""; {
		n, m := digits(x), digits(y)
		if n == 0 || m == 0 {
			n, m = 1, 1
		}
		p, q := strings.TrimLeft(x[:n-1], "0")+x[n-1:n], strings.TrimLeft(y[:m-1], "0")+y[m-1:m]
		if order := cmp.Or(len(p)-len(q), strings.Compare(p, q)); order != 0 {
			return order
		}
		x, y = x[n:], y[m:]
	}
	return strings.Compare(a, b)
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
