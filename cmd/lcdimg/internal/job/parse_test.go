package job

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// parses checks what a parser makes of each text. An empty result stands for an error.
func parses[T any](t *testing.T, parse func(string) (T, error), cases map[string]string) {
	t.Helper()
	for typed, want := range cases {
		value, err := parse(typed)
		got := fmt.Sprint(value)
		if err != nil {
			got = ""
		}
		if got != want {
			t.Errorf("%q is %q (%v), want %q", typed, got, err, want)
		}
	}
}

func TestValuesAsPeopleTypeThem(t *testing.T) {
	parses(t, parseSize, map[string]string{
		"128x64": "(128,64)", "128 × 64": "(128,64)", "8X": "(8,0)", "x8": "(0,8)", "3,4": "(3,4)",
		"x": "", "0x8": "", "8": "", "-1x2": "", "1x2x3": "",
	})
	parses(t, parseCrop, map[string]string{
		"4x2+1+3": "(1,3)-(5,5)", "4x2": "(0,0)-(4,2)", "1,3,4,2": "(1,3)-(5,5)",
		"4x+1+1": "", "4x2+1": "", "-1,0,2,2": "", "2000000000x1": "",
	})
	parses(t, parseColor, map[string]string{
		"White": "{255}", "#f80": "{255 136 0 255}", "0x102030": "{16 32 48 255}", "128": "{128}", "256": "", "#ff": "",
	})
	parses(t, parsePart, map[string]string{"1/4": "0.25", "50%": "0.5", "1.5": "1.5", "1/0": "", "NaN": ""})
	parses(t, parseDelay, map[string]string{"40": "40ms", "1.5s": "1.5s", "0": "", "2h": ""})
	parses(t, parseInt, map[string]string{"010": "10", "0X1f": "31", "1.0": ""})
	parses(t, parseIcons, map[string]string{"0,4-6": "[0 4 5 6]", "09..10": "[9 10]", "3-2": "", "256": ""})
}

func TestRanges(t *testing.T) {
	store := func(value string) (string, error) {
		j := new(Job)
		err := j.storeRange(value)
		var ends []string
		for _, s := range j.ranges {
			ends = append(ends, fmt.Sprint(s.first, "-", s.last))
		}
		return strings.Join(ends, ","), err
	}
	parses(t, store, map[string]string{
		"48-57": "48-57", "0x30-0x39, U+20AC": "48-57,8364-8364", "U+0041-005A": "65-90", "0-127": "0-127",
		"0x20-126": "32-126", "01-07": "1-7",
	})
	for typed, hints := range map[string][]string{
		"0410-0450":   {"ambiguous", "0x0410-0x0450", " 410-450"},
		"32,065":      {"ambiguous", "0x065", " 65 "},
		"0x0100-0300": {"ambiguous", "0x0100-0x0300", "0x0100-300"},
		"0020-007E":   {"write 0x0020-0x007e"},
		"4E00-9FFF":   {"write 0x4e00-0x9fff"},
		"A-F":         {"--chars"},
		"а-я":         {"--chars"},
		"0x7e-0x20":   {"rising"},
	} {
		_, err := store(typed)
		WantError(t, err, hints...)
	}
}

func TestPatterns(t *testing.T) {
	files := memory(map[string]string{
		"f10.png": "", "f2.png": "", "f02b.png": "", ".f1.png": "", "[a].txt": "", "a.txt": "", "one.ttc": "",
	})
	r := Request{Kind: Image, Sources: []string{"*.png", "[a].txt", "-"}, Files: files}
	if got := Must(r.Expanded()).Sources; !slices.Equal(got, strings.Fields("f2.png f02b.png f10.png [a].txt -")) {
		t.Errorf("the pictures are %q", got)
	}
	r = Request{Kind: Text, Sources: []string{"*"}, Given: given("font=*.ttc#1 glyphs=*=f1?.png"), Files: files}
	r = Must(r.Expanded())
	if got := fmt.Sprint(r.Sources, r.Given); got != "[*] map[font:[one.ttc#1] glyphs:[*=f10.png]]" {
		t.Errorf("the text has %s", got)
	}
	_, err := Request{Kind: Text, Given: given("over=*.png"), Files: files}.Expanded()
	WantError(t, err, "--over", "matches 3")
	_, err = Request{Kind: Image, Sources: []string{"*.gif"}, Files: files}.Expanded()
	WantError(t, err, "*.gif: no such file")
}
