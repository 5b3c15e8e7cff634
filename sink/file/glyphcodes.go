package file

import (
	"fmt"
	"unicode/utf8"

	"github.com/lcdimg/lcdimg/pack"
)

// movedGlyphComments says what each code draws that does not draw its own
// character. Consecutive characters at consecutive codes share a line.
func movedGlyphComments(f *pack.Font) (lines []string) {
	if f == nil {
		return nil
	}
	for i := 0; i < len(f.Glyphs); i++ {
		first := f.Glyphs[i]
		if first.Text == "" {
			continue
		}
		for i+1 < len(f.Glyphs) && followsOn(f.Glyphs[i], f.Glyphs[i+1]) {
			i++
		}
		if last := f.Glyphs[i]; last.Rune != first.Rune {
			lines = append(lines, fmt.Sprintf("Codes 0x%02X to 0x%02X draw %s to %s.",
				first.Rune, last.Rune, first.Text, last.Text))
		} else {
			lines = append(lines, fmt.Sprintf("Code 0x%02X draws %s.", first.Rune, first.Text))
		}
	}
	return lines
}

func followsOn(g, next pack.Glyph) bool {
	character, size := utf8.DecodeRuneInString(g.Text)
	return size == len(g.Text) && next.Rune == g.Rune+1 && next.Text == string(character+1)
}
