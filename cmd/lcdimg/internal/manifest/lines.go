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

func (p place) of(key string) place { return place{table: p.table, index: p.index, key: key} }

// lineIndex finds places in the text, which the TOML parser does not do for
// arrays of tables. The text has already been parsed, so it is sound.
type lineIndex struct {
	places map[place]int
	lines  []string
}

func indexLines(text string) lineIndex {
	index := lineIndex{places: map[place]int{}, lines: strings.Split(text, "\n")}
	tablesSeen := map[string]int{}
	var current place
	openQuote := "" // of the multi-line string that we are in
	for i, line := range index.lines {
		line = strings.TrimSpace(line)
		key, _, isPair := strings.Cut(line, "=")
		header, _, _ := strings.Cut(line, "]")
		isHeader := strings.HasPrefix(line, "[") && !strings.Contains(header, ",") // and not a row of a list
		switch {
		case openQuote != "" || strings.HasPrefix(line, "#"):
		case isHeader:
			name := bareName(header)
			current = place{table: name, index: tablesSeen[name]}
			tablesSeen[name]++
			index.places[current] = i + 1
			if current.index == 0 {
				index.places[place{key: name}] = i + 1
			}
		case isPair:
			index.places[current.of(bareName(key))] = i + 1
		}
		openQuote = quoteAfter(line, openQuote, isPair)
	}
	return index
}

// bareName takes the brackets and quotes off a name, or off each part of one with dots.
func bareName(s string) string {
	parts := strings.Split(s, ".")
	for i, part := range parts {
		parts[i] = names.Fold(strings.Trim(part, "[]\"' \t"))
	}
	return strings.Join(parts, ".")
}

// quoteAfter returns the quotes of the multi-line string that is open at the end of a line, or "".
func quoteAfter(line, open string, isPair bool) string {
	for _, quote := range []string{`"""`, "'''"} {
		isUnpaired := strings.Count(line, quote)%2 == 1
		switch {
		case isUnpaired && open == quote:
			open = ""
		case isUnpaired && open == "" && isPair:
			open = quote
		}
	}
	return open
}

// find returns the line of a place, or of the nearest thing to it.
func (x lineIndex) find(at place) int {
	if x.places[at] > 0 {
		return x.places[at]
	}
	if x.places[at.of("")] > 0 {
		return x.places[at.of("")]
	}
	for i, line := range x.lines { // an inline table
		if at.key != "" && strings.Contains(names.Fold(line), at.key) {
			return i + 1
		}
	}
	return max(x.places[place{key: at.table}], 1)
}
