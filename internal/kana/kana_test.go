package kana

import "testing"

func TestEveryWayToWriteAVoicedSyllable(t *testing.T) {
	for grapheme, want := range map[string]string{
		"ガ": "カ゛", "カ\u3099": "カ゛", "パ": "ハ゜", "ヴ": "ウ゛", "が": "か゛", "ｶﾞ": "ｶﾞ", "ﾊﾟ": "ﾊﾟ",
	} {
		letter, mark, isVoiced := Split(grapheme)
		if !isVoiced || letter+string(mark) != want || string(Spread(grapheme)) != want {
			t.Errorf("%q splits into %q and %q, and spreads to %q", grapheme, letter, mark, Spread(grapheme))
		}
	}
	for _, grapheme := range []string{"", "カ", "é", "ﾞ", "\xff"} {
		if letter, _, isVoiced := Split(grapheme); isVoiced || letter != grapheme {
			t.Errorf("%q splits", grapheme)
		}
	}
}
