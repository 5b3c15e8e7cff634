package text

import (
	"slices"
	"sort"

	"github.com/go-text/typesetting/language"
)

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
	n := len(p.text)
	if start == 0 {
		whole, fits := p.try(0, n, width)
		if fits {
			return whole, n, n
		}
		p.measure(whole)
	}
	// The widths are only a guide, since shaping changes at the ends of a line.
	most, _ := slices.BinarySearch(p.widths, p.widths[start]+width+2*p.px)
	most = p.narrow(start, min(max(most, start+1), n), width)
	for most < n && p.text[most] == ' ' {
		most++
	}
	if !p.options.NoWrap {
		l, end = p.upToBreak(start, most, width)
		if end > start {
			return l, end, end
		}
	}
	p.brokeWord = true
	l, end = p.upToLetter(start, most, width)
	if p.options.NoWrap || end == start {
		return l, end, n
	}
	return l, end, end
}

// upToBreak sets the longest line that fits and ends between words. If there is none, end is start.
func (p *page) upToBreak(start, most, width int) (l line, end int) {
	count, _ := slices.BinarySearch(p.breaks, most+1)
	for _, end := range slices.Backward(p.breaks[:count]) {
		if end <= start {
			break
		}
		if l, fits := p.try(start, end, width); fits {
			return l, end
		}
	}
	return line{}, start
}

// upToLetter sets the longest line that fits and parts no letter from its marks. That may be an empty one.
func (p *page) upToLetter(start, most, width int) (l line, end int) {
	for end := most; end > start; end-- {
		if splitsCluster(p.text, end) {
			continue
		}
		if l, fits := p.try(start, end, width); fits {
			return l, end
		}
	}
	l, _ = p.try(start, start, 0)
	return l, start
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
	fitting := sort.Search(hi-lo, func(i int) bool { return !fits(lo + i + 1) })
	return min(lo+fitting+slack, most)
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
	lines := p.segmenter.LineIterator()
	for lines.Next() {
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
	if f == nil {
		return l
	}
	mark := letter{face: f, script: language.Common}
	if l.rightToLeft {
		mark.level = 1
	}
	marks := slices.Repeat([]letter{mark}, len(dots))
	for n := len(text); n >= 0; {
		for n > 0 && text[n-1] == ' ' {
			n--
		}
		short := p.setLine(slices.Concat(text[:n], dots), slices.Concat(letters[:n], marks), nil)
		short.rightToLeft = l.rightToLeft
		if width == 0 || short.width() <= width {
			p.cut += countVisible(text[n:])
			return short
		}
		// The steps grow, for a line that ends in many characters that take no room.
		// They stop at 0 on the way, so that the dots alone get a try.
		step := min((len(text)-n)/16, n)
		n -= max(step, 1)
	}
	return l
}
