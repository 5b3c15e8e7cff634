package codec

import (
	"bufio"
	"compress/lzw"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"io"
	"time"
)

// image/gif refuses ordinary files (a wide minimum code size, a plain-text
// block), cannot count frames before it decodes them, and leaves disposal to
// the caller. This reader first lists the images, then paints them.

const (
	gifExtension = 0x21
	gifImage     = 0x2c
	gifTrailer   = 0x3b

	gifControl     = 0xf9
	gifPlainText   = 0x01
	gifApplication = 0xff

	gifDisposeBackground = 2
	gifDisposePrevious   = 3
)

// gifPart is one image of the file. A frame is one or more of them.
type gifPart struct {
	area        image.Rectangle
	palette     int64 // offset of the colour table
	colors      int
	data        int64 // offset of the LZW code size
	interlaced  bool
	transparent int // a palette index, or -1
	disposal    int
	delay       time.Duration
	endsFrame   bool
}

type gifFile struct {
	screen image.Rectangle
	parts  []gifPart
	loops  bool
}

// gifScanner reads forward and knows its offset. After an error it returns zeros.
type gifScanner struct {
	r   *bufio.Reader
	at  int64
	err error
}

func (s *gifScanner) next(n int) []byte {
	if s.err == nil {
		var data []byte
		if data, s.err = s.r.Peek(n); s.err == nil {
			s.at += int64(n)
			_, _ = s.r.Discard(n)
			return data
		}
		s.err = io.ErrUnexpectedEOF
	}
	return make([]byte, n)
}

func (s *gifScanner) block() []byte { return s.next(int(s.next(1)[0])) }

func (s *gifScanner) skipBlocks() {
	for more := true; more; {
		more = len(s.block()) > 0
	}
}

// Read joins the data sub-blocks, which are no longer than an LZW reader's buffer.
func (s *gifScanner) Read(p []byte) (int, error) {
	data := s.block()
	if s.err != nil || len(data) == 0 {
		s.err = io.ErrUnexpectedEOF
		return 0, s.err
	}
	return copy(p, data), nil
}

func (s *gifScanner) colorTable(flags byte, p *gifPart) {
	if flags&0x80 != 0 {
		p.palette, p.colors = s.at, 2<<(flags&7)
		s.next(3 * p.colors)
	}
}

func le16(b []byte) int { return int(b[0]) | int(b[1])<<8 }

func scanGIF(f *io.SectionReader, o Options) (*gifFile, error) {
	s := &gifScanner{r: from(f, 0)}
	head := s.next(13)
	g := &gifFile{screen: image.Rect(0, 0, le16(head[6:]), le16(head[8:]))}
	plain := gifPart{transparent: -1}
	s.colorTable(head[10], &plain)
	for p := plain; s.err == nil; {
		switch kind := s.next(1)[0]; kind {
		case gifTrailer:
			return g, nil
		case 0: // stray padding
		case gifExtension:
			label, body := s.next(1)[0], s.block()
			switch {
			case label == gifControl && len(body) >= 4:
				p.disposal, p.delay = int(body[0]>>2&7), time.Duration(le16(body[1:]))*10*time.Millisecond
				if body[0]&1 != 0 {
					p.transparent = int(body[3])
				}
			case label == gifPlainText:
				p = plain
			case label == gifApplication:
				g.loops = g.loops || string(body) == "NETSCAPE2.0" || string(body) == "ANIMEXTS1.0"
			}
			if len(body) > 0 {
				s.skipBlocks()
			}
		case gifImage:
			d := s.next(9)
			p.area = image.Rect(0, 0, le16(d[4:]), le16(d[6:])).Add(image.Pt(le16(d), le16(d[2:])))
			p.interlaced = d[8]&0x40 != 0
			s.colorTable(d[8], &p)
			p.data = s.at
			s.next(1)
			s.skipBlocks()
			g.parts, p = append(g.parts, p), plain
			if err := o.allow(1, 1, len(g.parts)); err != nil {
				return nil, err
			}
		default:
			return nil, fmt.Errorf("unknown block 0x%02X", kind)
		}
	}
	return nil, s.err
}

