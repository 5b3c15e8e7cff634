package manifest

import (
	"strings"

	"github.com/lcdimg/lcdimg/internal/names"
)

// place is a key of the index-th table of a name. With no key it is the table's
// header, and with no table it is at the top.
type place struct {
	table string
	index int
	key   string
}

func (p place) of(key string) place { p.key = key; return p }

// lineIndex finds places in the text, which the TOML parser does not do for
// arrays of tables. The text has already been parsed, so it is sound.
type lineIndex struct {
	places map[place]int
	lines  []string
}

func indexLines(text string) lineIndex {
	index, seen := lineIndex{map[place]int{}, strings.Split(text, "\n")}, map[string]int{}
	name := func(s string) string { return names.Fold(strings.Trim(s, "[]\"' \t")) }
	var at place
	quote := "" // of the multi-line string that we are in
	for i, line := range index.lines {
		line = strings.TrimSpace(line)
		key, _, isPair := strings.Cut(line, "=")
		header, _, _ := strings.Cut(line, "]")
		switch {
		case quote != "" || strings.HasPrefix(line, "#"):
		case strings.HasPrefix(line, "[") && !strings.Contains(header, ","):
			at = place{table: name(header), index: seen[name(header)]}
			seen[at.table]++
			if index.places[at] = i + 1; at.index == 0 {
				index.places[place{key: at.table}] = i + 1
			}
		case isPair:
			index.places[at.of(name(key))] = i + 1
		}
		for _, q := range []string{`"""`, "'''"} {
			if strings.Count(line, q)%2 == 1 && quote == q {
				quote = ""
			} else if strings.Count(line, q)%2 == 1 && quote == "" && isPair {
				quote = q
			}
		}
	}
	return index
}

func (x lineIndex) find(at place) int {
	if n, ok := x.places[at]; ok {
		return n
	}
	if n, ok := x.places[at.of("")]; ok {
		return n
	}
	for i, line := range x.lines { // an inline table
		if strings.Contains(names.Fold(line), at.key) && at.key != "" {
			return i + 1
		}
	}
	return max(x.places[place{key: at.table}], 1)
}
