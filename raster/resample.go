package raster

import (
	"image"
	"runtime"

	"github.com/lcdimg/lcdimg/internal/parallel"
	"github.com/lcdimg/lcdimg/internal/srgb"
)

const (
	// Below this many source pixels, starting goroutines costs more than it saves.
	parallelPixels = 1 << 17
	// stripValues bounds the filtered rows that wait for the vertical pass.
	stripValues = 1 << 18
)

// resampler scales a part of a stored picture and writes it, turned, into a
// result. Nothing is rounded between the two passes, so their order does not
// matter, and neither does the number of goroutines.
type resampler struct {
	x, y    axis // along the stored picture's rows and columns
	origin  image.Point
	copying bool // each result pixel is one source pixel
	// The stored picture's result pixel (i,j) goes to Pix[start+i*stepX+j*stepY].
	start, stepX, stepY int

	sums   [][]uint32 // one row of the source for each goroutine
	ring   []int64    // rows of bins, filtered along x
	rows   int        // in ring
	column []int64
}

// newResampler plans to scale v to the rectangle picture, clipped to dst.
func newResampler(v view, picture image.Rectangle, dst *image.Gray16, filter Filter) *resampler {
	size, scaled, visible := v.Bounds().Max, picture.Size(), picture.Intersect(dst.Rect)
	if filter == FilterAuto && scaled.X%size.X == 0 && scaled.Y%size.Y == 0 {
		filter = FilterNearest
	}
	part := visible.Sub(picture.Min)
	plan := func(n, scaled, lo, hi int) axis { return newAxis(n, scaled, lo, hi, filter.kernel()) }
	if size == scaled {
		plan = copiedAxis
	}
	r := &resampler{
		x:      plan(size.X, scaled.X, part.Min.X, part.Max.X),
		y:      plan(size.Y, scaled.Y, part.Min.Y, part.Max.Y),
		origin: v.area.Min, copying: size == scaled,
		start: dst.PixOffset(visible.Min.X, visible.Min.Y), stepX: 2, stepY: dst.Stride,
	}
	if v.turn.flipX {
		r.x.mirror(size.X)
		r.start, r.stepX = r.start+(visible.Dx()-1)*r.stepX, -r.stepX
	}
	if v.turn.flipY {
		r.y.mirror(size.Y)
		r.start, r.stepY = r.start+(visible.Dy()-1)*r.stepY, -r.stepY
	}
	if v.turn.transpose {
		r.x, r.y, r.stepX, r.stepY = r.y, r.x, r.stepY, r.stepX
	}
	workers := 1
	if r.x.span() >= parallelPixels/r.y.span() {
		workers = min(runtime.GOMAXPROCS(0), 8, r.y.bins())
	}
	for range workers {
		r.sums = append(r.sums, make([]uint32, r.x.span()))
	}
	if !r.copying {
		width := len(r.x.taps)
		for _, t := range r.y.taps {
			r.rows = max(r.rows, len(t.weights))
		}
		r.rows = min(r.rows+stripValues/width, r.y.bins())
		r.ring, r.column = make([]int64, r.rows*width), make([]int64, width)
	}
	return r
}

func (r *resampler) run(dst *image.Gray16, s *source) {
	if r.copying {
		r.spread(dst, s, 0, r.y.bins())
		return
	}
	encode, done := srgb.Encoding(), 0
	for j, t := range r.y.taps {
		if t.first+len(t.weights) > done {
			upTo := min(t.first+r.rows, r.y.bins())
			r.spread(dst, s, max(done, t.first), upTo)
			done = upTo
		}
		clear(r.column)
		for k, w := range t.weights {
			for i, v := range r.row(t.first + k) {
				r.column[i] += int64(w) * v
			}
		}
		at := r.start + j*r.stepY
		for i, v := range r.column {
			total := t.total * r.x.taps[i].total
			put(dst.Pix, at+i*r.stepX, encode[min((max(v, 0)+total/2)/total, 0xffff)])
		}
	}
}

func put(pix []byte, at int, v uint16) { pix[at], pix[at+1] = uint8(v>>8), uint8(v) }

func get(pix []byte, at int) uint16 { return uint16(pix[at])<<8 | uint16(pix[at+1]) }

func (r *resampler) row(bin int) []int64 {
	return r.ring[bin%r.rows*len(r.column):][:len(r.column)]
}

// spread reads the rows of bins from lo to hi-1, on several cores if that pays.
func (r *resampler) spread(dst *image.Gray16, s *source, lo, hi int) {
	if len(r.sums) == 1 || !s.shared {
		r.read(dst, s, r.sums[0], lo, hi)
		return
	}
	parallel.Do(len(r.sums), func(w int) error {
		r.read(dst, s, r.sums[w], lo+(hi-lo)*w/len(r.sums), lo+(hi-lo)*(w+1)/len(r.sums))
		return nil
	})
}

func (r *resampler) read(dst *image.Gray16, s *source, sums []uint32, lo, hi int) {
	encode, edges := srgb.Encoding(), r.x.edges
	for bin := lo; bin < hi; bin++ {
		clear(sums)
		s.addRows(sums, r.origin.X+edges[0], r.origin.Y+r.y.edges[bin], r.origin.Y+r.y.edges[bin+1])
		if r.copying {
			pix, at, step := dst.Pix, r.start+bin*r.stepY, r.stepX
			for i, v := range sums {
				put(pix, at+i*step, encode[uint16(v)])
			}
			continue
		}
		if r.x.bins() < len(sums) {
			for b := range r.x.bins() {
				var sum uint32
				for _, v := range sums[edges[b]-edges[0] : edges[b+1]-edges[0]] {
					sum += v
				}
				sums[b] = sum
			}
		}
		row := r.row(bin)
		for i, t := range r.x.taps {
			var sum int64
			for k, v := range sums[t.first:][:len(t.weights)] {
				sum += int64(t.weights[k]) * int64(v)
			}
			row[i] = sum
		}
	}
}
