package emulator

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/lcdimg/lcdimg/internal/input"
)

// Play runs a trace: lines of R (reset), W and microseconds, or C or D and
// hexadecimal bytes, in which # starts a comment. The text is UTF-8 or UTF-16,
// unless encoding names a legacy code page. It stops at the first line that it
// cannot read.
func (e *Emulator) Play(trace io.Reader, encoding string) error {
	if e.isZero() {
		return errNoChip
	}
	text, err := input.ReadText(trace, encoding)
	if err != nil {
		return err
	}
	e.beginPlaying(false)
	defer e.endPlaying()
	for line := range strings.Lines(text) {
		e.line++
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(strings.ReplaceAll(line, ",", " "))
		if err := e.playLine(words); err != nil {
			return fmt.Errorf("line %d: %w", e.line, err)
		}
	}
	return e.copy.finish()
}

func (e *Emulator) playLine(words []string) error {
	if len(words) == 0 {
		return nil
	}
	kind, values := strings.ToUpper(words[0]), words[1:]
	switch kind {
	case "R":
		if len(values) > 0 {
			return errors.New("nothing may follow R")
		}
		return e.playReset()
	case "W":
		// 40 bits of microseconds are twelve days, and cannot overflow a Duration.
		micros, err := strconv.ParseUint(strings.Join(values, " "), 10, 40)
		if err != nil {
			return errors.New("W takes one whole number of microseconds") //nolint:staticcheck // W is a name
		}
		return e.playWait(time.Duration(micros) * time.Microsecond)
	case "C", "D":
		bytes, err := parseBytes(values)
		if err != nil {
			return err
		}
		return e.write(kind == "D", bytes)
	}
	return fmt.Errorf("%.20q is not R, W, C or D", words[0])
}

func parseBytes(words []string) ([]byte, error) {
	bytes := make([]byte, len(words))
	for i, word := range words {
		b, err := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(word), "0x"), 16, 8)
		if err != nil {
			return nil, fmt.Errorf("%.20q is not a hexadecimal byte", word)
		}
		bytes[i] = byte(b)
	}
	return bytes, nil
}
