package file

import (
	"errors"
	"strings"
	"unicode"

	"github.com/lcdimg/lcdimg/sink"
)

// renderText writes the rows of each screen, with an empty line between screens.
func renderText(_ File, a *sink.Asset) (Output, error) {
	if a.Font != nil || a.Frames[0].Screen == nil {
		return Output{}, errors.New("only a character panel has text to write")
	}
	var screens []string
	for _, f := range a.Frames {
		screens = append(screens, f.Screen.Text())
	}
	return Output{Data: []byte(strings.Join(screens, "\n"))}, nil
}

// hasNamelessCells reports whether a screen shows a glyph that stands for no character.
func hasNamelessCells(a *sink.Asset) bool {
	for _, f := range a.Frames {
		if f.Screen != nil && strings.ContainsRune(f.Screen.Text(), unicode.ReplacementChar) {
			return true
		}
	}
	return false
}
