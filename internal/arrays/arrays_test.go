package arrays

import (
	"fmt"
	"image"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

func parse(t *testing.T, name, text string) []Array {
	t.Helper()
	all, err := Parse(text, Guess(name, text))
	NoError(t, err)
	return all
}

func TestNamesAndValues(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"a.c", "const char PROGMEM a[2] __attribute__((x)) = {0x10, -1}; int n = 3;", "a[16 255]"},
		{"a.c", `char a[] = "\x01\2" "\101"; char *name = "text";`, "a[1 2 65]"},
		{"a.c", "char a[2][2] = {{'A', B11}, {010, 0b1u}};", "a[65 3 8 1]"},
		{"a.go", "var a = []byte{1}\nvar b = [2]uint8{2, 3}", "a[1]b[2 3]"},
		{"a.rs", "const A: &'static [u8; 3] = &[7_u8; 3];", "A[7 7 7]"},
		{"a", "a = bytearray(b'\\x01')  # if\n# else\nb = (2, 3)", "a[1]b[2 3]"},
		{"a", "1, 2,\n3", "data[1 2 3]"},
		{"a.c", "struct s v = {.a = 1, .b = {.c = f(2)}}; char a[] = {4};", "a[4]"},
	} {
		var got strings.Builder
		for _, a := range parse(t, c.file, c.text) {
			fmt.Fprint(&got, a.Name, a.Values)
			NoError(t, a.Err)
		}
		if got.String() != c.want {
			t.Errorf("%s: %s, want %s", c.text, &got, c.want)
		}
	}
}

func TestConditionsAmongValues(t *testing.T) {
	for _, c := range []struct {
		lines, want string
		warns       bool
	}{
		{"#if UNKNOWN|1,|#else|2,|#endif", "[2 9]", true},
		{"#if ON // why|1,|#else|2,|#endif", "[1 9]", true},
		{"#if !defined(ON)|1,|#elif OFF|2,|#elif (ON)|3,|#else|4,|#endif", "[3 9]", true},
		{"#ifdef OFF|1,|#else|2,|#endif", "[1 9]", true},
		{"#ifndef X|1,|#if 0|2,|#endif|3,|#else|4,|#endif", "[1 3 9]", true},
		{"#if 1|1,|#else|2,|#endif", "[1 9]", false},
		{"1,|#if HEIGHT == 64|2,|#endif", "[1 2 9]", false},
	} {
		text := "#define ON 1\n#define OFF 0\nchar a[] = {\n" + strings.ReplaceAll(c.lines, "|", "\n") + "\n9};"
		a := parse(t, "a.c", text)[0]
		if fmt.Sprint(a.Values) != c.want || c.warns != (a.Warnings != nil) {
			t.Errorf("%s: %v, %q", c.lines, a.Values, a.Warnings)
		}
	}
	twice := parse(t, "a.c", "#ifdef AVR\nchar a[] PROGMEM = {\n#else\nchar a[] = {\n#endif\n1, 2};")
	if len(twice) != 1 || fmt.Sprint(twice[0].Values) != "[1 2]" || twice[0].Err != nil {
		t.Errorf("an array declared in two branches: %+v", twice)
	}
}

func TestDeclaredSizes(t *testing.T) {
	all := parse(t, "a.c", `
		#define ICON_W 1
		#define ICON_H 2
		#define icon2_width (3)
		#define icon2_height 4 /* rows */
		char icon_bits[] = {0};
		char icon2_data[] = {0};
		char shipSprite[] = {0};
		const int shipWidth = 5, shipHeight = 6;
		char other[] = {0};
		char pic_map[] = {0};
		const lv_image_dsc_t pic = {.header = {.cf = I1, .w = 7, .h = ICON_H, .stride = 4}, .data = (char *)pic_map};`)
	for i, want := range []image.Point{{1, 2}, {3, 4}, {5, 6}, {5, 6}, {7, 2}} {
		if all[i].Size != want || all[i].IsXBM() != (i == 0) {
			t.Errorf("%+v, want %v", all[i], want)
		}
	}
	if all[4].Format != "I1" || all[4].Stride != 4 {
		t.Errorf("%+v", all[4])
	}
}

func TestWhatCannotBeTrusted(t *testing.T) {
	for text, want := range map[string]string{
		"a = {1,\nX};": `line 2: "X"`, "a = {1.5};": `"."`, "a = {1,-129};": `"129"`, "a = {256};": "0x100",
	} {
		_, err := parse(t, "a.c", text)[0].Bytes()
		WantError(t, err, want)
	}
	for _, text := range []string{"a = {1,", "a = {1}; /* b"} {
		_, err := Parse(text, C)
		WantError(t, err, "line 1", "cut off")
	}
}

func FuzzParse(f *testing.F) {
	f.Add("#define a_w 1\nchar a[] = {\n#if A\n1,\n#else\n[2; 3]\n#endif\n};\nb = {.cf = 1, .data = a};")
	f.Fuzz(func(t *testing.T, text string) {
		all, _ := Parse(text, Guess("", text))
		for _, a := range all {
			if len(a.Values) == 0 {
				t.Error("an empty array")
			}
		}
	})
}
