// Package symptom finds the simplest way in which one picture is a distortion of another.
package symptom

import (
	"image"
	"slices"
)

// Layout is an order of bytes that was sent to a controller which wants pages, top bit lowest.
type Layout int

// The layouts.
const (
	Pages Layout = iota // the right one
	PagesMSB
	Rows
	RowsLSB
	Columns
)

// Fault is a distortion. Its parts apply in the order of the fields.
type Fault struct {
	Layout           Layout
	MirrorX, MirrorY bool
	Interleaved      bool
	Inverted         bool
	// Shift is to the right and down. Wraps says that what leaves at one edge comes in at the other.
	Shift image.Point
	Wraps bool
}

// Picture holds a gray for each dot, row by row.
type Picture struct {
	Size image.Point
	Pix  []int16
}

// unknown is the gray of a dot about which a fault says nothing.
const unknown = -1

// Alike allows one step, because programs round a duty's shade differently.
func Alike(a, b int16) bool { return max(a-b, b-a) <= 1 }

func (p Picture) at(x, y int) int16 { return p.Pix[y*p.Size.X+x] }

func (p Picture) has(x, y int) bool { return x >= 0 && y >= 0 && x < p.Size.X && y < p.Size.Y }

// Grays returns the different grays, in rising order.
func (p Picture) Grays() []int16 { return slices.Compact(slices.Sorted(slices.Values(p.Pix))) }

// mapped returns a picture in which each dot comes from another.
func (p Picture) mapped(from func(x, y int) (int, int)) Picture {
	out := Picture{Size: p.Size, Pix: make([]int16, len(p.Pix))}
	for i := range out.Pix {
		out.Pix[i] = unknown
		if x, y := from(i%p.Size.X, i/p.Size.X); p.has(x, y) {
			out.Pix[i] = p.at(x, y)
		}
	}
	return out
}

// scrambled is what the glass shows if it takes the bytes of a layout for pages.
func (p Picture) scrambled(layout Layout) Picture {
	rowBytes, pages := (p.Size.X+7)/8, (p.Size.Y+7)/8
	return p.mapped(func(x, y int) (int, int) {
		index, bit := y/8*p.Size.X+x, y%8
		switch layout {
		case PagesMSB:
			return x, y ^ 7
		case Rows:
			return index%rowBytes*8 + 7 - bit, index / rowBytes
		case RowsLSB:
			return index%rowBytes*8 + bit, index / rowBytes
		case Columns:
			return index / pages, index%pages*8 + bit
		}
		return x, y
	})
}

func (p Picture) mirrored(alongX, alongY bool) Picture {
	return p.mapped(func(x, y int) (int, int) {
		if alongX {
			x = p.Size.X - 1 - x
		}
		if alongY {
			y = p.Size.Y - 1 - y
		}
		return x, y
	})
}

// interleavings returns the ways in which the wrong order of COM pins shows half of
// the rows: every other row on one half of the glass, or one half on every other row.
func (p Picture) interleavings() (all []Picture) {
	half := p.Size.Y / 2
	for _, start := range []int{0, half} {
		for parity := range 2 {
			squeezed := p.mapped(func(x, y int) (int, int) { return x, 2*(y-start) + parity })
			spread := p.mapped(func(x, y int) (int, int) {
				if y%2 != parity {
					return x, unknown
				}
				return x, start + y/2
			})
			all = append(all, squeezed, spread)
		}
	}
	return all
}

// inverted turns the order of a glass's grays around.
func (p Picture) inverted(grays []int16) Picture {
	out := Picture{Size: p.Size, Pix: slices.Clone(p.Pix)}
	for i, gray := range p.Pix {
		level := slices.IndexFunc(grays, func(g int16) bool { return Alike(g, gray) })
		if gray != unknown && level >= 0 {
			out.Pix[i] = grays[len(grays)-1-level]
		}
	}
	return out
}

// edges returns the dots that differ from the one to their left or above.
func (p Picture) edges() (edges []image.Point) {
	for i, gray := range p.Pix {
		x, y := i%p.Size.X, i/p.Size.X
		differs := func(x, y int) bool { return p.has(x, y) && p.at(x, y) != unknown && p.at(x, y) != gray }
		if gray != unknown && (differs(x-1, y) || differs(x, y-1)) {
			edges = append(edges, image.Pt(x, y))
		}
	}
	return edges
}
