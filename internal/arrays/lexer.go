package arrays

import (
	"fmt"
	"strconv"
	"strings"
)

type kind int

const (
	end    kind = iota
	word        // a name or a number
	quoted      // a string or character, with its escapes undone
	symbol
)

type token struct {
	kind   kind
	text   string
	line   int
	first  bool // it starts its line
	binary bool // a string that is marked or escaped as bytes
}

func (t token) is(s string) bool { return t.kind == symbol && t.text == s }

type lexer struct {
	text     string
	at, line int
	lastLine int
	language Language
	defines  []Define
	err      error
}

func isWordByte(c byte) bool {
	return c == '_' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z'
}

func (l *lexer) skip(n int) {
	l.line += strings.Count(l.text[l.at:l.at+n], "\n")
	l.at += n
}

// skipPast steps over an opener of the given length and everything up to closer.
func (l *lexer) skipPast(opener int, closer string) {
	n := strings.Index(l.text[l.at+opener:], closer)
	if n < 0 {
		if closer != "\n" {
			l.err = fmt.Errorf("line %d: the comment is never closed, so the file may be cut off", l.line)
		}
		l.skip(len(l.text) - l.at)
		return
	}
	l.skip(opener + n + len(closer))
}

func (l *lexer) next() token {
	for l.at < len(l.text) {
		switch rest := l.text[l.at:]; {
		case rest[0] <= ' ':
			l.skip(1)
		case strings.HasPrefix(rest, "\u00a0") || strings.HasPrefix(rest, "\\\n"):
			l.skip(2)
		case strings.HasPrefix(rest, "/*"):
			l.skipPast(2, "*/")
		case strings.HasPrefix(rest, `"""`) || strings.HasPrefix(rest, "'''"):
			l.skipPast(3, rest[:3])
		case strings.HasPrefix(rest, "//"):
			l.skipPast(2, "\n")
		case rest[0] == '#':
			l.directive(rest)
		default:
			t := l.token(rest)
			t.line, t.first, l.lastLine = l.line, l.line != l.lastLine, l.line
			return t
		}
	}
	return token{line: l.line}
}

func (l *lexer) directive(rest string) {
	line, _, _ := strings.Cut(rest[1:], "\n")
	if f := strings.Fields(line); len(f) >= 3 && f[0] == "define" {
		value, _, _ := strings.Cut(f[2], "/")
		if v, ok := parseNumber(strings.Trim(value, "()")); ok {
			l.defines = append(l.defines, Define{f[1], v})
		}
	}
	if open := strings.LastIndex(line, "/*"); l.language == C && open >= 0 && !strings.Contains(line[open:], "*/") {
		l.skip(1 + open) // the comment runs on
		return
	}
	l.skipPast(1, "\n")
}

func (l *lexer) token(rest string) token {
	prefix := 0
	if len(rest) > 1 && rest[0]|0x20 == 'b' {
		prefix = 1
	}
	if q := rest[prefix]; q == '"' || q == '\'' && (l.language == Python || isCharacter(rest[prefix:])) {
		text, n := unquote(rest[prefix:])
		l.at += prefix + n
		return token{kind: quoted, text: text, binary: prefix == 1 || strings.Contains(rest[:n], `\x`)}
	}
	n := 0
	for n < len(rest) && isWordByte(rest[n]) {
		n++
	}
	if n == 0 {
		l.at++
		return token{kind: symbol, text: rest[:1]}
	}
	l.at += n
	return token{kind: word, text: rest[:n]}
}

// isCharacter tells 'a' from a Rust lifetime.
func isCharacter(s string) bool { return len(s) > 2 && (s[1] == '\\' || s[2] == '\'') }

// unquote reads a string that ends at its quote or with its line.
func unquote(s string) (text string, n int) {
	var b strings.Builder
	quote := s[0]
	for n = 1; n < len(s) && s[n] != '\n'; {
		rest := s[n:]
		if rest[0] == quote {
			return b.String(), n + 1
		}
		if rest[0] != '\\' || len(rest) < 2 {
			b.WriteByte(rest[0])
			n++
			continue
		}
		digits := 0
		for digits < 3 && 1+digits < len(rest) && rest[1+digits]&^7 == '0' {
			digits++
		}
		r, _, tail, err := strconv.UnquoteChar(rest, quote)
		switch {
		case digits > 0:
			v, _ := strconv.ParseUint(rest[1:1+digits], 8, 16)
			b.WriteByte(byte(v))
			n += 1 + digits
		case err == nil:
			b.WriteByte(byte(r))
			n += len(rest) - len(tail)
		case rest[1] == '\n':
			n += 2
		default:
			b.WriteByte(rest[1])
			n += 2
		}
	}
	return b.String(), n
}
