package u8g2

import (
	"encoding/binary"
	"fmt"
	"image"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/pack"
)

func TestRunsAreSplitAndRepeated(t *testing.T) {
	var s stream
	s.writeRuns([]pair{{7, 4}, {0, 1}}, widths{unlit: 2, lit: 2})
	// That is 3+0 twice, 1+3, and 0+1 twice. From the first bit on: 11 00 1 0, 10 11 0, 00 10 1 0.
	if got := fmt.Sprintf("%08b", s.data); got != "[01010011 10100011 00000000]" {
		t.Error(got)
	}
}

func TestTheLookupTableLeadsToEachBlock(t *testing.T) {
	f := &pack.Font{Levels: 2}
	for i := range 399 {
		dots := Must(pack.New(image.Rect(0, -1, 1+i%9, 0), pack.Pages, nil))
		f.Glyphs = append(f.Glyphs, pack.Glyph{Rune: rune(0x100 + 2*i), Advance: 1, Dots: dots})
	}
	data := Must(Font(f))
	word := func(at int) int { return int(binary.BigEndian.Uint16(data[at:])) }
	const headerSize, glyphsInEach = 23, 133
	table := headerSize + word(21)
	at := table
	for block, wantLast := range []int{0x100 + 2*132, 0x100 + 2*265, 0xffff} {
		at += word(table + 4*block)
		first, last := word(at), word(table+4*block+2)
		if first != 0x100+2*glyphsInEach*block || last != wantLast {
			t.Errorf("block %d goes from %#x to %#x", block, first, last)
		}
	}
}
