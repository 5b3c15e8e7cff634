package score

import (
	"image"
	"image/color"
)

// Evenness judges a line icon whose strokes are under 1.5 dots wide.
type Evenness struct {
	Whole     bool // no more pieces than the source, nothing missing and nothing added
	Thin      bool // at most a fifth of the ink is in blocks of 2x2 dots
	Symmetric bool // left and right are mirror images, if they are in the source
}

// IsEven reports whether the icon passes on all three counts.
func (e Evenness) IsEven() bool { return e.Whole && e.Thin && e.Symmetric }

// Strokes judges result against the larger source. Both are opaque, with dark ink on light paper.
func Strokes(source, result image.Image) Evenness {
	dark, ink := stencilOf(source), stencilOf(result)
	return Evenness{
		Whole:     ink.pieces() <= dark.pieces() && ink.follows(dark),
		Thin:      5*ink.inBlocks() <= ink.count(),
		Symmetric: ink.count() > 0 && (ink.isMirrored() || !dark.isMirrored()),
	}
}

// A stencil tells ink from paper.
type stencil struct {
	size image.Point
	ink  []bool
}

func stencilOf(m image.Image) stencil {
	r := m.Bounds()
	s := stencil{size: r.Size()}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			s.ink = append(s.ink, color.GrayModel.Convert(m.At(x, y)).(color.Gray).Y < 128)
		}
	}
	return s
}

func (s stencil) place(i int) image.Point { return image.Pt(i%s.size.X, i/s.size.X) }

func (s stencil) has(p image.Point) bool { return p.In(image.Rectangle{Max: s.size}) }

func (s stencil) at(p image.Point) bool { return s.has(p) && s.ink[p.Y*s.size.X+p.X] }

// around returns a place and its eight neighbours.
func (s stencil) around(i int) (places [9]image.Point) {
	centre := s.place(i)
	for n := range places {
		places[n] = centre.Add(image.Pt(n%3-1, n/3-1))
	}
	return places
}

func (s stencil) count() int {
	n := 0
	for _, ink := range s.ink {
		if ink {
			n++
		}
	}
	return n
}

// pieces counts the parts of the ink. Dots that touch at a corner are connected.
func (s stencil) pieces() int {
	seen := make([]bool, len(s.ink))
	n := 0
	for start, ink := range s.ink {
		if !ink || seen[start] {
			continue
		}
		n++
		todo := []int{start}
		for len(todo) > 0 {
			last := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			for _, p := range s.around(last) {
				i := p.Y*s.size.X + p.X
				if s.at(p) && !seen[i] {
					seen[i] = true
					todo = append(todo, i)
				}
			}
		}
	}
	return n
}

// follows reports whether there is ink near each dot that the source mostly covers, and none far from the source's.
func (s stencil) follows(source stencil) bool {
	covered, all := make([]int, len(s.ink)), make([]int, len(s.ink))
	for i, ink := range source.ink {
		// A pixel belongs to the dot that holds its middle.
		p := source.place(i)
		x, y := (2*p.X+1)*s.size.X/(2*source.size.X), (2*p.Y+1)*s.size.Y/(2*source.size.Y)
		all[y*s.size.X+x]++
		if ink {
			covered[y*s.size.X+x]++
		}
	}
	for i, ink := range s.ink {
		nearInk, nearSource := false, false
		for _, p := range s.around(i) {
			if s.has(p) {
				k := p.Y*s.size.X + p.X
				nearInk = nearInk || s.ink[k]
				nearSource = nearSource || 10*covered[k] >= all[k]
			}
		}
		isMissing, isAdded := 2*covered[i] > all[i] && !nearInk, ink && !nearSource
		if isMissing || isAdded {
			return false
		}
	}
	return true
}

// inBlocks counts the dots that are part of a block of 2x2.
func (s stencil) inBlocks() int {
	n := 0
	for i, ink := range s.ink {
		p := s.place(i)
		for _, d := range [...]image.Point{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
			if ink && s.at(p.Add(d)) && s.at(image.Pt(p.X+d.X, p.Y)) && s.at(image.Pt(p.X, p.Y+d.Y)) {
				n++
				break
			}
		}
	}
	return n
}

// isMirrored reports whether the ink differs from its mirror image in at most one dot of fifty.
func (s stencil) isMirrored() bool {
	left, right := s.size.X, 0
	for i, ink := range s.ink {
		if ink {
			left, right = min(left, i%s.size.X), max(right, i%s.size.X)
		}
	}
	unlike := 0
	for i, ink := range s.ink {
		p := s.place(i)
		if ink && !s.at(image.Pt(left+right-p.X, p.Y)) {
			unlike += 2 // it and its twin
		}
	}
	return 50*unlike <= s.count()
}
