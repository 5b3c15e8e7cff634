package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadText reads the rest of r and decodes it as Text does.
func ReadText(r io.Reader, codePage string) (string, error) {
	data, err := ReadAll(r)
	if err != nil {
		return "", err
	}
	return Text(data, codePage)
}

// Text decodes a text file to UTF-8 with "\n" line ends. UTF-8, UTF-16 and
// UTF-32 are detected. A legacy code page is never guessed: codePage names it,
// and a byte-order mark overrules it.
func Text(data []byte, codePage string) (string, error) {
	enc, err := Encoding(codePage)
	if err != nil {
		return "", err
	}
	if bytes.HasPrefix(data, []byte("\xef\xbb\xbf")) {
		enc = nil
	}
	wide, unit := wideEncoding(data, codePage == "")
	if wide != nil {
		if len(data)%unit != 0 {
			return "", fmt.Errorf("the UTF-%d text is cut off in the middle of a character", unit*8)
		}
		enc = wide
	}
	if enc != nil && enc != unicode.UTF8 {
		data, err = enc.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("decoding the text: %w", err)
		}
		at := bytes.IndexRune(data, utf8.RuneError)
		if at >= 0 && codePage != "" {
			return "", fmt.Errorf("line %d is not valid %s: check the Encoding option", lineOf(data, at), codePage)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("it holds NUL bytes, so it is not a text file")
	}
	if !utf8.Valid(data) {
		at := firstInvalid(data)
		return "", fmt.Errorf("line %d is not UTF-8 (byte 0x%02X): save the file as UTF-8, "+
			"or name its code page, such as windows-1252, with the Encoding option", lineOf(data, at), data[at])
	}
	text := strings.TrimSuffix(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

// Source is Text for files whose meaning is all in ASCII, such as C arrays:
// with no code page given, what is not UTF-8 in their comments becomes "?".
func Source(data []byte, codePage string) (string, error) {
	text, err := Text(data, codePage)
	if err == nil || codePage != "" {
		return text, err
	}
	mended, stillWrong := Text(bytes.ToValidUTF8(data, []byte("?")), "")
	if stillWrong != nil {
		return "", err
	}
	return mended, nil
}

// Encoding looks a code page up by any of its usual names. "" gives nil.
func Encoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	lower := strings.ToLower(strings.TrimSpace(name))
	spellings := []string{
		lower,
		strings.ReplaceAll(lower, "-", ""),
		strings.ReplaceAll(lower, "_", "-"),
		strings.ReplaceAll(lower, "-", "_"),
		"cp" + lower,
	}
	for _, spelling := range spellings {
		enc, err := htmlindex.Get(spelling)
		if err != nil {
			enc, err = ianaindex.IANA.Encoding(spelling) // nil for a name that it knows but cannot decode
		}
		if err == nil && enc != nil {
			return enc, nil
		}
	}
	const examples = "windows-1252, iso-8859-2, koi8-r, cp437 or shift_jis"
	return nil, fmt.Errorf("unknown encoding %q: use a name such as %s", name, examples)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark and, if guess is
// set, unmarked UTF-16 by the zero halves of its ASCII characters.
func wideEncoding(data []byte, guess bool) (enc encoding.Encoding, unit int) {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch head := string(data[:min(4, len(data))]); {
	case head == "\xff\xfe\x00\x00" || head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), 4
	case strings.HasPrefix(head, "\xff\xfe"):
		return little, 2
	case strings.HasPrefix(head, "\xfe\xff"):
		return big, 2
	case !guess || len(data)%2 != 0:
		return nil, 0
	}
	var zeros [2]int
	head := data[:min(len(data), 4096)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(head) / 32; {
	case zeros[1] > enough+8*zeros[0]:
		return little, 2
	case zeros[0] > enough+8*zeros[1]:
		return big, 2
	}
	return nil, 0
}

func firstInvalid(data []byte) (at int) {
	for {
		r, n := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && n <= 1 {
			return at
		}
		at += n
	}
}

func lineOf(data []byte, at int) int { return 1 + bytes.Count(data[:at], []byte("\n")) }