// group marks where frames end, and returns their number. An image with no
// delay is a piece of the next frame, unless the whole file has no delays and
// is meant to be played: it loops, or it has three or more full-screen images,
// which would be pointless as layers.
func (g *gifFile) group() (frames int) {
	timed, played := false, len(g.parts) > 2
	for _, p := range g.parts {
		timed = timed || p.delay > 0
		played = played && p.area == g.screen && p.transparent < 0
	}
	played = played || g.loops
	for i := range g.parts {
		p := &g.parts[i]
		if p.endsFrame = p.delay > 0 || !timed && played || i == len(g.parts)-1; p.endsFrame {
			frames++
		}
	}
	return frames
}

func decodeGIF(f *io.SectionReader, o Options) (*Result, error) {
	g, err := scanGIF(f, o)
	if err != nil {
		return nil, err
	}
	if len(g.parts) == 0 {
		return nil, errors.New("it holds no image")
	}
	frames := g.group()
	if !o.AllFrames {
		frames = 1
	}
	// Browsers enlarge a screen that is too small for its first image.
	g.screen.Max = g.screen.Union(g.parts[0].area).Max
	if err := o.allow(g.screen.Dx(), g.screen.Dy(), frames); err != nil {
		return nil, err
	}
	canvas, result, work := image.NewNRGBA(g.screen), &Result{}, int64(0)
	for _, p := range g.parts {
		if work += int64(p.area.Dx()) * int64(p.area.Dy()); work > 2*o.MaxPixels {
			return nil, o.allow(p.area.Dx(), p.area.Dy(), len(g.parts))
		}
		area := p.area.Intersect(g.screen)
		var under image.Image = image.Transparent
		if p.disposal == gifDisposePrevious {
			saved := image.NewNRGBA(area)
			draw.Draw(saved, area, canvas, area.Min, draw.Src)
			under = saved
		}
		if err := p.paint(canvas, f); err != nil {
			return nil, err
		}
		if p.endsFrame && len(result.Frames) == frames-1 {
			result.Frames, result.Delays = append(result.Frames, canvas), append(result.Delays, p.delay)
			break
		} else if p.endsFrame {
			result.add(canvas, p.delay)
		}
		if p.disposal == gifDisposeBackground || p.disposal == gifDisposePrevious {
			draw.Draw(canvas, area, under, area.Min, draw.Src)
		}
	}
	return result, nil
}

func (p *gifPart) paint(canvas *image.NRGBA, f *io.SectionReader) error {
	palette, err := slice(f, p.palette, int64(3*p.colors))
	if err != nil || p.area.Empty() {
		return err
	}
	if p.colors == 0 {
		return errors.New("an image has no colour table")
	}
	s := &gifScanner{r: from(f, p.data)}
	pixels, err := newGIFPixels(bufio.NewReaderSize(s, 256), int(s.next(1)[0]))
	if err != nil {
		return err
	}
	passes := [][2]int{{0, 1}}
	if p.interlaced {
		passes = [][2]int{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	}
	row := make([]byte, p.area.Dx())
	for _, pass := range passes {
		for y := p.area.Min.Y + pass[0]; y < p.area.Max.Y; y += pass[1] {
			if _, err := io.ReadFull(pixels, row); err != nil {
				return err
			}
			if y >= canvas.Rect.Max.Y {
				continue
			}
			for x, index := range row[:min(len(row), max(0, canvas.Rect.Max.X-p.area.Min.X))] {
				if int(index) == p.transparent {
					continue
				}
				if int(index) >= p.colors {
					return fmt.Errorf("colour %d is outside the table of %d", index, p.colors)
				}
				dst, c := canvas.Pix[canvas.PixOffset(p.area.Min.X+x, y):], palette[3*int(index):]
				dst[0], dst[1], dst[2], dst[3] = c[0], c[1], c[2], 0xff
			}
		}
	}
	return nil
}

func newGIFPixels(r *bufio.Reader, literalBits int) (io.Reader, error) {
	switch {
	case literalBits < 2 || literalBits > 11:
		return nil, fmt.Errorf("the LZW code size is %d", literalBits)
	case literalBits <= 8:
		return lzw.NewReader(r, lzw.LSB, literalBits), nil
	}
	return newWideLZW(r, literalBits), nil
}
