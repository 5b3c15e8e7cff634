package job

import (
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg/internal/glyphtext"
	"github.com/lcdimg/lcdimg/internal/names"
)

// reader takes typed values from Values, and keeps the first error.
type reader struct {
	Values
	err error
}

func (r *reader) fail(name string, err error) {
	if r.err == nil && err != nil {
		r.err = &SettingError{name, err}
	}
}

// Has reports whether a setting was given.
func (v Values) Has(name string) bool { return len(v[name]) > 0 }

// Word returns a setting's last value, or "".
func (v Values) Word(name string) string {
	if !v.Has(name) {
		return ""
	}
	return v[name][len(v[name])-1]
}

// On reports whether a switch is on.
func (v Values) On(name string) bool { return v.Word(name) == "true" }

// set parses a setting into a variable, if it was given.
func set[T any](r *reader, name string, into *T, parse func(string) (T, error)) {
	if r.Has(name) {
		v, err := parse(strings.TrimSpace(r.Word(name)))
		if r.fail(name, err); err == nil {
			*into = v
		}
	}
}

func (r *reader) flag(name string, into *bool) {
	if r.Has(name) {
		*into = r.On(name)
	}
}

// choice returns a parser of one of some words.
func choice[T any](what string, words string, values ...T) func(string) (T, error) {
	return func(s string) (v T, err error) {
		known := strings.Fields(words)
		s, err = names.Match(what, s, known)
		for i := range known {
			if known[i] == s {
				v = values[i]
			}
		}
		return v, err
	}
}

// parseInt reads decimal or 0x hexadecimal. A leading zero does not mean octal.
func parseInt(s string) (int, error) {
	digits, base := strings.ToLower(strings.TrimSpace(s)), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	}
	n, err := strconv.ParseInt(digits, base, 32)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number", s)
	}
	return int(n), nil
}

// between returns a parser of a whole number in a range, perhaps with a unit.
func between(lo, hi int, unit string) func(string) (int, error) {
	return func(s string) (int, error) {
		n, err := parseInt(strings.TrimSuffix(strings.ToLower(s), unit))
		if err == nil && (n < lo || n > hi) {
			err = fmt.Errorf("%d is outside %d to %d", n, lo, hi)
		}
		return n, err
	}
}

func parseFloat(s string) (float64, error) {
	v, err := strconv.ParseFloat(strings.TrimSpace(s), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("%q is not a number", s)
	}
	return v, nil
}

func parsePercent(s string) (float64, error) { return parseFloat(strings.TrimSuffix(s, "%")) }

// parsePart reads a positive number, a fraction or a percentage.
func parsePart(s string) (float64, error) {
	top, bottom, isFraction := strings.Cut(s, "/")
	if !isFraction {
		if top, isFraction = strings.CutSuffix(strings.TrimSpace(s), "%"); !isFraction {
			return parseFloat(s)
		}
		bottom = "100"
	}
	a, errA := parseFloat(top)
	b, errB := parseFloat(bottom)
	if errA != nil || errB != nil || b == 0 {
		return 0, fmt.Errorf("%q is not a fraction", s)
	}
	return a / b, nil
}

func positive(s string) (float64, error) {
	v, err := parsePart(s)
	if err == nil && v <= 0 {
		err = fmt.Errorf("%s must be above 0", s)
	}
	return v, err
}

// parseSize reads WxH, in which one side may be left out.
func parseSize(s string) (image.Point, error) {
	w, h, ok := strings.Cut(strings.NewReplacer("X", "x", "×", "x", "*", "x", ",", "x", " ", "").Replace(s), "x")
	var sides [2]int
	for i, side := range []string{w, h} {
		n, err := strconv.ParseUint(side, 10, 31)
		sides[i], ok = int(n), ok && (err == nil && n > 0 || side == "")
	}
	if !ok || sides == [2]int{} {
		return image.Point{}, fmt.Errorf("%q is not a size such as 128x64", s)
	}
	return image.Pt(sides[0], sides[1]), nil
}

