package fontfile

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"

	"golang.org/x/image/font/gofont/goregular"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// This file builds small fonts, field by field as the OpenType specification lists them.

func words(values ...int) []byte { return appendWords(nil, values...) }

func longs(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint32(data, uint32(v))
	}
	return data
}

func joined(parts ...[]byte) []byte { return slices.Concat(parts...) }

func goTables() Tables { return Must(readTables(bytes.Clone(goregular.TTF), 0)) }

// nameTable numbers the names from 256.
func nameTable(names ...string) []byte {
	table, text := words(0, len(names), 6+12*len(names)), []byte{}
	for i, name := range names {
		table = appendWords(table, 3, 1, 0x409, 256+i, 2*len(name), len(text))
		for _, unit := range utf16.Encode([]rune(name)) {
			text = appendWords(text, int(unit))
		}
	}
	return append(table, text...)
}

// variableTables has a weight from 100 over 400 to 900. Glyph 0 is a box of 100 by
// 200 with a fifth point in the middle of its foot. At 900 its right side has moved
// by 60, and its advance has grown from 150 to 190. Glyph 1 is glyph 0 moved by 10, or by 30 at 900.
func variableTables() Tables {
	box := joined(words(1, 0, 0, 100, 200, 4, 0), []byte{1, 1, 1, 1, 1},
		words(0, 0, 100, 0, -50), words(0, 200, 0, -200, 0), []byte{0})
	compound := words(-1, 0, 0, 0, 0, argumentsAreWords|argumentsAreOffset, 0, 10, 0)
	// Points 0, 2 and 6 are listed. The last is the end of the advance.
	boxDeltas := joined(words(1, 10, 10, 0xa000, 1<<14), []byte{3, 2, 0, 2, 4, 2, 0, 60, 40, 0x82})
	compoundDeltas := joined(words(1, 8, 5, 0x2000), []byte{0, 0, 20, 0x83, 0x84, 0})
	return Tables{
		"glyf": joined(box, compound), "loca": words(0, len(box)/2, (len(box)+len(compound))/2),
		"head": make([]byte, 54), "maxp": words(0, 0, 2), "hhea": append(make([]byte, 34), words(2)...),
		"hmtx": words(150, 0, 170, 0), "name": nameTable("Semi Bold"),
		"fvar": joined(words(1, 0, 16, 2, 1, 20, 1, 8), []byte("wght"), longs(100*one, 400*one, 900*one, 0),
			words(256, 0), longs(650*one)),
		"gvar": joined(words(1, 0, 1, 1), longs(26), words(2, 0), longs(28), words(0, 10, 17, 1<<14),
			boxDeltas, compoundDeltas),
	}
}

// redAndBlue is a CPAL table.
var redAndBlue = joined(words(0, 2, 1, 2), longs(14), words(0), []byte{0, 0, 0xff, 0xff, 0xff, 0, 0, 0xff})

// colrOf returns a table of version 1 in which glyph 1 has a paint.
func colrOf(paint ...[]byte) []byte {
	return joined(words(1, 0), longs(0, 0), words(0), longs(34, 0, 0, 0, 0), longs(1), words(1), longs(10),
		joined(paint...))
}

// wrap returns a paint whose child follows its own fields.
func wrap(format byte, fields ...int) []byte {
	return joined([]byte{format, 0, 0, byte(4 + 2*len(fields))}, words(fields...))
}

func solid(colour int) []byte { return joined([]byte{paintSolid}, words(colour, 1<<14)) }

// redToBlue is a colour line.
var redToBlue = joined([]byte{0}, words(2, 0, 0, 1<<14, 1<<14, 1, 1<<14))

// woff2Of packs a stream into one of Brotli's uncompressed blocks.
func woff2Of(flavour string, count int, directory, stream []byte) []byte {
	block := binary.LittleEndian.AppendUint32(nil, uint32(len(stream)-1)<<4|1<<20)[:3]
	packed := joined(block, stream, []byte{3})
	header := joined([]byte(woff2Magic+flavour), longs(0), words(count, 0), longs(0, len(packed)), make([]byte, 24))
	return joined(header, directory, packed)
}

// transformedWOFF2 has one glyph: a triangle from 5,0 over 5,300 to 25,-7, with an advance of 40.
func transformedWOFF2() []byte {
	steps := []byte{5, 44, 0x01, 0x41, 0x33, 0}
	glyf := joined(words(0, 0, 1, 0), longs(2, 1, 3, len(steps), 0, 4, 0),
		words(1), []byte{3}, []byte{11, 3, 0x80 | 121}, steps, longs(0))
	head, hhea, maxp, hmtx := make([]byte, 54), append(make([]byte, 34), 0, 1), words(0, 0, 1), []byte{3, 0, 40}
	directory := []byte{1, 54, 2, 36, 4, 6, 10, 0, byte(len(glyf)), 11, 4, 0, 0x40 | 3, 4, 3}
	return woff2Of("true", 6, directory, joined(head, hhea, maxp, glyf, hmtx))
}

// psf2 has a bar of 10 dots, and an H whose foot is the second of three rows.
func psf2(table string) []byte {
	header := []byte(psf2Magic)
	for _, v := range []int{0, 32, min(len(table), 1), 2, 6, 3, 10} {
		header = binary.LittleEndian.AppendUint32(header, uint32(v))
	}
	return joined(header, words(0, 0, 0xffc0, 0x8040, 0x8040, 0), []byte(table))
}
