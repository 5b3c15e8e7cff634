package codec

import (
	"bufio"
	"fmt"
	"io"

	"github.com/lcdimg/lcdimg/internal/input"
)

type netpbmHeader struct {
	kind                         byte // '1' to '7'
	width, height, channels, top int
}

func (h netpbmHeader) isBitmap() bool { return h.kind == '1' || h.kind == '4' }

// netpbmScanner reads the text parts. After an error it returns zeros.
type netpbmScanner struct {
	r    *bufio.Reader
	word []byte
	err  error
}

// next reads a word of at most most bytes, and the white space that ends it.
func (s *netpbmScanner) next(most int) []byte {
	s.word = s.word[:0]
	for comment := false; s.err == nil && len(s.word) < most; {
		c, err := s.r.ReadByte()
		switch {
		case err != nil && len(s.word) > 0:
			return s.word
		case err != nil:
			s.err = err
		case c == '#' || comment && c != '\n' && c != '\r':
			comment = true
		case c > ' ':
			s.word = append(s.word, c)
		case len(s.word) > 0:
			return s.word
		default:
			comment = false
		}
	}
	return s.word
}

func (s *netpbmScanner) number(digits int) (n int) {
	for _, c := range s.next(digits) {
		if c < '0' || c > '9' || n > 1<<27 {
			s.err = fmt.Errorf("%q is not a usable number", s.word)
			return 0
		}
		n = 10*n + int(c-'0')
	}
	return n
}

const netpbmWord = 64

func (s *netpbmScanner) header() netpbmHeader {
	h := netpbmHeader{kind: s.next(2)[1], channels: 1, top: 1}
	if h.kind == '7' {
		fields := map[string]*int{"WIDTH": &h.width, "HEIGHT": &h.height, "DEPTH": &h.channels, "MAXVAL": &h.top}
		for s.err == nil && string(s.next(netpbmWord)) != "ENDHDR" {
			if field := fields[string(s.word)]; field != nil {
				*field = s.number(netpbmWord)
			}
		}
		return h
	}
	h.width, h.height = s.number(netpbmWord), s.number(netpbmWord)
	if !h.isBitmap() {
		h.top = s.number(netpbmWord)
	}
	if h.kind == '3' || h.kind == '6' {
		h.channels = 3
	}
	return h
}

// decodeNetpbmText reads a plain file that an editor saved with a byte-order mark.
func decodeNetpbmText(f *io.SectionReader, o Options) (*Result, error) {
	text, err := readSource(f)
	if err != nil {
		return nil, err
	}
	return decodeNetpbm(inMemory([]byte(text)), o)
}

func readSource(f *io.SectionReader) (string, error) {
	data, err := slice(f, 0, f.Size())
	if err != nil {
		return "", err
	}
	return input.Source(data, "")
}

func decodeNetpbm(f *io.SectionReader, o Options) (*Result, error) {
	s := &netpbmScanner{r: from(f, 0)}
	h := s.header()
	if s.err != nil {
		return nil, s.err
	}
	if h.top < 1 || h.top > 0xffff || h.channels < 1 || h.channels > 4 {
		return nil, fmt.Errorf("%d channels with a maximum of %d", h.channels, h.top)
	}
	if err := o.allow(h.width, h.height, 1); err != nil {
		return nil, err
	}
	depth, digits := 8, netpbmWord
	if h.isBitmap() {
		depth, digits = 1, 1
	} else if h.top > 0xff {
		depth = 16
	}
	rowBytes := (int64(h.width)*int64(h.channels*depth) + 7) / 8
	if rowBytes*int64(h.height) > f.Size() {
		return nil, io.ErrUnexpectedEOF
	}
	m, raw, row := newGrid(h.width, h.height, h.channels, depth == 16, false), h.kind >= '4', make([]byte, rowBytes)
	for y := 0; y < h.height && s.err == nil; y++ {
		if raw {
			_, s.err = io.ReadFull(s.r, row)
		}
		for x := range h.width {
			for channel := range h.channels {
				var v int
				if raw {
					v = sample(row, x*h.channels+channel, depth)
				} else {
					v = s.number(digits)
				}
				if v > h.top {
					return nil, fmt.Errorf("the sample %d is above the maximum of %d", v, h.top)
				}
				if h.isBitmap() {
					v ^= 1 // a set bit is black
				}
				m.set(x, y, channel, widen(v, h.top))
			}
		}
	}
	return still(m.Image, 0, s.err)
}
