package text

import (
	"slices"
	"unicode"
)

const (
	zeroWidthJoiner = '\u200d'
	keycap          = '\u20e3'
	asText          = '\ufe0e'
	asEmoji         = '\ufe0f'
)

// firstCluster returns a text's first character, with the marks and joiners
// after it, or a whole emoji sequence.
func firstCluster(text []rune) []rune {
	end := 1
	if len(text) > 1 && isFlagLetter(text[0]) && isFlagLetter(text[1]) {
		end++
	}
	for end < len(text) && continuesCluster(text[end-1], text[end]) {
		end++
	}
	return text[:end]
}

func continuesCluster(before, r rune) bool {
	joinsEmoji := before == zeroWidthJoiner && unicode.IsSymbol(r)
	return isAttached(r) || isSkinTone(r) || joinsEmoji
}

// splitsCluster reports whether a line that ends at a place would part a letter from its marks, or cut an emoji.
func splitsCluster(text []rune, at int) bool {
	if at == len(text) {
		return false
	}
	flagLetters := 0
	for flagLetters < at && isFlagLetter(text[at]) && isFlagLetter(text[at-1-flagLetters]) {
		flagLetters++
	}
	const zeroWidthSpace = '\u200b'
	return flagLetters%2 == 1 || text[at] != zeroWidthSpace && continuesCluster(text[at-1], text[at])
}

func isAttached(r rune) bool {
	const firstMark = 0x300
	return r >= firstMark && (unicode.Is(unicode.M, r) || isUnseen(r))
}

func isSkinTone(r rune) bool { return r >= 0x1f3fb && r <= 0x1f3ff }

// isFlagLetter reports a regional indicator, two of which make a country's flag.
func isFlagLetter(r rune) bool { return r >= 0x1f1e6 && r <= 0x1f1ff }

// presentation says whether a cluster asks for an emoji font, or for any other. Most ask for neither.
func presentation(cluster []rune) (wantsEmoji, wantsText bool) {
	if len(cluster) == 0 {
		return false, false
	}
	marksEmoji := func(r rune) bool { return r == asEmoji || r == keycap || isSkinTone(r) || isFlagLetter(r) }
	isJoined := unicode.IsSymbol(cluster[0]) && slices.Contains(cluster, zeroWidthJoiner)
	if isJoined || slices.ContainsFunc(cluster, marksEmoji) {
		return true, false
	}
	// An emoji font has digits and a space only as parts of its pictures.
	return false, cluster[0] <= unicode.MaxASCII || slices.Contains(cluster, asText)
}
