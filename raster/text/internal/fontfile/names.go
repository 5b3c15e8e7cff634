package fontfile

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
)

// The numbers of the names that say what a font is.
const (
	nameFamily          = 1
	nameStyle           = 2
	nameFull            = 4
	namePostScript      = 6
	nameTypographic     = 16 // the family, where it has more than four styles
	nameTypographicKind = 17
)

// name returns a name in English if the font has that, or "".
func (t Tables) name(id int) (name string) {
	const macintosh, windows, english, recordSize, mostRecords, longest = 1, 3, 0x409, 12, 4096, 256
	table := newCursor(t["name"])
	text := table.at(table.at(4).u16()).data
	for i := range min(table.at(2).u16(), mostRecords) {
		record := table.at(6 + recordSize*i)
		platform, _, language := record.u16(), record.u16(), record.u16()
		isEnglish := platform == windows && language == english
		if record.u16() != id || name != "" && !isEnglish {
			continue
		}
		size := record.u16()
		stored := newCursor(newCursor(text).at(record.u16()).bytes(min(size, longest)))
		var units []uint16
		for len(stored.data) > 0 {
			if platform == macintosh {
				units = append(units, uint16(stored.u8()))
			} else {
				units = append(units, uint16(stored.u16()))
			}
		}
		name = printable(string(utf16.Decode(units)))
		if isEnglish {
			break
		}
	}
	return name
}

// printable drops what a terminal would act on.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return -1
		}
		return r
	}, strings.TrimSpace(s))
}

// Key removes what means nothing in the name of a font or style: case, spaces and punctuation.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// Description is what a font calls itself.
type Description struct {
	Family, Style string
	// Aliases are its other whole names.
	Aliases []string
	// Instances are the named styles of a variable font.
	Instances []string
}

// Describe reads only the names of the fonts in a TTF, OTF or TTC file. It returns nil for any other.
func Describe(file io.ReaderAt) (fonts []Description) {
	const mostFonts = 256
	header := readAt(file, 0, 12)
	starts := []int{0}
	switch string(header.at(0).bytes(4)) {
	case "ttcf":
		count := min(header.at(8).i32(), mostFonts)
		list := readAt(file, 12, 4*count)
		starts = nil
		for range count {
			starts = append(starts, list.i32())
		}
	case "\x00\x01\x00\x00", "true", "OTTO":
	default:
		return nil
	}
	for _, start := range starts {
		fonts = append(fonts, namingTables(file, start).describe())
	}
	return fonts
}

func namingTables(file io.ReaderAt, start int) Tables {
	const entrySize = 16
	count := readAt(file, start, 12).at(4).u16()
	entries, tables := readAt(file, start+12, entrySize*count), Tables{}
	for range count {
		tag, _, offset, size := string(entries.bytes(4)), entries.i32(), entries.i32(), entries.i32()
		isWanted := tag == "name" || tag == "fvar"
		if _, isRead := tables[tag]; isWanted && !isRead {
			tables[tag] = readAt(file, offset, size).data
		}
	}
	return tables
}

// readAt returns as much as is there, up to a limit that no table of names reaches.
func readAt(file io.ReaderAt, offset, size int) cursor {
	data := make([]byte, min(max(size, 0), 1<<18))
	n, _ := file.ReadAt(data, int64(offset))
	return newCursor(data[:n])
}

func (t Tables) describe() Description {
	d := Description{Family: t.name(nameFamily), Style: t.name(nameStyle)}
	d.Aliases = []string{t.name(nameFull), t.name(namePostScript), d.Family + " " + d.Style}
	if family := t.name(nameTypographic); family != "" {
		d.Family = family
	}
	if style := t.name(nameTypographicKind); style != "" {
		d.Style = style
	}
	d.Aliases = slices.DeleteFunc(d.Aliases, func(alias string) bool { return Key(alias) == "" })
	_, instances := t.designSpace()
	for _, named := range instances {
		d.Instances = append(d.Instances, named.name)
	}
	return d
}
