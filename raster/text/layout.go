package text

import (
	"image"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
	"golang.org/x/text/unicode/norm"
)

// line is a line of the page, with its pen starting at x = 0 on the baseline.
type line struct {
	from, to    int // in the page's glyphs
	ink         image.Rectangle
	pen         int
	rightToLeft bool
}

// width is the room that the line needs: its ink, and any indent before that.
func (l line) width() int { return l.ink.Max.X - min(l.ink.Min.X, 0) }

// page is text broken into lines.
type page struct {
	shaper
	glyphs []placed
	lines  []line
	// cut counts the visible characters that are left out.
	cut int
	// brokeWord says that a word was wider than the box.
	brokeWord bool

	// The paragraph in hand.
	text      []rune
	letters   []letter
	tabs      []bool
	widths    []int // the pen's advance up to each character
	breaks    []int
	segmenter segmenter.Segmenter
}

func countVisible(text []rune) (n int) {
	for _, r := range text {
		if !unicode.IsSpace(r) && !isUnseen(r) {
			n++
		}
	}
	return n
}

func (p *page) pitch() int { return max(p.lineHeight+p.options.LineSpacing, 1) }

// ink returns the box around all lines, whose first baseline is y = 0.
func (p *page) ink() (ink image.Rectangle) {
	for n, l := range p.lines {
		ink = ink.Union(l.ink.Add(image.Pt(0, n*p.pitch())))
	}
	return ink
}

// layOut breaks text into lines for a box, and stops where the box is full. A
// zero side is unbounded.
func (p *page) layOut(text string, box image.Point) (err error) {
	p.glyphs, p.lines, p.cut, p.brokeWord = p.glyphs[:0], p.lines[:0], 0, false
	text = strings.TrimSuffix(newlines.Replace(norm.NFC.String(text)), "\n")
	ink, full := image.Rectangle{}, false
	var last struct {
		text    []rune
		letters []letter
	}
	for paragraph := range strings.SplitSeq(text, "\n") {
		p.text, p.tabs = p.text[:0], p.tabs[:0]
		for _, r := range paragraph {
			if p.tabs = append(p.tabs, r == '\t'); r == '\t' {
				r = ' '
			}
			p.text = append(p.text, r)
		}
		if full {
			p.cut += countVisible(p.text)
			continue
		}
		if p.letters, err = p.analyse(p.letters[:0], p.text); err != nil {
			return err
		}
		p.widths = p.widths[:0]
		for start, first := 0, true; first || start < len(p.text); first = false {
			l, end, next := p.nextLine(start, box.X)
			if ink = ink.Union(l.ink.Add(image.Pt(0, len(p.lines)*p.pitch()))); box.Y > 0 && ink.Dy() > box.Y && (len(p.lines) > 0 || p.options.Overflow != Clip) {
				p.cut, full = p.cut+countVisible(p.text[start:]), true
				break
			}
			if lost := countVisible(p.text[end:next]); lost > 0 {
				p.cut += lost
				l = p.abridge(l, p.text[start:end], p.letters[start:end], box.X)
			}
			if p.lines = append(p.lines, l); p.options.Overflow == Ellipsis {
				last.text, last.letters = append(last.text[:0], p.text[start:end]...), append(last.letters[:0], p.letters[start:end]...)
			}
			start = next
		}
	}
	if n := len(p.lines) - 1; full && n >= 0 {
		p.lines[n] = p.abridge(p.lines[n], last.text, last.letters, box.X)
	}
	return nil
}

var newlines = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\u0085", "\n")

// setLine sets text as the line after the page's last glyph.
func (p *page) setLine(text []rune, letters []letter, tabs []bool) line {
	l := line{from: len(p.glyphs)}
	p.glyphs, l.pen = p.set(p.glyphs, text, letters, tabs)
	l.to, l.ink = len(p.glyphs), inkOf(p.glyphs[l.from:])
	l.rightToLeft = len(letters) > 0 && !slices.ContainsFunc(p.letters, func(l letter) bool { return l.level == 0 })
	return l
}

