package fontfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/lcdimg/lcdimg/internal/limit"
)

// Tables are an OpenType font's tables by tag.
type Tables map[string][]byte

func readTables(data []byte, index int) (Tables, error) {
	file := newCursor(data)
	c, fonts := file.at(4), 1
	if string(data[:4]) == "ttcf" {
		fonts = file.at(8).i32()
		c = file.at(file.at(12 + 4*min(max(index, 0), 1<<16)).i32()).at(4)
	}
	if index < 0 || index >= fonts {
		return nil, fmt.Errorf("there is no font %d: the file holds %d, counted from 0", index, fonts)
	}
	woff, count := string(data[:4]) == "wOFF", c.u16()
	if c.bytes(6); woff {
		count, c = file.at(12).u16(), file.at(44)
	}
	tables, total := Tables{}, 0
	for range count {
		tag := string(c.bytes(4))
		if !woff {
			c.bytes(4) // the checksum
		}
		table := file.at(c.i32()).bytes(c.i32())
		size := len(table)
		if woff {
			size = c.at(0).i32()
			c.bytes(8)
		}
		if c.err() != nil || size < len(table) {
			return nil, errCutOff
		}
		if size > limit.FileBytes-total {
			return nil, fmt.Errorf("its tables are over the limit of %d MiB", limit.FileBytes>>20)
		}
		if total += size; size > len(table) {
			r, err := zlib.NewReader(bytes.NewReader(table))
			if err == nil {
				table, err = io.ReadAll(io.LimitReader(r, int64(size)))
			}
			if err != nil || len(table) != size {
				return nil, errCutOff
			}
		}
		tables[tag] = table
	}
	return tables, c.err()
}

// File returns a plain font file of the tables.
func (t Tables) File() []byte {
	size := 12
	for _, table := range t {
		size += 16 + len(table) + 3
	}
	file := append(make([]byte, 0, size), 0, 1, 0, 0, byte(len(t)>>8), byte(len(t)), 0, 0, 0, 0, 0, 0)
	tags, at := slices.Sorted(maps.Keys(t)), 12+16*len(t)
	for _, tag := range tags {
		file = append(append(file, tag...), 0, 0, 0, 0)
		file = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(file, uint32(at)), uint32(len(t[tag])))
		at += (len(t[tag]) + 3) &^ 3
	}
	for _, tag := range tags {
		file = append(append(file, t[tag]...), make([]byte, -len(t[tag])&3)...)
	}
	return file
}

// emptyCmap is a character map with no characters, in a form that the hinter accepts.
const emptyCmap = "\x00\x00\x00\x01\x00\x03\x00\x01\x00\x00\x00\x0c\x00\x04\x00\x10" + "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"

// ForHinter returns only what the TrueType hinter needs. It would refuse a font
// over a kern or cmap table that it dislikes, or over padding in hmtx.
func (t Tables) ForHinter() Tables {
	needed := Tables{"cmap": []byte(emptyCmap)}
	for _, tag := range []string{"cvt ", "fpgm", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "prep", "OS/2"} {
		needed[tag] = t[tag]
	}
	metrics, glyphs := newCursor(t["hhea"]).at(34).u16(), newCursor(t["maxp"]).at(4).u16()
	needed["hmtx"] = make([]byte, 2*(metrics+glyphs))
	copy(needed["hmtx"], t["hmtx"])
	return needed
}

// Instructed reports whether a TrueType glyph, or the first part of a compound one, has hints.
func (t Tables) Instructed(id int) bool {
	for range 8 {
		start, end := newCursor(t["loca"]).at(4*id).i32(), newCursor(t["loca"]).at(4*id+4).i32()
		if newCursor(t["head"]).at(50).u16() == 0 {
			start, end = 2*newCursor(t["loca"]).at(2*id).u16(), 2*newCursor(t["loca"]).at(2*id+2).u16()
		}
		data := newCursor(newCursor(t["glyf"]).at(start).bytes(end - start))
		if contours := data.at(0).i16(); contours >= 0 {
			return data.at(10+2*contours).u16() > 0
		}
		id = data.at(12).u16()
	}
	return false
}
