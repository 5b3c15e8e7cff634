package fontfile

import (
	"fmt"
	"testing"

	"github.com/go-text/typesetting/font/opentype/tables"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// cff2Table has one glyph. It sets a stem and a mask that looks like a call, moves
// right by 10 plus a delta of 20, calls for a line of 30 up, and draws one of 5 to the right.
func cff2Table() []byte {
	n := func(v int) byte { return byte(v + 139) }
	index := func(entry ...byte) []byte { return joined(longs(1), []byte{1, 1, byte(1 + len(entry))}, entry) }
	const charstrings, store, moveRight, lineRight, lineUp, headerAndTop = 17, 24, 22, 6, 7, 12
	global := index(n(30), lineUp)
	glyphs := index(n(0), n(1), 18, opHintMask, opCallLocal,
		n(10), n(20), n(1), opBlend, moveRight, n(-107), opCallGlobal, n(5), lineRight)
	fonts := index(n(0), n(0), keyPrivate)
	regions := joined(words(30, 1), longs(12), words(1), longs(22), words(1, 1, 0, 1<<14, 1<<14, 0, 0, 1, 0))
	at := headerAndTop + len(global)
	top := []byte{n(at), charstrings, n(at + len(glyphs)), opEscape, 36, n(at + len(glyphs) + len(fonts)), store}
	return joined([]byte{2, 0, 5, 0, byte(len(top))}, top, global, glyphs, fonts, regions)
}

func TestCFF2GoesOnAfterASubroutine(t *testing.T) {
	var got string
	for _, s := range Must(Tables{"CFF2": cff2Table()}.ReadCFF2()).Outline(0, []tables.Coord{1 << 13}) {
		got += fmt.Sprint(s.Args[0])
	}
	if want := "{20 0}{20 30}{25 30}"; got != want {
		t.Errorf("the points are %s, want %s", got, want)
	}
}

func FuzzCFF2Subroutines(f *testing.F) {
	f.Add(cff2Table(), []byte{32, opCallGlobal, 140, opBlend, opHintMask, 0})
	f.Fuzz(func(_ *testing.T, table, program []byte) {
		font := CFF2{table: newCursor(table), top: readDict(table)}
		font.fontOf(3)
		in := inliner{global: font.table.at(12), local: font.table.at(0)}
		in.write(program, 0)
	})
}