func parseInts(s, example string, n int) (values []int, err error) {
	for word := range strings.SplitSeq(s, ",") {
		v, bad := parseInt(word)
		if values = append(values, v); bad != nil {
			err = bad
		}
	}
	if err != nil || n > 0 && len(values) != n {
		return make([]int, n), fmt.Errorf("%q is not like %s", s, example)
	}
	return values, nil
}

func parsePoint(s string) (image.Point, error) {
	v, err := parseInts(s, "10,8", 2)
	return image.Pt(v[0], v[1]), err
}

// parseCrop reads WxH+X+Y, WxH, or X,Y,W,H.
func parseCrop(s string) (image.Rectangle, error) {
	v, err := parseInts(s, "", 4)
	if err != nil {
		size, corner, placed := strings.Cut(s, "+")
		sides, badSize := parseSize(size)
		at, badCorner := parsePoint(strings.ReplaceAll(corner, "+", ","))
		if badSize == nil && (badCorner == nil || !placed) {
			v = []int{at.X, at.Y, sides.X, sides.Y}
		}
	}
	if min(v[2], v[3]) < 1 || min(v[0], v[1]) < 0 || max(v[0], v[1], v[2], v[3]) > 1<<29 {
		return image.Rectangle{}, fmt.Errorf("%q is not a crop such as 64x32+10+0", s)
	}
	return image.Rect(v[0], v[1], v[0]+v[2], v[1]+v[3]), nil
}

func parseColor(s string) (color.Color, error) {
	if gray, ok := map[string]uint8{"white": 255, "black": 0, "gray": 128, "grey": 128}[names.Fold(s)]; ok {
		return color.Gray{Y: gray}, nil
	}
	digits, marked := strings.CutPrefix(s, "#")
	if marked && len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	if c, err := hex.DecodeString(strings.TrimPrefix(digits, "0x")); err == nil && len(c) == 3 {
		return color.RGBA{R: c[0], G: c[1], B: c[2], A: 0xff}, nil
	}
	if gray, err := between(0, 255, "")(s); err == nil {
		return color.Gray{Y: uint8(gray)}, nil
	}
	return nil, fmt.Errorf("%q is not white, black, a gray from 0 to 255, or #RRGGBB", s)
}

func parseDelay(s string) (time.Duration, error) {
	d, err := time.ParseDuration(s)
	if err != nil {
		d, err = time.ParseDuration(s + "ms")
	}
	if err != nil || d < time.Millisecond || d > time.Hour {
		return 0, fmt.Errorf("%q is not a time from 1 (millisecond) to 1h", s)
	}
	return d, nil
}

func parseCharacter(s string) (rune, error) {
	if r, ok := glyphtext.Name(norm.NFC.String(s)); ok && r > 0 {
		return r, nil
	}
	return 0, fmt.Errorf("%q is not one character or a code such as U+20AC", s)
}

// parseRanges reads numbers and ranges such as 0x20-0x7e,U+20AC,65, up to a highest value.
func parseRanges(s string, highest int) (spans [][2]int, err error) {
	for part := range strings.SplitSeq(strings.NewReplacer("..", "-", "–", "-").Replace(s), ",") {
		from, to, isRange := strings.Cut(strings.ToLower(strings.ReplaceAll(part, " ", "")), "-")
		if !isRange {
			to = from
		} else if strings.HasPrefix(from, "u+") && !strings.HasPrefix(to, "u+") && !strings.HasPrefix(to, "0x") {
			to = "u+" + to // as CSS writes it
		}
		lo, errLo := parseInt(strings.Replace(from, "u+", "0x", 1))
		hi, errHi := parseInt(strings.Replace(to, "u+", "0x", 1))
		if errLo != nil || errHi != nil || lo < 0 || lo > hi || hi > highest {
			return nil, fmt.Errorf("%q is not a number or a rising range such as 0x20-0x7e, up to %#x", part, highest)
		}
		spans = append(spans, [2]int{lo, hi})
	}
	return spans, nil
}

func parseIcons(s string) (icons []int, err error) {
	spans, err := parseRanges(s, 255)
	for _, span := range spans {
		for n := span[0]; n <= span[1]; n++ {
			icons = append(icons, n)
		}
	}
	return icons, err
}

func parseCodePoints(s string) ([][2]int, error) { return parseRanges(s, utf8.MaxRune) }
