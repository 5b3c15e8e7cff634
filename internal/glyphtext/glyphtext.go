// Package glyphtext reads character-cell glyphs drawn with # and dots.
//
// A line of names is followed by up to eight rows, with one drawing under each
// name. A name is a character, U+XXXX, or "none". // starts a comment line.
package glyphtext

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// None stands for a glyph that is no character.
const None = -1

// Entry is one drawing. Rows go top first, with the rightmost dot in bit 0.
type Entry struct {
	Rune rune
	Rows [8]byte
}

// Parse returns the drawings in the order of the text.
func Parse(text string) ([]Entry, error) {
	var entries []Entry
	first, rows, width, line := 0, 0, 0, 0
	finished := func() error {
		if first < len(entries) && rows == 0 {
			return fmt.Errorf("line %d: %q has no drawing: a row is 5 or 6 of # and dots", line, entries[first].Rune)
		}
		return nil
	}
	for content := range strings.Lines(text) {
		line++
		fields := strings.Fields(content)
		if len(fields) == 0 || strings.HasPrefix(fields[0], "//") {
			continue
		}
		if len(fields[0]) == 1 || strings.Trim(fields[0], "#.") != "" {
			if err := finished(); err != nil {
				return nil, err
			}
			first, rows = len(entries), 0
			for _, name := range fields {
				r, ok := Name(name)
				if !ok {
					return nil, fmt.Errorf("line %d: %.20q is not one character, a U+XXXX code, or a row of # and dots",
						line, name)
				}
				entries = append(entries, Entry{Rune: r})
			}
			continue
		}
		if len(fields) != len(entries)-first {
			return nil, fmt.Errorf("line %d: %d drawings stand under %d names: "+
				"put the characters on a line above their drawings",
				line, len(fields), len(entries)-first)
		}
		if rows == 8 {
			return nil, fmt.Errorf("line %d: a glyph has at most 8 rows", line)
		}
		if rows == 0 {
			width = len(fields[0])
		}
		for i, row := range fields {
			bits, ok := parseRow(row)
			if !ok || len(row) != width {
				return nil, fmt.Errorf("line %d: the row %.20q must be 5 or 6 of # and dots, as wide as the others",
					line, row)
			}
			entries[first+i].Rows[rows] = bits
		}
		rows++
	}
	return entries, finished()
}

func parseRow(row string) (bits byte, ok bool) {
	for i := range len(row) {
		if bits <<= 1; row[i] == '#' {
			bits |= 1
		} else if row[i] != '.' {
			return 0, false
		}
	}
	return bits, len(row) == 5 || len(row) == 6
}

// Name reads a character written as itself, as U+XXXX or as 0xXXXX.
func Name(name string) (rune, bool) {
	if r, size := utf8.DecodeRuneInString(name); size == len(name) && r != utf8.RuneError {
		return r, true
	}
	if len(name) > 2 && (strings.EqualFold(name[:2], "U+") || strings.EqualFold(name[:2], "0x")) {
		code, err := strconv.ParseUint(name[2:], 16, 21)
		return rune(code), err == nil && utf8.ValidRune(rune(code))
	}
	return None, name == "none"
}
