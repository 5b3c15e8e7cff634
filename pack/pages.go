package pack

import "github.com/lcdimg/lcdimg/internal/depth"

// PageLines returns how many lines share a byte: a page's, or 1 in a layout made of rows.
func (l Layout) PageLines(levels int) int {
	switch {
	case l.inRows():
		return 1
	case l == PagesPacked:
		return 8 / max(depth.Bits(levels), 1)
	}
	return 8
}
