// Package kana takes Japanese syllables apart as character displays show them: a
// voiced one is its plain letter, and then its mark in a cell of its own.
package kana

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// marks gives, for each way to write a voicing mark, the one that stands alone.
var marks = map[rune]rune{
	'\u3099': '゛', '゛': '゛', 'ﾞ': 'ﾞ',
	'\u309a': '゜', '゜': '゜', 'ﾟ': 'ﾟ',
}

// IsMark reports whether a text is a voicing mark and no more.
func IsMark(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size == len(text) && marks[r] != 0
}

// Split takes the voicing mark off the end of a grapheme, whether it is composed,
// combining or of half width.
func Split(grapheme string) (letter string, mark rune, isVoiced bool) {
	parts := norm.NFD.String(grapheme)
	last, size := utf8.DecodeLastRuneInString(parts)
	if size == len(parts) || marks[last] == 0 {
		return grapheme, 0, false
	}
	return parts[:len(parts)-size], marks[last], true
}

// Spread returns the characters of a text, with each voicing mark standing alone.
func Spread(text string) (cells []rune) {
	for _, r := range text {
		letter, mark, isVoiced := Split(string(r))
		switch {
		case isVoiced:
			cells = append(append(cells, []rune(letter)...), mark)
		case marks[r] != 0:
			cells = append(cells, marks[r])
		default:
			cells = append(cells, r)
		}
	}
	return cells
}

// Katakana returns the katakana that sounds like a hiragana. Any other character stays.
func Katakana(r rune) rune {
	if r >= 'ぁ' && r <= 'ゖ' {
		return r - 'ぁ' + 'ァ'
	}
	return r
}
