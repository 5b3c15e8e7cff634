// Package arrays finds the arrays of numbers in C, Go, Rust and Python source.
// It knows only as much of those languages as tables of bytes use.
package arrays

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Mark starts the comment in which our own outputs describe an asset.
const Mark = "lcdimg-asset/"

// Language settles what # and // mean.
type Language int

// The languages. C also serves Go and Rust.
const (
	C Language = iota
	Python
)

// Guess picks the language by the file's extension, or else by its content.
func Guess(path, text string) Language {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".py":
		return Python
	case ".c", ".h", ".cpp", ".hpp", ".cc", ".ino", ".rs", ".go", ".xbm":
		return C
	}
	if strings.ContainsAny(text, "{;") && !strings.Contains(text, "b'") && !strings.Contains(text, `b"`) {
		return C
	}
	return Python
}

// Array is a list of numbers. Nested lists are joined.
type Array struct {
	Name   string
	Line   int
	Values []uint32
	// Short is set when the elements are declared as 16 bits wide.
	Short bool
	// Err says why the values cannot be trusted: an element that is no plain
	// number, or does not fit.
	Err error
}

// Bytes returns the values, which must all be bytes.
func (a Array) Bytes() ([]byte, error) {
	if a.Err != nil {
		return nil, a.Err
	}
	data := make([]byte, len(a.Values))
	for i, v := range a.Values {
		if v > 0xff {
			return nil, fmt.Errorf("line %d: the array %s holds %#x, which is not a byte", a.Line, a.Name, v)
		}
		data[i] = byte(v)
	}
	return data, nil
}

// Define is a #define of a plain number.
type Define struct {
	Name  string
	Value int
}

// Source is what Parse found.
type Source struct {
	Arrays  []Array
	Defines []Define
}

// Parse reads every array that follows an equals sign. A text with none is
// read as one bare list of numbers.
func Parse(text string, language Language) (*Source, error) {
	p := parser{lexer: lexer{text: text, line: 1, language: language}}
	p.advance()
	var source Source
	var name string
	short, named, assigned, depth := false, false, false, 0
	for p.token.kind != end {
		t := p.token
		p.advance()
		switch {
		case t.is("="):
			assigned = true
			if a, ok := p.initialiser(); ok {
				a.Name, a.Line, a.Short = name, t.line, short
				source.Arrays = append(source.Arrays, a)
			}
			short, named, depth = false, false, 0
		case t.is(";") && depth == 0:
			short, named = false, false
		case t.is("[") || t.is("("):
			depth++
		case t.is("]") || t.is(")"):
			depth = max(0, depth-1)
		case t.is(":"):
			named = !named // a type follows one colon, and a name follows two
		case t.kind == word && (t.text == "short" || t.text == "uint16_t"):
			short = true
		case t.kind == word && depth == 0 && (!named || t.first) && !isAttribute(t.text):
			name, named = t.text, false
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	source.Defines = p.defines
	if !assigned {
		p = parser{lexer: lexer{text: text, line: 1, language: language}}
		p.advance()
		if a := p.list(0); len(a.Values) > 0 {
			a.Name, a.Line = "data", 1
			source.Arrays = append(source.Arrays, a)
		}
	}
	return &source, p.err
}

func isAttribute(word string) bool {
	return strings.Contains(word, "PROGMEM") || strings.HasPrefix(word, "__")
}

type parser struct {
	lexer
	token token
}

func (p *parser) advance() { p.token = p.next() }

// initialiser reads what follows an equals sign, if it is a list or a string of bytes.
func (p *parser) initialiser() (Array, bool) {
	for {
		switch t := p.token; {
		case t.is("&") || t.is("*") || t.kind == word && slices.Contains([]string{"bytes", "bytearray", "memoryview", "vec"}, t.text) || t.is("!"):
			p.advance()
		case t.is("[") && p.language == C && p.skipGoType():
		case t.is("{") || t.is("[") || t.is("(") && p.language == Python:
			p.advance()
			a := p.list(1)
			return a, len(a.Values) > 0
		case t.kind == quoted:
			var a Array
			for ; p.token.kind == quoted; p.advance() {
				a.addString(p.token.text)
			}
			return a, t.binary
		default:
			return Array{}, false
		}
	}
}

// skipGoType steps over the "[]byte" or "[8]uint8" of a Go literal.
func (p *parser) skipGoType() bool {
	rest := p.text[p.at:]
	brace := strings.IndexByte(rest[:min(len(rest), 64)], '{')
	if brace < 0 {
		return false
	}
	if _, kind, _ := strings.Cut(strings.TrimSpace(rest[:brace]), "]"); kind != "byte" && !strings.HasPrefix(kind, "uint") {
		return false
	}
	for !p.token.is("{") && p.token.kind != end {
		p.advance()
	}
	return true
}

// list reads numbers until depth brackets have closed, or to the end for depth 0.
func (p *parser) list(depth int) (a Array) {
	bare, start, negative := depth == 0, p.token.line, false
	for ; p.token.kind != end; p.advance() {
		switch t := p.token; {
		case t.is("{") || t.is("[") || t.is("("):
			depth++
		case t.is("}") || t.is("]") || t.is(")"):
			if depth--; depth == 0 && !bare {
				p.advance()
				return a
			}
		case t.is("-"):
			negative = true
		case t.is(";") && !bare && len(a.Values) == 1: // Rust's [value; count]
			p.advance()
			n, _ := parseNumber(p.token.text)
			a.Values = slices.Repeat(a.Values, min(n, 1<<16))
		case t.is(",") || t.is("&") || t.is(";"):
		case t.kind == quoted:
			a.addString(t.text)
		default:
			a.addNumber(t, negative)
			negative = false
		}
	}
	if !bare && p.err == nil {
		p.err = fmt.Errorf("line %d: the array is never closed, so the file may be cut off", start)
	}
	return a
}

func (a *Array) addString(s string) {
	for i := range len(s) {
		a.Values = append(a.Values, uint32(s[i]))
	}
}

func (a *Array) addNumber(t token, negative bool) {
	v, ok := parseNumber(t.text)
	switch {
	case ok && negative && v <= 128:
		a.Values = append(a.Values, uint32(uint8(-v)))
	case ok && !negative:
		a.Values = append(a.Values, uint32(v))
	case a.Err == nil:
		a.Err = fmt.Errorf("line %d: %.40q is not a byte", t.line, t.text)
	}
}

// parseNumber takes every base, type suffixes, and Arduino's B01010101.
func parseNumber(s string) (int, bool) {
	s = strings.ToLower(s)
	if len(s) > 1 && s[0] == 'b' {
		s = "0" + s
	}
	for _, suffix := range []string{"u8", "i8", "u16", "l", "u", "_"} {
		s = strings.TrimSuffix(s, suffix)
	}
	v, err := strconv.ParseUint(s, 0, 31)
	return int(v), err == nil
}
