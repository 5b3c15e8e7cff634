package source

import (
	"fmt"
	"strconv"
	"strings"
)

// isPlain reports whether a character can stand for itself in a string of any of the languages.
func isPlain(r rune) bool { return r >= ' ' && r <= '~' && r != '"' && r != '\\' }

// QuoteC returns a string literal of the text's bytes. Most assemblers read it too.
func QuoteC(text string) string {
	var b strings.Builder
	for _, c := range []byte(text) {
		if isPlain(rune(c)) && c != '?' { // which could start a trigraph
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, `\%03o`, c) // a hexadecimal escape would swallow the digits after it
		}
	}
	return `"` + b.String() + `"`
}

// QuoteGo returns a string literal in ASCII. Python reads it as the same text.
func QuoteGo(text string) string { return strconv.QuoteToASCII(strings.ToValidUTF8(text, "\uFFFD")) }

// QuoteRust returns a string literal in ASCII.
func QuoteRust(text string) string {
	var b strings.Builder
	for _, r := range text {
		if isPlain(r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, `\u{%X}`, r)
		}
	}
	return `"` + b.String() + `"`
}
