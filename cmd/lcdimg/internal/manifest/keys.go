package manifest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/job"
	"github.com/lcdimg/lcdimg/internal/names"
)

// table is a TOML table, whose values have whatever type the file gave them.
type table = map[string]any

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
