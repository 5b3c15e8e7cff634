package capture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// lines streams a text file, however an editor saved it. Only names can be
// outside ASCII, so a legacy code page needs no decoding.
type lines struct {
	scanner *bufio.Scanner
	number  int
}

func newLines(file *io.SectionReader) *lines {
	scanner := bufio.NewScanner(asUTF8(io.NewSectionReader(file, 0, file.Size())))
	scanner.Buffer(make([]byte, longestLine), longestLine)
	scanner.Split(splitLines)
	return &lines{scanner: scanner}
}

func asUTF8(file *io.SectionReader) io.Reader {
	var head [4]byte
	_, _ = file.ReadAt(head[:], 0) // a failure shows again at the first line
	start := string(head[:2])
	switch {
	case string(head[:]) == "\xff\xfe\x00\x00" || string(head[:]) == "\x00\x00\xfe\xff":
		return transform.NewReader(file, utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder())
	case start == "\xff\xfe" || head[0] != 0 && head[1] == 0:
		return transform.NewReader(file, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder())
	case start == "\xfe\xff" || head[0] == 0 && head[1] != 0:
		return transform.NewReader(file, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder())
	}
	return file
}

// splitLines ends a line at LF, CR or both.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0:
		return 0, nil, nil
	case data[end] == '\n':
		return end + 1, data[:end], nil
	case end+1 == len(data) && !atEOF:
		return 0, nil, nil // an LF may follow
	case end+1 < len(data) && data[end+1] == '\n':
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

func (l *lines) next() bool {
	l.number++
	return l.scanner.Scan()
}

// text returns the line, which is valid until the next. It has no byte-order mark or DOS end mark.
func (l *lines) text() []byte {
	line := l.scanner.Bytes()
	if l.number == 1 {
		line = bytes.TrimLeft(line, "\ufeff")
	}
	return bytes.TrimSuffix(line, []byte("\x1a"))
}

// err says why next returned false, if not for the end of the file.
func (l *lines) err() error {
	err := l.scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than %d KiB", l.number, longestLine>>10)
	}
	return err
}

// blame puts the line's number before an error.
func (l *lines) blame(err error) error { return fmt.Errorf("line %d: %w", l.number, err) }
