package fontfile

import (
	"slices"
	"sync"

	"github.com/go-text/typesetting/font/cff"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// CFF2 has the outlines of a variable OTF. go-text ends a glyph where its first
// subroutine ends, so it is given each glyph with the subroutines written out.
type CFF2 struct {
	table cursor
	top   dict
	// mu guards the font, whose programs are swapped, and the table's flag of failure.
	mu   sync.Mutex
	font *cff.CFF2
}

// dict holds the last two operands of each operator.
type dict map[int][2]int

// The keys of a dict. Those from 0xc00 take two bytes.
const (
	keyPrivate     = 18
	keySubroutines = 19
	keyRegions     = 22
	keyFonts       = 0xc24
	keyFontOfGlyph = 0xc25
)

// The operators of a glyph's program that matter for finding its calls.
const (
	opCallLocal   = 10
	opEscape      = 12
	opRegions     = 15
	opBlend       = 16
	opHintMask    = 19
	opCounterMask = 20
	opShort       = 28
	opCallGlobal  = 29
)

var stemOperators = []int{1, 3, 18, 23}

// ReadCFF2 returns nil if the font has no such table.
func (t Tables) ReadCFF2() (*CFF2, error) {
	if t["CFF2"] == nil {
		return nil, nil
	}
	font, err := cff.ParseCFF2(t["CFF2"])
	if err != nil {
		return nil, errCutOff
	}
	table := newCursor(t["CFF2"])
	return &CFF2{table: table, top: readDict(table.at(table.at(2).u8()).bytes(table.at(3).u16())), font: font}, nil
}

// readNumber reads the rest of a number that dicts and programs spell alike, or reports false.
func readNumber(c *cursor, first int) (n int, ok bool) {
	switch {
	case first == opShort:
		return c.i16(), true
	case first < 32:
		return 0, false
	case first <= 246:
		return first - 139, true
	case first <= 250:
		return (first-247)<<8 + c.u8() + 108, true
	case first <= 254:
		return -(first-251)<<8 - c.u8() - 108, true
	}
	return c.i32() >> 16, true
}

func readDict(data []byte) dict {
	const long, decimal, endOfDecimal = 29, 30, 0xf
	c, d := newCursor(data), dict{}
	var last [2]int
	for len(c.data) > 0 {
		first := c.u8()
		n, isNumber := readNumber(&c, first)
		switch {
		case isNumber:
			last = [2]int{last[1], n}
		case first == long:
			last = [2]int{last[1], c.i32()}
		case first == decimal:
			c.bytes(1 + slices.IndexFunc(c.data, func(b byte) bool { return b&endOfDecimal == endOfDecimal }))
		case first == opEscape:
			d[first<<8|c.u8()] = last
		default:
			d[first] = last
		}
	}
	return d
}

// item returns an entry of an INDEX.
func item(index *cursor, n int) []byte {
	count, size, offsets := index.at(0).i32(), index.at(4).u8(), index.at(5)
	if n < 0 || n >= count {
		*index.failed = true
		return nil
	}
	start, end := int(offsets.at(size*n).number(size)), int(offsets.at(size*n+size).number(size))
	return offsets.at(size * (count + 1)).at(start - 1).bytes(end - start)
}

// fontOf returns which of the table's inner fonts a glyph belongs to.
func (f *CFF2) fontOf(id int) (font int) {
	place, hasSeveral := f.top[keyFontOfGlyph]
	if !hasSeveral {
		return 0
	}
	c := f.table.at(place[1])
	format := c.u8()
	if format == 0 {
		return c.at(id).u8()
	}
	size := 2 * (format - 2) // ranges of glyphs: formats 3 and 4 differ in the size of their numbers
	for range c.number(size) {
		if int(c.number(size)) > id || c.err() != nil {
			break
		}
		font = int(c.number(size / 2))
	}
	return font
}

// Outline returns nil for a damaged glyph. It is safe for concurrent use.
func (f *CFF2) Outline(id int, coordinates []tables.Coord) []opentype.Segment {
	f.mu.Lock()
	defer f.mu.Unlock()
	if id >= len(f.font.Charstrings) {
		return nil
	}
	*f.table.failed = false
	place := readDict(item(f.table.at(f.top[keyFonts][1]), f.fontOf(id)))[keyPrivate]
	private := readDict(f.table.at(place[1]).bytes(place[0]))
	in := inliner{
		store: f.font.VarStore, regionSet: private[keyRegions][1],
		global: f.table.at(f.table.at(2).u8() + f.table.at(3).u16()),
		local:  f.table.at(place[1] + private[keySubroutines][1]),
	}
	stored := f.font.Charstrings[id]
	if !in.write(stored, 0) || f.table.err() != nil {
		return nil
	}
	f.font.Charstrings[id] = in.program
	defer func() { f.font.Charstrings[id] = stored }()
	segments, _, _ := f.font.LoadGlyph(tables.GlyphID(id), coordinates)
	return segments
}

// inliner writes out a program's calls. It counts operands and stems, since the length of a mask follows from them.
type inliner struct {
	store         tables.ItemVarStore
	global, local *cursor
	program       []byte

	regionSet, operands, stems, steps int
	// last is the latest number, which starts at lastAt in the program.
	last, lastAt int
}

func (in *inliner) write(code []byte, depth int) (ok bool) {
	const deepestCall, mostSteps = 10, 1 << 18
	c := newCursor(code)
	for len(c.data) > 0 {
		in.steps++
		if depth > deepestCall || in.steps > mostSteps || len(in.program) > 4*mostSteps {
			return false
		}
		start := c.data
		op := c.u8()
		n, isNumber := readNumber(&c, op)
		switch {
		case isNumber:
			in.last, in.lastAt = n, len(in.program)
			in.operands++
		case op == opCallLocal || op == opCallGlobal:
			if !in.write(in.call(op), depth+1) {
				return false
			}
			continue
		default:
			in.follow(op, &c)
		}
		in.program = append(in.program, start[:len(start)-len(c.data)]...)
	}
	return c.err() == nil
}

// call takes back the last number, and returns the subroutine that it names.
func (in *inliner) call(op int) []byte {
	index := in.local
	if op == opCallGlobal {
		index = in.global
	}
	bias := 32768 // the numbers start below zero, so that more of them are short
	if count := index.at(0).i32(); count < 1240 {
		bias = 107
	} else if count < 33900 {
		bias = 1131
	}
	in.program = in.program[:in.lastAt]
	in.operands--
	return item(index, in.last+bias)
}

// follow keeps the counts over an operator, and passes over the bytes that belong to it.
func (in *inliner) follow(op int, c *cursor) {
	sets := in.store.ItemVariationDatas
	switch {
	case op == opBlend && in.regionSet >= 0 && in.regionSet < len(sets):
		in.operands -= 1 + in.last*len(sets[in.regionSet].RegionIndexes)
		return
	case op == opRegions:
		in.regionSet = in.last
	case op == opEscape:
		c.u8()
	case slices.Contains(stemOperators, op):
		in.stems += in.operands / 2
	case op == opHintMask || op == opCounterMask:
		in.stems += in.operands / 2
		c.bytes((in.stems + 7) / 8)
	}
	in.operands = 0
}