// try sets a part of the paragraph, and keeps it only if it fits the width.
func (p *page) try(start, end, width int) (line, bool) {
	l := p.setLine(p.text[start:end], p.letters[start:end], p.tabs[start:end])
	if width == 0 || l.width() <= width {
		return l, true
	}
	p.glyphs = p.glyphs[:l.from]
	return l, false
}

// nextLine sets the longest line from start on that fits. The characters from
// end to next are not shown.
func (p *page) nextLine(start, width int) (l line, end, next int) {
	n, ok := len(p.text), false
	if start == 0 {
		if l, ok = p.try(0, n, width); ok {
			return l, n, n
		}
		p.measure(l)
	}
	// The widths are only a guide, since shaping changes at the ends of a line.
	most, _ := slices.BinarySearch(p.widths, p.widths[start]+width+2*p.px)
	most = p.narrow(start, min(max(most, start+1), n), width)
	for most < n && p.text[most] == ' ' {
		most++
	}
	if !p.options.NoWrap {
		for i, _ := slices.BinarySearch(p.breaks, most+1); i > 0 && p.breaks[i-1] > start; i-- {
			if l, ok = p.try(start, p.breaks[i-1], width); ok {
				return l, p.breaks[i-1], p.breaks[i-1]
			}
		}
	}
	p.brokeWord = true
	for end = most; end > start; end-- {
		if end < n && unicode.Is(unicode.M, p.text[end]) {
			continue
		}
		if l, ok = p.try(start, end, width); ok {
			break
		}
	}
	if !ok { // not even one character fits
		l, _ = p.try(start, start, 0)
	}
	if p.options.NoWrap || !ok {
		return l, end, n
	}
	return l, end, end
}

// narrow brings the end of a long line close to where it stops fitting. Without
// that, characters that take no room would make the search for it quadratic.
func (p *page) narrow(start, most, width int) int {
	const long, slack = 64, 8
	if most-start <= long {
		return most
	}
	fits := func(end int) bool {
		l, ok := p.try(start, end, width)
		p.glyphs = p.glyphs[:l.from]
		return ok
	}
	lo, hi := start, start+long
	for hi < most && fits(hi) {
		lo, hi = hi, min(2*hi-start, most)
	}
	return min(lo+sort.Search(hi-lo, func(i int) bool { return !fits(lo + i + 1) })+slack, most)
}

// measure takes the widths from the whole paragraph set as one line, whose
// glyphs still lie past the end of the page's, and finds the breaks.
func (p *page) measure(whole line) {
	p.widths = append(p.widths, make([]int, len(p.text)+1)...)
	for _, g := range p.glyphs[whole.from:whole.to] {
		// Kerning and spacing may narrow the line by at most this much.
		p.widths[g.cluster+1] += max(g.Advance*3/4+min(p.options.LetterSpacing, 0), 0)
	}
	for i := range p.text {
		p.widths[i+1] += p.widths[i]
	}
	p.breaks = p.breaks[:0]
	p.segmenter.Init(p.text)
	for lines := p.segmenter.LineIterator(); lines.Next(); {
		p.breaks = append(p.breaks, lines.Line().Offset+len(lines.Line().Text))
	}
}

// abridge ends a line with an ellipsis, if the options ask for that.
func (p *page) abridge(l line, text []rune, letters []letter, width int) line {
	if p.options.Overflow != Ellipsis {
		return l
	}
	dots := []rune("…")
	if p.find(dots) == nil {
		dots = []rune("...")
	}
	f := p.find(dots)
	// The steps grow, for a line that ends in many characters that take no room.
	for n := len(text); n >= 0 && f != nil; n = min(n-1, max(n-(len(text)-n)/16, 0)) {
		for n > 0 && text[n-1] == ' ' {
			n--
		}
		mark := letter{face: f, script: language.Common}
		if l.rightToLeft {
			mark.level = 1
		}
		short := p.setLine(slices.Concat(text[:n], dots), slices.Concat(letters[:n], slices.Repeat([]letter{mark}, len(dots))), nil)
		if short.rightToLeft = l.rightToLeft; width == 0 || short.width() <= width {
			p.cut += countVisible(text[n:])
			return short
		}
	}
	return l
}
